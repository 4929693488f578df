using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace PrintBridge.Tests.Support;

/// <summary>A cupsd of its own on loopback, with every folder in a scratch folder. The benchmarks link this file, so it does not use xunit.</summary>
internal sealed class CupsDaemon : IDisposable
{
    private const string Daemon = "/usr/sbin/cupsd";
    private const string InstalledBin = "/usr/lib/cups";
    private const string InstalledTypes = "/usr/share/cups/mime/mime.types";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Process _process;

    public CupsDaemon()
    {
        // Started by root, cupsd runs filters and backends as lp, who must be able to reach them.
        Run("chmod", "755", Folder);
        Run("install", ["-d", "-m", "755",
            .. ((string[])["etc", "bin", "bin/backend", "bin/daemon", "bin/filter", "data", "data/mime", "state", "cache", "spool", "spool/tmp"])
                .Select(PathOf)]);
        foreach (var program in (string[])["backend/socket", "backend/ipp", "daemon/cups-exec", "filter/gziptoany"])
        {
            Run("install", "-m", "755", Path.Combine(InstalledBin, program), Path.Combine(ServerBin, program));
        }

        File.Copy(InstalledTypes, PathOf("data/mime/mime.types"));
        File.WriteAllText(PathOf("etc/raw.convs"), "application/octet-stream application/vnd.cups-raw 0 -\n");
        File.WriteAllText(PathOf("etc/cups-files.conf"), FilesConfiguration);
        File.WriteAllText(PathOf("etc/cupsd.conf"), Configuration);

        // Without a bus it cannot announce its queues to the host's colour manager.
        _process = Process.Start(new ProcessStartInfo(Daemon, ["-f", "-c", PathOf("etc/cupsd.conf"), "-s", PathOf("etc/cups-files.conf")])
        {
            Environment = { ["DBUS_SYSTEM_BUS_ADDRESS"] = $"unix:path={PathOf("no-bus")}" },
        })!;
        if (!SpinWait.SpinUntil(() => _process.HasExited || IsListening(), Patience) || _process.HasExited)
        {
            var log = Log;
            Dispose();
            throw new InvalidOperationException($"cupsd did not start. {log}");
        }
    }

    public static bool IsInstalled => File.Exists(Daemon) && File.Exists(InstalledTypes) && Directory.Exists(InstalledBin);

    public string Folder { get; } = Directory.CreateTempSubdirectory("printbridge-cups-").FullName;

    public int Port { get; } = FreePort();

    /// <summary>What CUPS's commands take after <c>-h</c>.</summary>
    public string Server => $"127.0.0.1:{Port}";

    public string ServerRoot => PathOf("etc");

    public string ServerBin => PathOf("bin");

    public string Log => ReadLog("error_log");

    /// <summary>A line for each finished job: its queue, its id and its pages.</summary>
    public string PageLog => ReadLog("page_log");

    private string FilesConfiguration => $"""
        ServerRoot {ServerRoot}
        ServerBin {ServerBin}
        ServerKeychain {PathOf("etc/ssl")}
        DataDir {PathOf("data")}
        DocumentRoot {PathOf("data")}
        StateDir {PathOf("state")}
        CacheDir {PathOf("cache")}
        RequestRoot {PathOf("spool")}
        TempDir {PathOf("spool/tmp")}
        Printcap {PathOf("printcap")}
        AccessLog {PathOf("access_log")}
        ErrorLog {PathOf("error_log")}
        PageLog {PathOf("page_log")}

        """;

    private string Configuration => $$"""
        Listen {{Server}}
        ServerName localhost
        Browsing No
        BrowseLocalProtocols none
        DefaultShared No
        WebInterface No
        LogLevel warn
        MaxJobs 0
        PageLogFormat %p %j %{job-impressions-completed}
        <Location />
          Order allow,deny
          Allow 127.0.0.1
        </Location>
        <Policy default>
          JobPrivateAccess all
          JobPrivateValues none
          <Limit All>
            Order deny,allow
          </Limit>
        </Policy>

        """;

    /// <summary>The device URI of a raw port on loopback. The backend is kept from asking for supplies by SNMP.</summary>
    public static string SocketUri(int port) => $"socket://127.0.0.1:{port}/?snmp=false";

    /// <summary>Adds a queue that has no filter, and gives its IPP address.</summary>
    public string AddRawQueue(string name, string deviceUri)
    {
        Command("lpadmin", "-p", name, "-v", deviceUri, "-E");
        return $"ipp://{Server}/printers/{name}";
    }

    /// <summary>Runs lp, lpstat, lpadmin or another of CUPS's commands against this daemon, and gives its output.</summary>
    public string Command(string name, params string[] arguments) =>
        Run(File.Exists($"/usr/sbin/{name}") ? $"/usr/sbin/{name}" : name, ["-h", Server, .. arguments]);

    public void Dispose()
    {
        // On SIGTERM it ends its filters and backends too.
        if (!_process.HasExited)
        {
            Run("sh", "-c", $"kill -TERM {_process.Id}");
        }

        if (!_process.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            _process.Kill(entireProcessTree: true);
            _process.WaitForExit();
        }

        _process.Dispose();
        Directory.Delete(Folder, recursive: true);
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static string Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C" },
        })!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            throw new TimeoutException($"{program} did not end.");
        }

        return process.ExitCode == 0 ? output.Result : throw new InvalidOperationException($"{program} failed: {errors.Result}");
    }

    private string PathOf(string name) => Path.Combine(Folder, name);

    private string ReadLog(string name) => File.Exists(PathOf(name)) ? File.ReadAllText(PathOf(name)) : "";

    private bool IsListening()
    {
        try
        {
            using var client = new TcpClient("127.0.0.1", Port);
            return true;
        }
        catch (SocketException)
        {
            Thread.Sleep(20);
            return false;
        }
    }
}

using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Npgsql;
using PrintBridge.Tests.Resilience.Harness;

namespace PrintBridge.Tests.Support;

/// <summary>
/// A PostgreSQL cluster of its own, from Debian's binaries, in a scratch folder and on loopback.
/// The benchmarks link this file, so it does not use xunit.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    private const string Versions = "/usr/lib/postgresql";

    // PostgreSQL refuses to run as root.
    private static readonly string? User = Environment.IsPrivilegedProcess ? "postgres" : null;

    private static readonly string? Binaries = !Directory.Exists(Versions) ? null
        : Directory.GetDirectories(Versions).Order(StringComparer.Ordinal)
        .Select(version => Path.Combine(version, "bin")).LastOrDefault(bin => File.Exists($"{bin}/initdb"));

    private readonly ScratchFolder _folder = new();
    private readonly string _password = RandomNumberGenerator.GetHexString(24);
    private readonly int _port;
    private int _databases;

    public PostgresServer()
    {
        try
        {
            var password = _folder.Write("password", _password);
            if (User is not null)
            {
                Commands.Run("chown", ["-R", User, _folder.Path]);
            }

            Run("initdb", "--no-sync", "--username=printbridge", "--auth=scram-sha-256", $"--pwfile={password}", "--encoding=UTF8", "--locale=C");
            _port = FreePort();
            File.AppendAllText(
                _folder["data/postgresql.conf"],
                $"listen_addresses = '127.0.0.1'\nport = {_port}\nunix_socket_directories = ''\nshared_buffers = 32MB\n");
            Start();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static bool IsInstalled => Binaries is not null;

    /// <summary>Makes an empty database, and gives its connection string.</summary>
    public string CreateDatabase()
    {
        var name = $"test{Interlocked.Increment(ref _databases)}";
        Execute(AddressOf("postgres"), $"CREATE DATABASE {name}");
        return AddressOf(name);
    }

    /// <summary>Runs SQL, and gives the first value of its result.</summary>
    public static object? Execute(string connectionString, string sql)
    {
        using var connection = new NpgsqlConnection($"{connectionString};Pooling=false");
        connection.Open();
        using var command = new NpgsqlCommand(sql, connection);
        return command.ExecuteScalar();
    }

    public void Start() => Run("pg_ctl", "start", "--wait", "--log", _folder["log"]);

    /// <summary>Stops as in a crash, so the next start recovers from the write-ahead log.</summary>
    public void Stop() => Run("pg_ctl", "stop", "--wait", "--mode=immediate");

    public void Dispose()
    {
        if (File.Exists(_folder["data/postmaster.pid"]))
        {
            Stop();
        }

        _folder.Dispose();
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string AddressOf(string database) => $"Host=127.0.0.1;Port={_port};Username=printbridge;Password={_password};Database={database}";

    private void Run(string program, params string[] arguments) =>
        Commands.Run(Path.Combine(Binaries!, program), [.. arguments, "-D", _folder["data"]], User);
}

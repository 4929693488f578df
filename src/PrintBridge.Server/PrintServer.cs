using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Logging;
using PrintBridge.Diagnostics;
using PrintBridge.Server.Capture;
using PrintBridge.Server.Configuration;
using PrintBridge.Server.FleetAdmin;
using PrintBridge.Server.Http;
using PrintBridge.Server.Intake;
using PrintBridge.Server.Labelary;
using PrintBridge.Server.Operation;
using PrintBridge.Server.Rendering;
using PrintBridge.Server.Security;
using PrintBridge.Server.WebConsole;
using PrintBridge.Spooler;

namespace PrintBridge.Server;

/// <summary>What a server needs besides its configuration.</summary>
/// <param name="StateFolder">Where it may write.</param>
/// <param name="Logging">Where its log goes.</param>
internal sealed record ServerSettings(string StateFolder, ILoggerFactory Logging)
{
    /// <summary>How long the pieces in flight may take once the server is told to stop.</summary>
    public TimeSpan Grace { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>What a reload reads; null for a server that has no file.</summary>
    public ConfigurationFile? File { get; init; }

    public string ImageFolder => SpoolSettings.ImageFolderIn(StateFolder);
}

/// <summary>Puts the ports, the intake and the spool together, and runs them until it is disposed.</summary>
internal sealed class PrintServer : IAsyncDisposable
{
    private static readonly TimeSpan FileCheckInterval = TimeSpan.FromMilliseconds(500);

    private readonly ServerSettings _settings;
    private readonly PrintSpool _spool;
    private readonly ThinnedLog _log;
    private readonly ServerMetrics _metrics;
    private readonly JobIntake _intake;
    private readonly CaptureService _captures;
    private readonly AddedCaptures _addedCaptures;
    private readonly RawPortSet _rawPorts;
    private readonly HttpHost _http;
    private readonly SemaphoreSlim _changeTurn = new(1);
    private readonly PeriodicTimer _fileChecks = new(FileCheckInterval);
    private volatile ServerConfiguration _configuration;
    private volatile ServerConfiguration _written;
    private volatile FleetChanges _changes;
    private Task _watching = Task.CompletedTask;
    private Task? _stopping;
    private bool _isStopping;

    private PrintServer(ServerConfiguration configuration, ServerSettings settings, PrintSpool spool, ThinnedLog log)
    {
        (_configuration, _settings, _spool, _log) = (configuration, settings, spool, log);
        (_written, _changes) = (configuration, new(settings.StateFolder));
        spool.JobChanged += log.JobChanged;
        spool.PrinterChanged += log.PrinterChanged;
        _metrics = new(spool);
        _intake = new(spool, _metrics, log);
        _captures = new(_intake, settings.StateFolder, log);
        _addedCaptures = new(_captures, settings.StateFolder, log);
        _rawPorts = new(destination => new(destination.Listen!, destination, _intake, _metrics, log));
        var guard = new HttpGuard(() => _configuration, _metrics, log);
        _http = new(() => _configuration, settings, guard);
        new ApiOperation("getSession", "GET", "/session", ApiRole.Print, "The caller's role.", "application/json")
            .Map(_http.Application, context => context.ReplyAsync(new() { ["role"] = Input.ObjectReader.NameOf(guard.RoleOfCaller(context.Request)) }));
        new ApiRoutes(_intake).Map(_http.Application);
        new OperationRoutes(new(spool.Database), _metrics, ReloadAsync).Map(_http.Application);
        new CaptureRoutes(_captures).Map(_http.Application);
        new CaptureSetupRoutes(_captures, _addedCaptures).Map(_http.Application);
        new FleetRoutes(spool, () => (_changes, _written), ChangeFleetAsync).Map(_http.Application);
        new CalibrationRoutes(spool).Map(_http.Application);
        var turns = RenderTurns.Create(_http.Application);
        Design.DesignRoutes.Map(_http.Application, _intake, settings.StateFolder, turns);
        LabelaryRoutes.Map(_http.Application, turns);
        new Playground.PlaygroundRoutes(turns).Map(_http.Application);
        ConsoleFiles.Map(_http.Application);
    }

    /// <summary>Like <see cref="RawAddressOf"/>, with the port that the system chose if 0 was asked for.</summary>
    public IPEndPoint HttpAddress => _http.Address;

    /// <summary>With the printers that were added through the API.</summary>
    public ServerConfiguration Configuration => _configuration;

    /// <summary>A server that is listening on all its ports, or null with every reason why not.</summary>
    public static async Task<PrintServer?> StartAsync(ServerConfiguration configuration, ServerSettings settings, DiagnosticList diagnostics)
    {
        var errorsBefore = diagnostics.ErrorCount;
        var log = new ThinnedLog(settings.Logging.CreateLogger("PrintBridge"), TimeProvider.System);
        if (await OpenSpoolAsync(new(settings.StateFolder, log.SpoolFault) { Database = configuration.Database?.Value }, diagnostics) is not { } spool)
        {
            log.Dispose();
            return null;
        }

        var server = new PrintServer(configuration, settings, spool, log);
        DiagnosticList findings = [];
        await server.ApplyAsync(configuration, FleetChanges.Load(settings.StateFolder, findings), findings);
        findings.Where(finding => finding.Severity != Severity.Error).ToList().ForEach(log.ConfigurationWarning);
        diagnostics.AddRange(findings.Where(finding => finding.Severity == Severity.Error));
        try
        {
            if (diagnostics.ErrorCount == errorsBefore)
            {
                // Last, because this tells a service manager that the server is ready.
                await server._http.Application.StartAsync();
                server._watching = server.WatchAsync();
                return server;
            }
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            diagnostics.Error("server.listen", $"Cannot listen on {configuration.Http} for the HTTP API: {error.GetBaseException().Message}.");
        }

        await server.DisposeAsync();
        return null;
    }

    public IPEndPoint? RawAddressOf(string destination) => _rawPorts.AddressOf(destination);

    /// <summary>Reads the file again. If the findings have an error, nothing has changed.</summary>
    public async Task<DiagnosticList> ReloadAsync()
    {
        DiagnosticList findings = [];
        await _changeTurn.WaitAsync();
        try
        {
            if (_settings.File is null || _isStopping)
            {
                findings.Error("config.reload", !_isStopping ? "This server was started without --config, so there is nothing to reload." : "The server is stopping.");
                return findings;
            }

            if (_settings.File.Load(findings) is { } next && _configuration.CanBecome(next, findings))
            {
                await ApplyAsync(next, _changes, findings);
            }
        }
        catch (IOException error)
        {
            findings.Error("file.io", error.Message);
        }
        finally
        {
            _changeTurn.Release();
        }

        Report(findings);
        return findings;
    }

    /// <summary>Ends once Ctrl+C, SIGTERM or a service manager has stopped the server.</summary>
    public async Task WaitForShutdownAsync()
    {
        await Task.Delay(Timeout.Infinite, _http.Application.Lifetime.ApplicationStopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await (_stopping ??= StopAsync());
        _log.Stopped(_spool.Node);
    }

    public async ValueTask DisposeAsync()
    {
        await (_stopping ??= StopAsync());
        await _http.Application.DisposeAsync();
        _captures.Dispose();
        _addedCaptures.Dispose();
        _log.Dispose();
    }

    private static async Task<PrintSpool?> OpenSpoolAsync(SpoolSettings settings, DiagnosticList diagnostics)
    {
        try
        {
            return await PrintSpool.OpenAsync(settings, new JobRenderer());
        }
        catch (PrintBridgeException error)
        {
            diagnostics.AddRange(error.Diagnostics);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            diagnostics.Error("server.state", $"Cannot use \"{settings.StateFolder}\" as the state folder: {error.Message}");
        }

        return null;
    }

    /// <summary>False, with nothing changed, if there are errors.</summary>
    private async Task<bool> ApplyAsync(ServerConfiguration written, FleetChanges changes, DiagnosticList diagnostics)
    {
        if (changes.Over(written, diagnostics) is { } next && !diagnostics.HasErrors)
        {
            await _rawPorts.ChangeAsync(_configuration, next, () => ConfigureAsync(next), diagnostics);
        }

        (_written, _changes) = diagnostics.HasErrors ? (_written, _changes) : (written, changes);
        return !diagnostics.HasErrors;
    }

    private async Task ChangeFleetAsync(Action<FleetChanges, ServerConfiguration> edit)
    {
        DiagnosticList findings = [];
        await _changeTurn.RunAsync(() =>
        {
            var changes = _isStopping ? throw new PrintBridgeException(SpoolErrors.Unavailable, "The server is stopping.") : _changes.Copy();
            edit(changes, _written);
            return changes.SaveIfAsync(() => ApplyAsync(_written, changes, findings));
        });

        // The caller's request is at fault, not the file that was being made from it.
        if (findings.HasErrors)
        {
            throw new PrintBridgeException([.. findings.Where(finding => finding.Severity == Severity.Error).Select(finding => finding with { Place = default })]);
        }

        _log.Reloaded(_configuration.Printers.Count, _configuration.Pools.Count);
    }

    private async Task ConfigureAsync(ServerConfiguration next)
    {
        // A new printer must not take one job before its "from" is known.
        _intake.Configure(WithTemplates(next));
        try
        {
            await _spool.ConfigureAsync([.. next.Printers.Select(printer => printer.Setup)], [.. next.Pools.Select(pool => pool.Setup)], next.Retention);
        }
        catch (PrintBridgeException error) when (_spool.Fleet.Printers is [var first, ..] && ReferenceEquals(first, next.Printers[0].Setup))
        {
            // The fleet has changed and only the claims failed, which the spool renews by itself.
            _log.SpoolFault(error);
        }
        catch (PrintBridgeException)
        {
            _intake.Configure(WithTemplates(_configuration));
            throw;
        }

        _configuration = next;
        await _addedCaptures.ConfigureAsync(next);
        foreach (var state in _spool.Fleet.Stranded)
        {
            _log.JobsWithoutPrinter(state.Name, state.Queued);
        }
    }

    private ServerConfiguration WithTemplates(ServerConfiguration configuration) =>
        configuration with { Templates = configuration.Templates ?? Design.StarterTemplates.FolderIn(_settings.StateFolder) };

    private void Report(DiagnosticList findings)
    {
        _metrics.ConfigurationIsCurrent.Set(findings.HasErrors ? 0 : 1);
        foreach (var finding in findings)
        {
            (finding.Severity == Severity.Error ? (Action<Diagnostic>)_log.ReloadRefused : _log.ConfigurationWarning)(finding);
        }

        if (!findings.HasErrors)
        {
            _log.Reloaded(_configuration.Printers.Count, _configuration.Pools.Count);
        }
    }

    private async Task WatchAsync()
    {
        while (_settings.File is { } file && await _fileChecks.WaitForNextTickAsync())
        {
            if (file.HasChanged())
            {
                await ReloadAsync();
            }
        }
    }

    /// <summary>Intake first, so that every job that was acknowledged is in the spool when that stops.</summary>
    private async Task StopAsync()
    {
        _fileChecks.Dispose();
        await _watching;
        await _changeTurn.WaitAsync();
        _isStopping = true;
        _changeTurn.Release();
        await Task.WhenAll(_rawPorts.CloseAsync(), _http.Application.StopAsync());
        await _captures.ConfigureAsync([]);
        await _spool.StopAsync(_settings.Grace);
    }
}

using System.Diagnostics;
using System.Globalization;
using PrintBridge.Testing;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Resilience.Harness;

internal enum Interruption
{
    /// <summary>SIGKILL for the node that drives the printers, which is then started again.</summary>
    Kill,

    /// <summary>SIGSTOP until the other node has taken over, then SIGCONT.</summary>
    Freeze,
    RestartDatabase,
}

/// <param name="Printers">What each was promised and got.</param>
/// <param name="Takeovers">From each loss of the driving node until the other had put a new label on a healthy printer.</param>
internal sealed record FaultReport(IReadOnlyList<PrinterHistory> Printers, IReadOnlyList<TimeSpan> Takeovers)
{
    public IReadOnlyList<string> Violations => [.. Printers.SelectMany(printer => printer.Violations())];

    public override string ToString() =>
        $"{Printers.Sum(printer => printer.States.Count)} jobs acknowledged, {Printers.Sum(printer => printer.Received.Count)} received, "
        + $"{Printers.Sum(printer => printer.Unknown.Count())} unknown, {Violations.Count} violations"
        + string.Concat(Takeovers.Select(time => string.Create(CultureInfo.InvariantCulture, $", takeover in {time.TotalSeconds:F1} s")));
}

/// <summary>
/// Prints numbered jobs in rounds. In the middle of each the server is interrupted, while two printers in three have a fault of their own.
/// </summary>
internal sealed class FaultRun : IAsyncDisposable
{
    private const string Witness = "witness";

    private readonly ScratchFolder _folder = new();
    private readonly VirtualPrinter _witness = NumberedLabel.StartPrinter();
    private readonly List<ServerProcess> _started = [];
    private readonly List<TimeSpan> _takeovers = [];
    private readonly Random _random = new(5);
    private readonly List<Lane> _lanes;
    private readonly PostgresServer? _postgres;
    private readonly string? _database;
    private readonly ServerProcess[] _nodes;

    private FaultRun(int printers, PostgresServer? postgres)
    {
        (_postgres, _database) = (postgres, postgres?.CreateDatabase());
        _lanes = [.. Enumerable.Range(0, printers).Select(index => new Lane(index))];
        _nodes = new ServerProcess[postgres is null ? 1 : 2];
    }

    /// <summary>With <paramref name="postgres"/> there are two nodes; without, one on the embedded database.</summary>
    public static async Task<FaultReport> RunAsync(int printers, int jobs, IReadOnlyList<Interruption> interruptions, PostgresServer? postgres = null)
    {
        await using var run = new FaultRun(printers, postgres);
        try
        {
            return await run.RunAsync(jobs / printers, interruptions);
        }
        catch (Exception error)
        {
            throw new InvalidOperationException(
                string.Join("\n\n", run._started.TakeLast(2).Select(server => server.Log).Prepend("The run broke off. The servers' last words:")),
                error);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _started.ForEach(server => server.Dispose());
        await Task.WhenAll(_lanes.Select(lane => lane.Printer.DisposeAsync().AsTask()));
        await _witness.DisposeAsync();
        _folder.Dispose();
    }

    private async Task<FaultReport> RunAsync(int jobsEach, IReadOnlyList<Interruption> interruptions)
    {
        _folder.Write("server.json", ServerProcess.Configuration(
            [.. _lanes.Select(lane => (lane.Name, lane.Printer.EndPoint, lane.HasStatus)), (Witness, _witness.EndPoint, false)], _database));
        for (var node = 0; node < _nodes.Length; node++)
        {
            await StartAsync(node);
        }

        for (var round = 0; round < interruptions.Count; round++)
        {
            await RunRoundAsync(interruptions[round], jobsEach * (round + 1) / interruptions.Count);
        }

        return new(await Task.WhenAll(_lanes.Select(lane => lane.HistoryAsync(_nodes[0]))), _takeovers);
    }

    private async Task RunRoundAsync(Interruption interruption, int upTo)
    {
        using var stop = new CancellationTokenSource(Commands.Patience);
        var (before, after) = (_lanes.Sum(lane => lane.Acknowledged), upTo * _lanes.Count);
        var moment = before + ((after - before) * _random.Next(30, 70) / 100);
        _lanes.ForEach(lane => lane.BeginRound(_random));
        var driver = await FindDriverAsync();
        var sending = Task.WhenAll(_lanes.Select(lane => lane.SendUpToAsync(upTo, _nodes, stop.Token)));
        try
        {
            await Commands.UntilAsync("jobs were flowing", () => sending.IsCompleted || _lanes.Sum(lane => lane.Acknowledged) >= moment);
            await InterruptAsync(interruption, driver);
            _lanes.ForEach(lane => lane.Printer.Recover());
            await sending;
            await Task.WhenAll(_lanes.Select(lane => lane.DrainAsync(_nodes[0])));
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    private async Task InterruptAsync(Interruption interruption, int driver)
    {
        var clock = Stopwatch.StartNew();
        switch (interruption)
        {
            case Interruption.Kill:
                _nodes[driver].Dispose();
                await (_postgres is null ? Task.CompletedTask : AwaitTakeoverAsync(_nodes[1 - driver], clock));
                await StartAsync(driver);
                break;
            case Interruption.Freeze:
                _nodes[driver].Freeze();
                await AwaitTakeoverAsync(_nodes[1 - driver], clock);
                _nodes[driver].Thaw();
                break;
            default:
                await Task.Run(_postgres!.Stop);
                await Task.Run(_postgres.Start);
                break;
        }
    }

    private async Task AwaitTakeoverAsync(ServerProcess survivor, Stopwatch clock)
    {
        var number = _takeovers.Count;
        await survivor.PostAsync(Witness, NumberedLabel.Zpl(number), $"takeover-{number}");
        await _witness.WaitForLabelsAsync(number + 1, Commands.Patience);
        _takeovers.Add(clock.Elapsed);
    }

    // A node's name has its process id.
    private async Task<int> FindDriverAsync()
    {
        var owner = _database is null
            ? null
            : (string?)await Task.Run(() => PostgresServer.Execute(_database, $"SELECT owner FROM printers WHERE name = '{Witness}'"));
        return owner is null ? 0 : Array.FindIndex(_nodes, node => owner.Contains($"-{node.Id}-", StringComparison.Ordinal));
    }

    private async Task StartAsync(int node) =>
        _started.Add(_nodes[node] = await ServerProcess.StartAsync(_folder["server.json"], _folder[$"node-{node}"]));
}

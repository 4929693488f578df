using System.Diagnostics;
using System.Net;
using PrintBridge.Tests.Resilience.Harness;
using PrintBridge.Tests.Support;

namespace PrintBridge.Benchmarks.Spooling;

/// <summary>How fast one queue drains beside a raw queue of CUPS, and what a large backlog costs.</summary>
internal static class QueueBenchmark
{
    private const int Rounds = 3;
    private const int Senders = 16;

    private static readonly string Label = NumberedLabel.Zpl(1);

    /// <param name="parts">"drain" or "backlog"; none for both.</param>
    public static async Task RunAsync(string[] parts)
    {
        Console.WriteLine($"{Environment.ProcessorCount} cores, load {File.ReadAllText("/proc/loadavg").Split(' ')[0]}");
        for (var round = 0; round < Rounds && parts is not ["backlog"]; round++)
        {
            var (ours, cups) = (await DrainAsync(jobs: 5000), DrainCups(jobs: 150));
            Console.WriteLine($"Drain: PrintBridge {ours:F0} jobs/s, CUPS {cups:F1} jobs/s, {ours / cups:F1} times");
        }

        if (parts is not ["drain"])
        {
            await HoldBacklogAsync(printers: 500, jobs: 100_000);
        }
    }

    private static async Task<double> DrainAsync(int jobs)
    {
        using var folder = new ScratchFolder();
        using var printer = new CountingPrinter();
        using var server = await StartAsync(folder, 1, printer);
        await FillAsync(server, 1, 0, jobs);
        printer.SwitchOn();
        return printer.Take(jobs, Label.Length);
    }

    private static double DrainCups(int jobs)
    {
        using var folder = new ScratchFolder();
        using var printer = new CountingPrinter();
        using var cups = new CupsDaemon();
        var file = folder.Write("label.zpl", Label);
        cups.AddRawQueue("raw", CupsDaemon.SocketUri(printer.EndPoint.Port));
        cups.Command("cupsdisable", "raw");
        for (var job = 0; job < jobs; job++)
        {
            cups.Command("lp", "-d", "raw", "-o", "raw", file);
        }

        printer.SwitchOn();
        cups.Command("cupsenable", "raw");
        return printer.Take(jobs, Label.Length);
    }

    // Every printer is off, so each queue keeps trying to reach it meanwhile.
    private static async Task HoldBacklogAsync(int printers, int jobs)
    {
        const int WarmUp = 5000, Sample = 1000;
        using var folder = new ScratchFolder();
        using var printer = new CountingPrinter();
        using var server = await StartAsync(folder, printers, printer);
        await FillAsync(server, printers, 0, WarmUp);
        var early = await MedianToAcceptAsync(server, printers, WarmUp, Sample);
        var clock = Stopwatch.StartNew();
        await FillAsync(server, printers, WarmUp + Sample, jobs);
        var rate = (jobs - WarmUp - Sample) / clock.Elapsed.TotalSeconds;
        var late = await MedianToAcceptAsync(server, printers, jobs, Sample);
        Console.WriteLine($"Backlog: {printers} printers and {jobs} jobs in {server.PeakResidentBytes / 1e6:F0} MB resident at the peak; "
            + $"{Senders} senders stored {rate:F0} jobs/s");
        Console.WriteLine($"Median time to accept a job: {early:F2} ms with {WarmUp} queued, {late:F2} ms with {jobs}");
    }

    private static Task<ServerProcess> StartAsync(ScratchFolder folder, int printers, CountingPrinter printer) => ServerProcess.StartAsync(
        folder.Write("server.json", ServerProcess.Configuration(
            Enumerable.Range(0, printers).Select(index => ($"printer-{index}", (EndPoint)printer.EndPoint, false)))),
        folder["state"]);

    private static Task FillAsync(ServerProcess server, int printers, int from, int to) =>
        Parallel.ForAsync(from, to, new ParallelOptions { MaxDegreeOfParallelism = Senders }, (number, _) => SubmitAsync(server, printers, number));

    private static async Task<double> MedianToAcceptAsync(ServerProcess server, int printers, int from, int count)
    {
        List<double> times = [];
        for (var number = from; number < from + count; number++)
        {
            var start = Stopwatch.GetTimestamp();
            await SubmitAsync(server, printers, number);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return times.Order().ElementAt(count / 2);
    }

    private static async ValueTask SubmitAsync(ServerProcess server, int printers, int number)
    {
        if (await server.PostAsync($"printer-{number % printers}", Label, $"job-{number}") is (not HttpStatusCode.Accepted, var answer))
        {
            throw new InvalidOperationException($"Job {number} was refused: {answer}");
        }
    }
}

using System.Diagnostics;

namespace PrintBridge.Benchmarks;

/// <summary>The time and the memory of the whole process, as it compiles the pallet example for ever more different rows.</summary>
internal static class MergeBenchmark
{
    public static async Task RunAsync()
    {
        using var bench = new Workbench();
        var executable = await bench.ExecutableAsync();
        var (small, large) = (Merge(executable, bench, 100_000), Merge(executable, bench, 1_000_000));
        Console.WriteLine($"Ten times the rows take {large / small:0.0} times as long.");
    }

    private static double Merge(string executable, Workbench bench, int rows)
    {
        var data = Pallets.WriteCsv(bench, rows);
        string[] arguments = ["compile", Pallets.Label, "--data", data, "--profile", "zebra-zd421-203", "-o", bench.PathOf("job.zpl")];
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(executable, arguments);
        (long Peak, TimeSpan Processor) used = default;
        while (!process.WaitForExit(20))
        {
            process.Refresh();
            used = UsedBy(process) is { Peak: > 0 } now ? now : used;
        }

        var seconds = clock.Elapsed.TotalSeconds;
        Console.WriteLine($"{rows} rows: {seconds:0.0} s, {used.Processor.TotalSeconds:0.0} s of processor time, {used.Peak >> 20} MB at the peak");
        return process.ExitCode == 0 ? seconds : throw new InvalidOperationException("The merge failed.");
    }

    private static (long Peak, TimeSpan Processor) UsedBy(Process process)
    {
        try
        {
            return (process.PeakWorkingSet64, process.TotalProcessorTime);
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has just ended.
            return default;
        }
    }
}

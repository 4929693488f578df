using System.Diagnostics;

namespace PrintBridge.Benchmarks.Speed;

/// <summary>Wall-clock times in milliseconds. Each is a median, so that a stray pause does not count.</summary>
internal static class Timing
{
    /// <summary>Repeats work until the runtime has compiled it at its highest tier.</summary>
    public static void WarmUp(Action work)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < 3;)
        {
            work();
        }
    }

    public static double Of(Action work, int runs) => Median(Enumerable.Range(0, runs).Select(_ =>
    {
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }));

    /// <summary>A whole process, from its start to its end.</summary>
    public static double OfProcess(string program, string[] arguments, int runs) =>
        Of(() => Peers.RunAsync(program, arguments).GetAwaiter().GetResult(), runs);

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }
}

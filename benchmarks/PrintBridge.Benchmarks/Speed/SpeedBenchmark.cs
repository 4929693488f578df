namespace PrintBridge.Benchmarks.Speed;

/// <summary>Runs PrintBridge beside each peer, and prints the ratios as a Markdown table. Name rows to run only those.</summary>
internal static class SpeedBenchmark
{
    private static readonly Dictionary<string, Func<Workbench, IAsyncEnumerable<Comparison>>> Rows = new()
    {
        ["render"] = RenderingSpeed.RunAsync,
        ["zpl"] = PalletToZpl.RunAsync,
        ["escp2"] = PalletToRaster.EscP2Async,
        ["pcl"] = PalletToRaster.PclAsync,
        ["compile"] = StartUpSpeed.CompileAsync,
        ["emulate"] = StartUpSpeed.EmulateAsync,
        ["diff"] = DiffSpeed.RunAsync,
    };

    public static async Task RunAsync(string[] names)
    {
        if (names.Except(Rows.Keys).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no row '{unknown}'. The rows are {string.Join(", ", Rows.Keys)}.");
        }

        using var bench = new Workbench();
        Console.WriteLine(Comparison.Heading);
        foreach (var name in names.Length > 0 ? names : [.. Rows.Keys])
        {
            await foreach (var comparison in Rows[name](bench))
            {
                Console.WriteLine(comparison);
            }
        }
    }
}

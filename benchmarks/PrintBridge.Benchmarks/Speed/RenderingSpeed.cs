using System.Text.Json;
using PrintBridge.Emulator;

namespace PrintBridge.Benchmarks.Speed;

/// <summary>Carriers' ZPL to the bytes of a PNG, warm and on one thread, beside zpl-renderer-js on the same canvas.</summary>
internal static class RenderingSpeed
{
    private const int Rounds = 31;

    public static string CarrierFolder => Environment.GetEnvironmentVariable("PRINTBRIDGE_CARRIER_LABELS") ?? "../shared/reference/zpl/carrier";

    public static async IAsyncEnumerable<Comparison> RunAsync(Workbench bench)
    {
        var files = Directory.GetFiles(CarrierFolder, "*.zpl");
        var peer = JsonSerializer.Deserialize<PeerResult>(await Peers.NodeAsync("time-zpl-renderer.js", files), JsonSerializerOptions.Web)!;
        var options = new EmulatorOptions { Size = $"{peer.Width}x{peer.Height}dots" };
        var jobs = files.Where((_, index) => peer.Times[index] is not null).Select(File.ReadAllBytes).ToArray();
        Timing.WarmUp(() => Array.ForEach(jobs, job => Render(job, options)));

        yield return new(
            $"Carrier ZPL to PNG, median of the {jobs.Length} labels of {files.Length} that the peer renders", "zpl-renderer-js", "ms",
            MedianTime(jobs, options, Rounds), Timing.Median(peer.Times.OfType<double>()), Aim: 100,
            Growth: MedianTime(Repeated(jobs, 30), options, rounds: 5) / MedianTime(Repeated(jobs, 3), options, rounds: 5));
    }

    /// <summary>The jobs take turns, as a server's would, so that none finds the processor's caches as it left them.</summary>
    private static double MedianTime(byte[][] jobs, EmulatorOptions options, int rounds)
    {
        var times = Enumerable.Range(0, rounds).Select(_ => Array.ConvertAll(jobs, job => Timing.Of(() => Render(job, options), runs: 1))).ToList();
        return Timing.Median(jobs.Select((_, index) => Timing.Median(times.Select(round => round[index]))));
    }

    private static byte[][] Repeated(byte[][] jobs, int times) =>
        Array.ConvertAll(jobs, job => Enumerable.Repeat(job, times).SelectMany(part => part).ToArray());

    private static void Render(byte[] job, EmulatorOptions options)
    {
        foreach (var label in Emulation.Run(job, options).Labels)
        {
            label.ToPng();
        }
    }

    private sealed record PeerResult(int Width, int Height, double?[] Times);
}

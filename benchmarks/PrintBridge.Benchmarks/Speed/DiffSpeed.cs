using System.Globalization;
using System.Text;
using PrintBridge.Diagnostics;
using PrintBridge.Emulator;
using PrintBridge.Imaging;

namespace PrintBridge.Benchmarks.Speed;

/// <summary>
/// Two PNG files to a count and an image of their difference, beside ImageMagick. Ours is warm, so the peer's time for
/// two single pixels, which is its start-up, is taken off.
/// </summary>
internal static class DiffSpeed
{
    private const int Width = 812;
    private const int Height = 1218;

    // The program ends with 1 when the images differ, and writes the count to standard error.
    private const string Compare = "compare -metric AE \"$0\" \"$1\" \"$2\" 2>&1; test $? -lt 2";

    public static async IAsyncEnumerable<Comparison> RunAsync(Workbench bench)
    {
        foreach (var depth in new[] { 1, 8 })
        {
            string[] pair = await WritePairAsync(bench, depth, labels: 1), longPair = await WritePairAsync(bench, depth, labels: 10);
            if (long.Parse(await Peers.RunAsync("sh", ["-c", Compare, .. pair]), CultureInfo.InvariantCulture) != Diff(pair))
            {
                throw new InvalidOperationException("ImageMagick counts other dots than we do.");
            }

            var pixel = bench.PathOf("pixel.png");
            await Peers.RunAsync("convert", "xc:white", pixel);
            var theirs = Timing.OfProcess("sh", ["-c", Compare, .. pair], runs: 9) - Timing.OfProcess(
                "sh", ["-c", Compare, pixel, pixel, pair[2]], runs: 9);

            Timing.WarmUp(() => Diff(pair));
            var ours = Timing.Of(() => Diff(pair), runs: 201);
            yield return new(
                $"Diff of two 4 × 6 in {depth}-bit PNG files", "ImageMagick compare", "ms", ours, theirs,
                Aim: 20, Growth: Growth(pair, longPair));
        }
    }

    /// <summary>
    /// Ten short diffs take turns with a long one. The median of single short ones would leave out the garbage collections
    /// that every long one includes.
    /// </summary>
    private static double Growth(string[] pair, string[] longPair) => Timing.Median(Enumerable.Range(0, 41).Select(round =>
        10 * Timing.Of(() => Diff(longPair), runs: 1) / Timing.Of(() => _ = Enumerable.Repeat(pair, 10).Sum(Diff), runs: 1)));

    private static long Diff(string[] files)
    {
        DiagnosticList faults = [];
        var comparison = ImageComparison.Of(ImageComparison.Load(files[0], faults)!, ImageComparison.Load(files[1], faults)!, [], default, faults)!;
        File.WriteAllBytes(files[2], comparison.ToPng());
        return comparison.DifferentDots;
    }

    /// <summary>
    /// The paths of two strips of shipping labels that differ in their numbers, as ImageMagick saves them, and one for
    /// the difference.
    /// </summary>
    private static async Task<string[]> WritePairAsync(Workbench bench, int depth, int labels)
    {
        string[] paths = [bench.PathOf($"expected-{labels}.png"), bench.PathOf($"actual-{labels}.png"), bench.PathOf("difference.png")];
        for (var side = 0; side < 2; side++)
        {
            var zpl = new StringBuilder("^XA");
            for (var label = 0; label < labels; label++)
            {
                zpl.Append(ShippingLabel(label * Height, 40_170_725_000 + (label * 7919) + (side * 104_729)));
            }

            File.WriteAllBytes(paths[side], Emulation.Run(zpl + "^XZ", new() { Size = $"{Width}x{Height * labels}dots" }).Labels[0].ToPng());
            await Peers.RunAsync("convert", paths[side], "-define", $"png:bit-depth={depth}", "-define", "png:color-type=0", paths[side]);
        }

        return paths;
    }

    private static string ShippingLabel(int top, long number) => $"""
        ^LH0,{top}^FO20,20^GB772,1178,4^FS^FO20,420^GB772,4,4^FS^FO20,780^GB772,4,4^FS
        ^FO50,50^A0N,28^FB700,3^FDNorthern Depot, 14 Harbour Road, Unit 7, Leith, Edinburgh EH6 6JJ, United Kingdom^FS
        ^FO50,160^A0N,56^FB700,4^FDCentral Stores, Goods In, 221 Station Approach, Reading RG1 1LZ^FS
        ^FO50,450^BQN,2,9^FDQA,https://example.com/track/{number}^FS^FO400,470^A0N,120^FDRG 1^FS^FO400,620^A0N,40^FDOrder {number}^FS
        ^FO80,830^BY4^BCN,260,Y,N,N,A^FD00340{number}^FS
        """;
}

using PrintBridge.Profiles;

namespace PrintBridge.Benchmarks.Speed;

/// <summary>
/// A batch for a dot-matrix and a laser printer, as whole processes. Ghostscript gets our PDF of the batch, laid out on
/// the same grid and page, and making that PDF is not counted. It also gets the preview, in which we have
/// already turned into dots what the printer gets as dots.
/// </summary>
internal static class PalletToRaster
{
    private const int Labels = 1000;

    public static IAsyncEnumerable<Comparison> EscP2Async(Workbench bench) => RunAsync(bench, "ESC/P2", "epson-lq-590ii", "ap3250");

    public static IAsyncEnumerable<Comparison> PclAsync(Workbench bench) => RunAsync(bench, "600 dpi PCL", "hp-laserjet-m404", "ljet4");

    private static async IAsyncEnumerable<Comparison> RunAsync(Workbench bench, string language, string profile, string device)
    {
        var (executable, pdfProfile, pdf) = (await bench.ExecutableAsync(), bench.PathOf("pdf.json"), bench.PathOf("pallets.pdf"));
        await File.WriteAllTextAsync(pdfProfile, $$"""{ "extends": "{{profile}}", "language": "pdf" }""");
        await Peers.RunAsync(executable, Compile(Labels, pdfProfile, pdf));

        var job = bench.PathOf("job.prn");
        var few = Measure(executable, Compile(Labels, profile, job), runs: 11);
        var many = Measure(executable, Compile(10 * Labels, profile, job), runs: 3);
        string[] ghostscript = ["-q", $"-sDEVICE={device}", $"-r{PrinterProfiles.Load(profile).Resolution.Across}", "-o", job, pdf];
        var theirs = Measure("gs", ghostscript, runs: 1);
        await Peers.RunAsync(executable, ["preview", .. Compile(Labels, profile, pdf)[1..]]);
        var fromPreview = Measure("gs", ghostscript, runs: 1);

        var smallest = Math.Min(theirs.Megabytes, fromPreview.Megabytes);
        var (work, peer) = ($"{Labels:#,0} pallets to {language}", $"Ghostscript's {device}");
        yield return new($"{work}, whole process", peer, "ms", few.Time, theirs.Time, Aim: 10, many.Time / few.Time);
        yield return new("The same, the peer reading the PDF from `preview`", peer, "ms", few.Time, fromPreview.Time, Aim: 10, many.Time / few.Time);
        yield return new($"{work}, size", peer, "MB", few.Megabytes, smallest, Aim: 1, many.Megabytes / few.Megabytes);

        string[] Compile(int labels, string printer, string output) =>
            ["compile", Pallets.Label, "--data", Pallets.WriteCsv(bench, labels), "--profile", printer, "-o", output];

        (double Time, double Megabytes) Measure(string program, string[] arguments, int runs) =>
            (Timing.OfProcess(program, arguments, runs), new FileInfo(job).Length / 1e6);
    }
}

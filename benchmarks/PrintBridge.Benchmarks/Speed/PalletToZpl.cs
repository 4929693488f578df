using System.Globalization;
using PrintBridge.Compiler;
using PrintBridge.Diagnostics;
using PrintBridge.Labels;
using PrintBridge.Profiles;
using PrintBridge.Records;

namespace PrintBridge.Benchmarks.Speed;

/// <summary>From a record in memory to the bytes of its label, on one thread and with every check. jszpl neither checks nor snaps.</summary>
internal static class PalletToZpl
{
    private const int Records = 10_000;

    public static async IAsyncEnumerable<Comparison> RunAsync(Workbench bench)
    {
        var (label, profile) = (Label.Load(Pallets.Label), PrinterProfiles.Load("zebra-zd421-203"));
        var records = Enumerable.Range(0, 10 * Records).Select(row => DataRecord.Of(Pallets.Columns.Zip(Pallets.Row(row), KeyValuePair.Create)))
            .ToList();
        Timing.WarmUp(() => Compile(Records / 10));
        var (few, many) = (Timing.Of(() => Compile(Records), runs: 11), Timing.Of(() => Compile(10 * Records), runs: 5));
        var theirs = double.Parse(await Peers.NodeAsync("jszpl-pallet.js", Pallets.WriteCsv(bench, Records)), CultureInfo.InvariantCulture);
        yield return new("Pallet to ZPL, per record, one thread", "jszpl", "µs", few * 1000 / Records, theirs, Aim: 0.5, many / few);

        void Compile(int count)
        {
            DiagnosticList diagnostics = [];
            JobCompiler.Write(JobCompiler.Pages(label, profile, records.Take(count), copies: 1, diagnostics, threads: 1), profile, Stream.Null);
            diagnostics.ThrowIfErrors();
        }
    }
}

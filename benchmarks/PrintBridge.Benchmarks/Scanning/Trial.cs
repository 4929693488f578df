using PrintBridge.Diagnostics;
using PrintBridge.Imaging;
using PrintBridge.Labels;
using PrintBridge.Labels.Layout;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Quality.Checking;
using PrintBridge.Quality.Ink;
using PrintBridge.Records;
using PrintBridge.Symbols;
using PrintBridge.Units;

namespace PrintBridge.Benchmarks.Scanning;

internal enum Method
{
    /// <summary>Every edge at the dot nearest to its true place, as when a drawing is scaled to the printer.</summary>
    Scaled,
    Snapped,
    SnappedAndReduced,
}

/// <summary>One simulated print of one symbol.</summary>
/// <param name="Profile">The printer as PrintBridge believes it to be.</param>
/// <param name="Symbology">What is printed.</param>
/// <param name="Data">What it holds.</param>
/// <param name="Module">The wanted X in millimetres.</param>
/// <param name="Method">How it is brought onto the dots.</param>
/// <param name="TrueGain">The printer's real gain, as a share of the profile's.</param>
/// <param name="BarKept">For scaled linear symbols, the share of a module that a one-module bar keeps. Wider bars lose as much.</param>
internal sealed record Trial(PrinterProfile Profile, string Symbology, string Data, double Module, Method Method, double TrueGain, double BarKept = 1)
{
    /// <summary>The image for the reader, what it should read, and our estimated grade.</summary>
    public (byte[] Png, string Expected, double Grade) Print()
    {
        var reduction = Method == Method.SnappedAndReduced ? "" : ", \"barReduction\": 0";
        var height = Symbology is "qr" or "data-matrix" ? "" : ", \"height\": 5";
        var label = Label.Parse($$"""
            { "width": 100, "height": 45, "elements": [
              { "type": "barcode", "symbology": "{{Symbology}}", "data": "{{Data}}", "module": {{Module}},
                "x": 0, "y": 1, "text": "none"{{height}}{{reduction}} } ] }
            """);
        DiagnosticList findings = [];
        var laidOut = new LabelLayout(label, Profile, findings).LayOut(DataRecord.Empty, findings);
        findings.ThrowIfErrors();
        var mark = laidOut!.Barcodes[0].Mark;
        var ink = InkModel.Of(Profile with { BarGain = new(Profile.BarGain.Across * TrueGain, Profile.BarGain.Along * TrueGain) });
        var print = Method == Method.Scaled ? PrintScaled(mark, ink) : PrintSimulation.Of(LabelCheck.Emulate(laidOut, Profile, findings), mark, ink);
        return (print.Image.ToPng(), mark.Symbol.Data, print.Verify(use: null).Grade ?? 0);
    }

    private PrintSimulation PrintScaled(BarcodeMark snapped, InkModel ink)
    {
        var (across, along) = Profile.Resolution;
        var isMatrix = snapped.Symbol is MatrixSymbol;
        var unit = new SymbolSizing(1, 1);
        var (columns, rows) = snapped.Symbol.Measure(unit);
        var dotsAcross = Length.FromMillimetres(Module).ToExactDots(across);
        var dotsDown = isMatrix ? Length.FromMillimetres(Module).ToExactDots(along) : snapped.Sizing.Height;
        int left = Length.Round(14 * dotsAcross), top = isMatrix ? Length.Round(7 * dotsDown) : 4;
        var bars = snapped.Symbol.Plan(unit).Select(Mark (bar) => new RectangleMark(DotRect.FromEdges(
            left + Length.Round(bar.X * dotsAcross),
            top + Length.Round(bar.Y * dotsDown),
            left + Math.Max(Length.Round(bar.X * dotsAcross) + 1, Length.Round((bar.Right - 1 + BarKept) * dotsAcross)),
            top + Length.Round(bar.Bottom * dotsDown))));
        var dots = Page.Rasterize(bars, new(0, 0, (2 * left) + Length.Round(columns * dotsAcross), (2 * top) + Length.Round(rows * dotsDown)));
        var image = ink.Print(dots);
        double scaleX = (double)image.Width / dots.Width, scaleY = (double)image.Height / dots.Height;
        var sizing = snapped.Sizing with { Reduction = 0, ReductionDown = 0 };
        return new(image, new(snapped.Symbol, sizing, left * scaleX, top * scaleY, columns * dotsAcross * scaleX, rows * dotsDown * scaleY));
    }
}

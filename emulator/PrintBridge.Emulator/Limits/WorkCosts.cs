using PrintBridge.Pages;
using PrintBridge.Units;

namespace PrintBridge.Emulator.Limits;

/// <summary>What a label printer's steps take from the <see cref="WorkBudget"/>. A label is paid for when it is printed.</summary>
internal static class WorkCosts
{
    /// <summary>Reading a stored command again. Its data may be a barcode's, which is the costliest kind.</summary>
    public static long OfCommand(int bytes) => 1000 + (1500L * bytes);

    public static long OfPage(List<Mark> marks, DotRect area)
    {
        var work = (long)area.Width * area.Height;
        marks.ForEach(mark => work += mark switch
        {
            TextMark text => text.Text.Length * (300 + (long)(text.Font.Ascent * text.Font.Ascent / 4)),
            BarcodeMark => 100_000 + OfArea(mark.Bounds.Intersect(area), perRow: 2000),
            _ => 100 + OfArea(mark.Bounds.Intersect(area), perRow: mark is PolygonMark ? 300 : 30),
        });
        return work;
    }

    // Rows are painted 64 dots at a time.
    private static long OfArea(DotRect area, int perRow) => (long)area.Height * (perRow + (area.Width / 16));
}

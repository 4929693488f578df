using PrintBridge.Labels.Layout.Barcodes;
using PrintBridge.Pages;

namespace PrintBridge.Labels.Layout;

/// <summary>A page, and how each of its barcodes came to its dots.</summary>
internal sealed record LaidOutLabel(Page Page, IReadOnlyList<SnappedBarcode> Barcodes);

/// <summary>What elements have put on the page so far.</summary>
internal sealed class ElementOutput(int expectedMarks = 0)
{
    public List<Mark> Marks { get; } = new(expectedMarks);

    public List<SnappedBarcode> Barcodes { get; } = [];
}

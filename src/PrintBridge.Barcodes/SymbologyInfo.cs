using PrintBridge.Barcodes.Linear.Postal;

namespace PrintBridge.Barcodes;

/// <summary>What layout and the label reader need to know of a symbology.</summary>
/// <param name="Name">Its name in the label format.</param>
internal sealed record SymbologyInfo(string Name)
{
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>The keys that a barcode element of this symbology may have besides the common ones.</summary>
    public IReadOnlyList<BarcodeOption> Options { get; init; } = [];

    /// <summary>Whether the symbol is a grid of square modules, whose height follows from its data.</summary>
    public bool IsMatrix { get; init; }

    /// <summary>The X dimension in millimetres when the label states neither a module nor a use.</summary>
    public double DefaultModule { get; init; } = 0.33;

    /// <summary>The height of the bars in modules, where the symbology has a nominal one.</summary>
    public double? NominalHeight { get; init; }

    /// <summary>The allowed ratio of wide to narrow at a given X in millimetres; null without wide elements.</summary>
    public Func<double, RatioRange>? Ratio { get; init; }

    /// <summary>How far a printed bar may be off, in modules, at a given ratio; null where the standard has no such formula.</summary>
    public Func<double, double>? Tolerance { get; init; }

    /// <summary>Whether the data may end in a plus sign and an add-on.</summary>
    public bool TakesAddOn { get; init; }

    /// <summary>The option that chooses bearer bars, where the symbology has them.</summary>
    public ChoiceOption? Bearers { get; init; }

    /// <summary>The one size of a postal code.</summary>
    public PostalSize? Postal { get; init; }

    /// <summary>The GS1 sizes for each use that the symbology may be put to.</summary>
    public IReadOnlyDictionary<BarcodeUse, SizeRange> Sizes { get; init; } = new Dictionary<BarcodeUse, SizeRange>();

    /// <summary>The greatest width in millimetres, quiet zones included, where the symbology has one.</summary>
    public double? MaxWidth { get; init; }
}

internal readonly record struct RatioRange(double Min, double Target, double Max);

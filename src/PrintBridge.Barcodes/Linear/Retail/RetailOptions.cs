namespace PrintBridge.Barcodes.Linear.Retail;

/// <summary>The options of the EAN/UPC family.</summary>
internal static class RetailOptions
{
    public static IntegerOption Magnification { get; } = new("magnification", "The module in percent of 0.33 mm.", 80, 200);

    public static FlagOption Truncated { get; } = new("truncated", "Says that the height is meant to be less than GS1's least.");

    public static ChoiceOption GuardBars { get; } = new(
        "guardBars", "Whether the guard bars reach below the others. They do with text below.", ["long", "level"]);

    public static FlagOption DigitCorrection { get; } = new(
        "digitCorrection", "Corrects the bars of 1, 2, 7 and 8 by 1/13 module where the dots allow it.", Default: true);

    public static IntegerOption AddOnGap { get; } = new("addOnGap", "The space before the add-on, in modules.", 7, 12, Default: 7);
}

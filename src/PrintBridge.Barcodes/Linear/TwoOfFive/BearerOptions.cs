namespace PrintBridge.Barcodes.Linear.TwoOfFive;

/// <summary>Bearer bars keep a slanting scan from reading a part of an ITF symbol as a whole, shorter one.</summary>
internal static class BearerOptions
{
    public const string None = "none";
    public const string Bars = "bars";
    public const string Frame = "frame";

    public static ChoiceOption Bearers { get; } = new(
        "bearers", "Bearer bars at the top and bottom, or a frame round the quiet zones.", [None, Bars, Frame], None);

    public static LengthOption Thickness { get; } = new("bearerThickness", "The thickness of the bearer bars or the frame.");

    public static FlagOption Gauges { get; } = new("gauges", "Adds an H print gauge beyond each quiet zone.");

    public static LengthOption GaugeGap { get; } = new("gaugeGap", "The gap between the uprights of an H gauge.");
}

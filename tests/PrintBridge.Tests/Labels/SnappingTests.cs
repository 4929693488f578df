using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public class SnappingTests
{
    private const string Ean = "\"symbology\": \"ean-13\", \"data\": \"952123450001\"";
    private const string Sscc = "\"symbology\": \"gs1-128\", \"data\": \"(00)395212340000000014\", \"use\": \"logistics\"";

    [Theory]
    [InlineData("zebra-zd421-203", Ean + ", \"module\": 0.33", 3, 0)]
    [InlineData("zebra-zd421-203", Ean + ", \"module\": 0.27", 2, 0)]
    [InlineData("zebra-zd421-203", Ean + ", \"module\": 0.27, \"use\": \"retail\"", 3, 0)]
    [InlineData("zebra-zd421-203", Ean + ", \"module\": 0.5, \"width\": 45", 3, 0)]
    [InlineData("zebra-zd421-203", Ean + ", \"barReduction\": \"1dots\"", 3, 1)]
    [InlineData("zebra-zd421-203", Ean + ", \"barReduction\": 5", 3, 2)]
    [InlineData("zebra-zd421-300", Sscc, 6, 0)]
    [InlineData("hp-laserjet-m404", Ean, 8, 1)]
    [InlineData("generic-escp-24", Ean, 5, 2)]
    [InlineData("generic-escp-24", Ean + ", \"rotation\": 90", 2, 1)]
    public void The_module_and_the_reduction_are_whole_dots_across_the_bars(string profile, string keys, int module, int reduction)
    {
        var sizing = Sizing(keys, profile);

        Assert.Equal((module, reduction), (sizing.Module, sizing.Reduction));
    }

    [Theory]
    [InlineData("\"symbology\": \"code-39\", \"data\": \"A\", \"module\": 0.25, \"ratio\": 2", 5)]
    [InlineData("\"symbology\": \"code-39\", \"data\": \"A\", \"module\": 0.625, \"ratio\": 2", 10)]
    [InlineData("\"symbology\": \"itf-14\", \"data\": \"1952123450001\", \"module\": 0.5", 10)]
    public void Wide_elements_keep_the_ratio_in_range(string keys, int wide) => Assert.Equal(wide, Sizing(keys, "zebra-zd421-203").Wide);

    [Fact]
    public void A_matrix_symbol_is_snapped_on_each_axis() => Assert.Equal(
        new SymbolSizing(10, 5) { Reduction = 2, ReductionDown = 1 }, Sizing(
            "\"symbology\": \"qr\", \"data\": \"A\", \"module\": 0.7", "generic-escp-24"));

    [Fact]
    public void The_box_includes_the_quiet_zones() =>
        Assert.Equal(16 + (11 * 3), Sample.LayOut(Label(Ean)).Marks.OfType<BarcodeMark>().Single().Bounds.X);

    [Fact]
    public void When_no_module_fits_the_error_gives_the_width_needed()
    {
        Assert.Equal(4, Sizing(Sscc + ", \"width\": 88", "zebra-zd421-203").Module);
        Assert.Contains("needs a width of 88 mm", Sample.Fault(Label(Sscc + ", \"width\": 87.9")).Message);
    }

    [Fact]
    public void A_symbol_is_not_squeezed_onto_the_label_unasked() =>
        Assert.Contains("runs off the label", Sample.Fault(Label(Ean + ", \"module\": 1")).Message);

    [Fact]
    public void A_module_far_from_the_wanted_one_is_a_warning() =>
        Assert.Equal("barcode.module-changed", Assert.Single(Sample.TryLayOut(Label(Ean + ", \"module\": 0.5, \"width\": 45")).Findings).Code);

    private static string Label(string keys) => Sample.Label($$"""{ "type": "barcode", "x": 2, "y": 2, {{keys}} }""");

    private static SymbolSizing Sizing(string keys, string profile) =>
        Sample.LayOut(Label(keys), PrinterProfiles.Load(profile)).Marks.OfType<BarcodeMark>().Single().Sizing;
}

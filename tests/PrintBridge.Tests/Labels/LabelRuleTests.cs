using PrintBridge.Diagnostics;
using PrintBridge.Labels;
using PrintBridge.Labels.Layout;
using PrintBridge.Records;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Labels;

public sealed class LabelRuleTests
{
    private const string Gtin = "(01)09521234500025";
    private const string Sscc = "(00)395212340000000014";

    [Theory]
    [InlineData(Gtin, "(10)A", "")]
    [InlineData("(17)271231", "(90)A", "Warning gs1.missing-ai")]
    [InlineData("(02)09521234500025", Sscc, "Error gs1.missing-ai")]
    [InlineData("(02)09521234500025(37)4", Sscc, "")]
    [InlineData("(01)99521234500028", "(10)A", "Error gs1.missing-ai")]
    [InlineData("(01)99521234500028", "(3102)002038", "")]
    [InlineData(Gtin + "(3103)020380", "(3102)002038", "Error gs1.excluded-ai")]
    [InlineData(Gtin + "(10)A", "(10)B", "Error gs1.repeated-ai")]
    [InlineData("(02)09521234500025", "(37)x", "Error gs1.character")]
    [InlineData(Sscc, Gtin, "Warning gs1.sscc-not-lowest")]
    public void Symbols_are_judged_together(string upper, string lower, string expected) =>
        Assert.Equal(expected, Findings(Bars(upper, 0), Bars(lower, 40)));

    [Theory]
    [InlineData("ean-13", "952123450002", "(10)A", "")]
    [InlineData("ean-13", "952123450002", Gtin, "")]
    [InlineData("ean-13", "952123450001", Gtin, "Warning gs1.repeated-ai")]
    [InlineData("itf-14", "0952123450002", "(10)A", "")]
    [InlineData("itf-14", "9952123450002", "(10)A", "Warning gs1.missing-ai")]
    [InlineData("upc-e", "04252614", "(01)00042100005264", "")]
    [InlineData("upc-a", "042100005264", "(01)00042100005264", "")]
    [InlineData("ean-8", "96385074", "(01)00000096385074", "")]
    [InlineData("isbn", "0-306-40615-2", "(01)09780306406157", "")]
    [InlineData("issn", "0264-3596", Gtin, "Warning gs1.repeated-ai")]
    [InlineData("databar", "09521234500025", "(10)A", "")]
    [InlineData("code-128", "0109521234500025", "(10)A", "Warning gs1.missing-ai")]
    public void A_retail_or_case_symbol_counts_as_01(string symbology, string data, string other, string expected) =>
        Assert.Equal(expected, Findings(Bars(data, 0, symbology), Bars(other, 60)));

    [Fact]
    public void A_label_can_opt_out_of_pairing() =>
        Assert.Empty(Sample.TryLayOut(Sample.Label(Bars("(02)09521234500025", 0), isOneItem: false)).Findings);

    [Fact]
    public void A_logistic_label_should_have_one_module() =>
        Assert.Equal("Warning gs1.mixed-modules", Findings(Bars(Gtin, 0, more: "'module': 0.375,"), Bars(Sscc, 40)));

    [Theory]
    [InlineData("gs1-128", Sscc, "'use': 'logistics', 'height': 31.75,", "")]
    [InlineData("gs1-128", Sscc, "'use': 'logistics', 'height': 31.5,", "Error barcode.height")]
    [InlineData("gs1-128", Sscc, "'height': 10,", "")]
    [InlineData("ean-13", "952123450002", "'use': 'retail', 'module': 0.375, 'height': 26,", "")]
    [InlineData("ean-13", "952123450002", "'use': 'retail', 'module': 0.5, 'height': 26,", "Error barcode.height")]
    [InlineData("ean-13", "952123450002", "'use': 'retail', 'height': 10, 'truncated': true,", "Warning barcode.height")]
    [InlineData("itf-14", "0952123450002", "'use': 'distribution', 'height': 32, 'bearers': 'frame',", "")]
    public void A_use_demands_a_height(string symbology, string data, string keys, string expected) =>
        Assert.Equal(expected, Findings(Bars(data, 0, symbology, keys)));

    [Theory]
    [InlineData("'type': 'line', 'x': 4.875, 'y': 0, 'x2': 4.875, 'y2': 90, 'thickness': 0.125", false)]
    [InlineData("'type': 'line', 'x': 5, 'y': 0, 'x2': 5, 'y2': 90, 'thickness': 0.125", true)]
    [InlineData("'type': 'box', 'x': 0, 'y': 0, 'width': 100, 'height': 100, 'thickness': 1, 'radius': 4", false)]
    [InlineData("'type': 'line', 'x': 0, 'y': 12, 'x2': 12, 'y2': 0, 'thickness': 0.3", false)]
    [InlineData("'type': 'text', 'x': 1, 'y': 20, 'size': 4, 'text': '{{v}}'", true)]
    [InlineData("'type': 'text', 'x': 40, 'y': 20, 'size': 4, 'text': 'Fixed'", true)]
    [InlineData("'type': 'text', 'x': 1, 'y': 4, 'size': 4, 'height': 30, 'width': 60, 'text': '{{v}}'", false)]
    public void Only_ink_intrudes_on_a_barcode(string other, bool intrudes)
    {
        foreach (var data in new[] { Sscc, "(00){{v}}" })
        {
            Assert.Equal(intrudes ? "Error barcode.quiet-zone" : "", Findings(Bars(data, 10, more: "'use': 'logistics',"), $"{{ {other} }}"));
            Assert.Equal(intrudes ? "Warning barcode.quiet-zone" : "", Findings($"{{ {other} }}", Bars(data, 10)));
        }
    }

    [Fact]
    public void A_warning_is_given_once_for_a_batch()
    {
        DiagnosticList findings = [];
        var layout = new LabelLayout(Label.Parse(Sample.Label(Bars("(10){{v}}", 0), isOneItem: true)), Sample.Plain, findings);
        Assert.All(["A", "B", "C"], lot => Assert.NotNull(layout.LayOut(DataRecord.Of([KeyValuePair.Create("v", lot)]), findings)));
        Assert.Equal("gs1.missing-ai", Assert.Single(findings).Code);
    }

    [Theory]
    [InlineData("gs1-qr")]
    [InlineData("gs1-data-matrix")]
    public void A_2d_symbol_can_show_its_elements(string symbology) =>
        Assert.Equal("", Findings(Bars(Gtin + "(17)271231(10)A", 0, symbology, "'use': 'retail', 'text': 'below',")));

    private static string Bars(string data, int y, string symbology = "gs1-128", string more = "") =>
        $"{{ 'type': 'barcode', 'symbology': '{symbology}', 'x': 5, 'y': {y}, {more} 'data': '{data}' }}".Replace('\'', '"');

    private static string Findings(params string[] elements) => string.Join(", ", Sample
        .TryLayOut(Sample.Label(string.Join(',', elements).Replace('\'', '"'), isOneItem: true), null, ("v", Sscc[4..]))
        .Findings.Select(finding => $"{finding.Severity} {finding.Code}"));
}

using PrintBridge.Labels.Layout.Barcodes;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Labels;

public class LinearLayoutTests
{
    private const string Gtin = "952123450001";
    private const string Case = "1952123450001";

    [Theory]
    [InlineData("'magnification': 80", 3)]
    [InlineData("'magnification': 150", 4)]
    [InlineData("'magnification': 200", 5)]
    public void Magnification_stays_within_its_range_after_snapping(string keys, int module) =>
        Assert.Equal(module, Mark("ean-13", Gtin, keys).Sizing.Module);

    [Fact]
    public void The_digits_1_2_7_and_8_are_corrected_by_a_thirteenth_from_seven_dots()
    {
        // 1, 2, 7 and 8 in set A; then 1, 7, 0 and the check digit 6 in set C.
        var plain = Mark("ean-8", "1278170", "'module': '7dots', 'digitCorrection': false").Rectangles().ToList();
        var corrected = Mark("ean-8", "1278170", "'module': '7dots'").Rectangles().ToList();

        Assert.Equal([0, 0, -1, -1, -1, -1, 1, 1, 1, 1, 0, 0, 1, 1, -1, -1, 0, 0, 0, 0, 0, 0], corrected.Zip(plain, (a, b) => a.Width - b.Width));
        Assert.Equal(plain[..12].Select(bar => bar.Right), corrected[..12].Select(bar => bar.Right));
        Assert.Equal(plain[12..].Select(bar => bar.X), corrected[12..].Select(bar => bar.X));
        Assert.Equal(0, Mark("ean-8", "1278170", "'module': '6dots'").Sizing.Correction);
    }

    [Fact]
    public void An_add_on_begins_under_its_digits_and_ends_with_the_guards()
    {
        var page = Sample.LayOut(Label("upc-a", "01234567890+12", "'addOnGap': 12"));
        var bars = page.Marks.OfType<BarcodeMark>().Single().Rectangles().ToList();

        Assert.Equal(12 * 3, bars[30].X - bars[29].Right);
        Assert.Equal(17, bars.Count(bar => bar.Bottom == bars[0].Bottom));
        Assert.All(page.Marks.OfType<TextMark>().TakeLast(2), digit => Assert.InRange(digit.Bounds.Bottom, 1, bars[30].Y - 1));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("'guardBars': 'level'", false)]
    [InlineData("'text': 'none'", false)]
    [InlineData("'text': 'none', 'guardBars': 'long', 'truncated': true, 'height': 9", true)]
    public void Guard_bars_are_long_with_text_below_or_on_request(string keys, bool areLong) =>
        Assert.Equal(areLong, Mark("ean-13", Gtin, keys).Sizing.GuardExtension > 0);

    [Theory]
    [InlineData("", 2, 8)]
    [InlineData("'bearers': 'frame'", 4, 39)]
    [InlineData("'bearers': 'frame', 'bearerThickness': 2, 'gauges': true, 'gaugeGap': 0.4", 10, 16)]
    [InlineData("'bearers': 'none'", 0, 0)]
    public void Bearers_touch_the_bars_and_leave_the_quiet_zones_clear(string keys, int parts, int thickness)
    {
        var page = Sample.LayOut(Label("itf-14", Case, keys));
        var bars = page.Marks.OfType<BarcodeMark>().Single().Bounds;
        var bearers = page.Marks.OfType<RectangleMark>().Select(mark => mark.Area).ToList();

        Assert.Equal((parts, thickness), (bearers.Count, bars.Y));
        Assert.All(bearers, part => Assert.True(part.Intersect(new(bars.X - 40, bars.Y, bars.Width + 80, bars.Height)).IsEmpty));
        Assert.All(bearers.Take(2), (part, i) => Assert.Equal((i == 0 ? 0 : bars.Bottom, thickness), (part.Y, part.Height)));
        Assert.True(page.Marks.OfType<TextMark>().Single().Bounds.Y > bars.Bottom + thickness);
    }

    [Theory]
    [InlineData("code-39", 4)]
    [InlineData("code-11", 6)]
    [InlineData("codabar", 4)]
    public void A_character_gap_widens_only_the_spaces_between_characters(string symbology, int gaps)
    {
        var (plain, spaced) = (Mark(symbology, "123").Rectangles().ToList(), Mark(symbology, "123", "'characterGap': 3").Rectangles().ToList());

        Assert.Equal(plain.Select((_, i) => i / (plain.Count / (gaps + 1)) * 2 * 3), spaced.Zip(plain, (a, b) => a.X - b.X));
    }

    [Theory]
    [MemberData(nameof(Sample.RequiredProfiles), MemberType = typeof(Sample))]
    public void Postal_codes_keep_their_prescribed_size(string id)
    {
        var profile = PrinterProfiles.Load(id);
        foreach (var rotation in (int[])[0, 90])
        {
            var zip = Snapped("postnet", "12345-6789", $"'rotation': {rotation}", profile);
            var (dpi, bars) = (zip.Grid, zip.Mark.Symbol.Plan(zip.Mark.Sizing).ToList());
            Assert.InRange(51 * dpi.Across / bars[^1].X, 20, 24);
            Assert.InRange((bars[0].Width / dpi.Across) + (zip.Gain / 25.4), 0.015, 0.025);
            Assert.InRange(bars.Max(bar => bar.Height) / dpi.Along, 0.115, 0.135);
            Assert.InRange(bars.Min(bar => bar.Height) / dpi.Along, 0.040, 0.060);

            var fim = Snapped("fim", "A", $"'rotation': {rotation}", profile).Mark;
            var last = fim.Symbol.Plan(fim.Sizing).Last();
            Assert.Equal(0.5, last.X / dpi.Across, 0.003);
            Assert.Equal(0.625, last.Height / dpi.Along, 0.005);
        }
    }

    [Fact]
    public void A_stated_quiet_zone_moves_the_bars_and_a_small_one_is_reported()
    {
        Assert.Equal(20 * 3, Mark("code-93", "A", "'quietZone': 20").Bounds.X);
        Assert.Empty(Sample.TryLayOut(Label("code-93", "A", "'quietZone': 10")).Findings);
        Assert.Equal("barcode.small-quiet-zone", Assert.Single(Sample.TryLayOut(Label("code-93", "A", "'quietZone': 9")).Findings).Code);
    }

    [Theory]
    [InlineData("code-128", "42", "'padTo': 5", "00042")]
    [InlineData("itf", "12-34 567", "'strip': true, 'cutTo': 6", "123456")]
    [InlineData("code-39", "aB*C", "'strip': true, 'padTo': 3", "0BC")]
    [InlineData("ean-8", "1-7+12", "'strip': true, 'padTo': 7", "0000017812")]
    [InlineData("qr", "a😀bc", "'cutTo': 2", "a😀")]
    [InlineData("data-matrix", "5 €é", "'strip': true, 'charset': 'latin-1'", "5 é")]
    [InlineData("gs1-128", "(10)A é1", "'strip': true", "10A1")]
    public void Data_is_stripped_cut_and_padded_on_request(string symbology, string data, string keys, string encoded) =>
        Assert.Equal(encoded, Mark(symbology, data, keys).Symbol.Data);

    [Theory]
    [InlineData("itf", "x", "'strip': true, 'padTo': 4", "barcode.empty")]
    [InlineData("itf", "12", "'padTo': 6, 'cutTo': 4", "barcode.option")]
    [InlineData("ean-13", Gtin, "'magnification': 100, 'module': 0.33", "barcode.option")]
    [InlineData("ean-13", Gtin, "'truncated': true", "barcode.option")]
    [InlineData("ean-13", Gtin + "+12", "'height': 2", "barcode.add-on")]
    [InlineData("ean-13", Gtin, "'use': 'retail', 'quietZone': 10", "barcode.small-quiet-zone")]
    [InlineData("itf-14", Case, "'use': 'distribution', 'bearers': 'none'", "barcode.option")]
    [InlineData("postnet", "12345", "'height': 9", "barcode.option")]
    [InlineData("postnet", "12345", "'width': 20", "barcode.no-room")]
    public void Options_that_cannot_be_met_are_refused(string symbology, string data, string keys, string code) =>
        Assert.Equal(code, Sample.Fault(Label(symbology, data, keys)).Code);

    [Fact]
    public void The_tolerance_of_itf_follows_its_module_and_ratio() =>
        Assert.Equal(0.0573, Snapped("itf", "12", "'module': 0.191, 'ratio': 2.5", At(2 * 25.4 / 0.191)).Tolerance!.Value, 4);

    [Theory]
    [InlineData(180, 0.214)]
    [InlineData(360, 0.107)]
    [InlineData(720, 0.053)]
    public void An_unsnapped_bar_could_be_off_by_half_a_dot(int dpi, double share) =>
        Assert.Equal(share, Snapped("ean-13", Gtin, "'module': 0.33", At(dpi)).UnsnappedError, 3);

    private static PrinterProfile At(double dpi) => Sample.Plain with { Resolution = new Resolution(dpi, dpi) };

    private static string Label(string symbology, string data, string keys) =>
        Sample.Label($"{{ {keys}{(keys.Length > 0 ? "," : "")} 'type': 'barcode', 'x': 0, 'y': 0, 'symbology': '{symbology}', 'data': '{data}' }}".Replace('\'', '"'));

    private static BarcodeMark Mark(string symbology, string data, string keys = "") =>
        Sample.LayOut(Label(symbology, data, keys)).Marks.OfType<BarcodeMark>().Single();

    private static SnappedBarcode Snapped(string symbology, string data, string keys, PrinterProfile profile) =>
        Sample.TryLayOut(Label(symbology, data, keys), profile).Label!.Barcodes.Single();
}

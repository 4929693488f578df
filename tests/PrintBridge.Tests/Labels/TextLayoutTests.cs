using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Labels;

public class TextLayoutTests
{
    private const string Long = "\"text\": \"The quick brown fox jumps over the lazy dog\", \"size\": 4, \"width\": 30";

    [Fact]
    public void Overflow_is_an_error_that_gives_the_size_needed() =>
        Assert.Matches(@"needs 7\d(\.\d)? mm × 4\.5 mm and its box is 30 mm × 10 mm", Sample.Fault(Label(Long + ", \"height\": 10")).Message);

    [Fact]
    public void Wrapping_breaks_between_words_and_loses_none() =>
        Assert.Equal(["The quick brown", "fox jumps over", "the lazy dog"], Lines(Long + ", \"fit\": \"wrap\"").Select(line => line.Text));

    [Fact]
    public void An_amount_keeps_its_sign() =>
        Assert.Equal(["Only", "4,95 €"], Lines("\"text\": \"Only 4,95 €\", \"size\": 4, \"width\": 18, \"fit\": \"wrap\"").Select(line => line.Text));

    [Fact]
    public void A_word_wider_than_the_box_is_cut_and_kept()
    {
        var lines = Lines("\"text\": \"Donaudampfschifffahrt\", \"size\": 4, \"width\": 15, \"fit\": \"wrap\"");

        Assert.Equal(3, lines.Count);
        Assert.Equal("Donaudampfschifffahrt", string.Concat(lines.Select(line => line.Text)));
    }

    [Theory]
    [InlineData("shrink", 1)]
    [InlineData("wrapShrink", 2)]
    public void Shrinking_fills_the_box_without_leaving_it(string fit, int count)
    {
        var lines = Lines(Long + $", \"height\": 7, \"fit\": \"{fit}\"");

        Assert.Equal(count, lines.Count);
        Assert.InRange(lines.Max(line => line.LineBox.Width), 225, 240);
        Assert.InRange(lines[^1].Bounds.Bottom, 80, 80 + 56);
    }

    [Fact]
    public void Shrinking_stops_at_the_smallest_size() =>
        Assert.Contains("minSize", Sample.Fault(Label(Long + ", \"fit\": \"shrink\", \"minSize\": 3")).Message);

    [Fact]
    public void Clipping_keeps_what_lies_in_the_box()
    {
        var whole = Sample.LayOut(Label(Long.Replace("30", "90"))).Rasterize();

        Dots.AssertSameInk(whole.Crop(new(0, 0, 80 + 240, 800)), Sample.LayOut(Label(Long + ", \"fit\": \"clip\"")).Rasterize());
    }

    [Fact]
    public void Alignment_places_the_line_in_its_box()
    {
        Assert.Equal(320, Lines("\"text\": \"x\", \"width\": 30, \"align\": \"right\"")[0].LineBox.Right);
        Assert.InRange(Lines("\"text\": \"x\", \"width\": 30, \"align\": \"center\"")[0].LineBox is var box ? box.X + box.Right : 0, 399, 400);
        Assert.InRange(Lines("\"text\": \"x\", \"height\": 30, \"verticalAlign\": \"bottom\"")[0].LineBox.Bottom, 319, 321);
    }

    [Theory]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void Rotation_turns_the_box_and_keeps_its_top_left(int degrees)
    {
        const string Keys = "\"text\": \"Fg\\nl\", \"size\": 5, \"width\": 30, \"height\": 15, \"reverse\": true, \"underline\": true";
        var upright = Sample.LayOut(Label(Keys)).Rasterize().Crop(new(80, 80, 240, 120));
        var turned = Sample.LayOut(Label($"{Keys}, \"rotation\": {degrees}")).Rasterize();

        Assert.InRange(upright.CountInk(), 27_000, 28_700);
        Dots.AssertSameInk(upright.Turn((Rotation)degrees), turned.Crop(new(80, 80, 700, 700)));
    }

    [Fact]
    public void Text_keeps_its_physical_size_on_a_grid_that_is_not_square()
    {
        var profile = PrinterProfiles.Load("generic-escp-24");

        var upright = Sample.LayOut(Label("\"text\": \"HHHH\", \"size\": 10"), profile).Marks[0].Bounds;
        var turned = Sample.LayOut(Label("\"text\": \"HHHH\", \"size\": 10, \"rotation\": 90"), profile).Marks[0].Bounds;

        Assert.Equal(upright.Width / 2.0, turned.Height, 2.0);
        Assert.Equal(upright.Height * 2.0, turned.Width, 3.0);
    }

    [Fact]
    public void A_resident_font_is_used_unless_the_label_names_a_font()
    {
        var profile = PrinterProfiles.Load("zebra-zd421-203");

        Assert.NotNull(((TextMark)Sample.LayOut(Label("\"text\": \"Lot\""), profile).Marks[0]).Font.Resident);
        Assert.Null(((TextMark)Sample.LayOut(Label("\"text\": \"Lot\", \"font\": \"Arial\""), profile).Marks[0]).Font.Resident);
    }

    [Fact]
    public void A_glyph_that_no_font_has_is_an_error_naming_it() =>
        Assert.Contains("\"漢\" (U+6F22)", Sample.Fault(Label("\"text\": \"a漢\"")).Message);

    [Fact]
    public void Text_that_runs_past_the_edge_lies_off_the_label() =>
        Assert.Equal("layout.off-label", Sample.Fault(Label("\"text\": \"WWWWWWWW\", \"size\": 15")).Code);

    private static string Label(string keys) => Sample.Label($$"""{ "type": "text", "x": 10, "y": 10, {{keys}} }""");

    private static List<TextMark> Lines(string keys) => [.. Sample.LayOut(Label(keys)).Marks.OfType<TextMark>()];
}

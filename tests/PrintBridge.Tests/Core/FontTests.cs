using System.Text;
using PrintBridge.Fonts;
using PrintBridge.Fonts.Resident.Zpl;

namespace PrintBridge.Tests.Core;

public class FontTests
{
    private static readonly Font Sans = OutlineFont.Get(EmbeddedFonts.Find("Liberation Sans")!.Value, 100, 100);
    private static readonly Font DejaVu = OutlineFont.Get(EmbeddedFonts.Find("DejaVu Sans")!.Value, 100, 100);

    [Fact]
    public void Every_style_of_the_fallback_prints_all_of_Latin_1() => Assert.All([false, true], isBold => Assert.True(
        OutlineFont.Get(EmbeddedFonts.Find("OCR-A")!.Value, 10, 10, isBold)
            .Covers(string.Concat(Enumerable.Range(0, 256).Select(code => (char)code).Where(character => !char.IsControl(character))))));

    [Fact]
    public void Font_0_is_measured_without_drawing_as_it_is_drawn()
    {
        var measured = Enumerable.Range(0, 0x3000).Select(code => new Rune(code)).Where(rune => ZplScalableGlyphs.AdvanceOf(rune) is not null)
            .ToList();

        Assert.True(measured.Count > 90);
        Assert.All(measured, rune => Assert.Equal(ZplScalableGlyphs.Find(rune)!.Advance, ZplScalableGlyphs.AdvanceOf(rune)));
    }

    [Fact]
    public void Accents_are_joined_and_parted_whatever_the_hosts_globalization()
    {
        Assert.Equal("Việt é x\u0301 \u0301😀\u0301", Accents.Compose("Vie\u0323\u0302t e\u0301 x\u0301 \u0301😀\u0301"));
        Assert.Equal("ecß", string.Concat("ệčß".EnumerateRunes().Select(Accents.BaseLetter)));
    }

    [Fact]
    public void Pairs_are_kerned() => Assert.True(Sans.Measure("AV") < Sans.Measure("A") + Sans.Measure("V") - 5);

    [Fact]
    public void A_combining_accent_joins_its_letter() => Assert.Equal(Sans.Place("é"), Sans.Place("e\u0301"));

    [Fact]
    public void Arabic_letters_take_their_joined_forms() => Assert.Empty(Glyphs(DejaVu, "ببب").Intersect(Glyphs(DejaVu, "ب")));

    [Theory]
    [InlineData("אבג", "גבא")]
    [InlineData("ab אב 12.5 גד", "ab דג 12.5 בא")]
    [InlineData("אב cd 34 ג", "ג cd 34 בא")]
    public void Right_to_left_text_is_set_in_visual_order(string text, string visual) =>
        Assert.Equal(visual.SelectMany(character => Glyphs(DejaVu, character.ToString())), Glyphs(DejaVu, text));

    [Fact]
    public void Thin_strokes_survive_at_small_sizes()
    {
        for (var em = 7.0; em < 16; em += 0.5)
        {
            var stem = OutlineFont.Get(EmbeddedFonts.Find("Liberation Sans")!.Value, em, em).Place("l")[0].Glyph.Image();

            Assert.True(stem.CountInk() >= Math.Floor(0.7 * em), $"em {em}");
        }
    }

    private static IEnumerable<Glyph> Glyphs(Font font, string text) => font.Place(text).Select(placed => placed.Glyph);
}

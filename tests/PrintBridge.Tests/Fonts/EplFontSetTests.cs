using PrintBridge.Fonts;
using PrintBridge.Fonts.Resident;
using PrintBridge.Fonts.Resident.Epl;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Units;

namespace PrintBridge.Tests.Fonts;

public sealed class EplFontSetTests
{
    private static readonly PrinterProfile Printer = PrinterProfiles.Load("zebra-lp2844");

    [Theory]
    [InlineData("Müller", 12, false, "1", 1)]
    [InlineData("Müller", 22.6, false, "4", 1)]
    [InlineData("Müller", 48, false, "4", 2)]
    [InlineData("Müller", 60, false, "3", 3)]
    [InlineData("LOT 7", 58, true, "5", 1)]
    public void The_nearest_font_with_the_finest_dots_is_chosen(string text, double em, bool bold, string name, int multiplier) =>
        Assert.Equal(new(name, multiplier, multiplier), Choose(text, em, bold)?.Resident);

    [Theory]
    [InlineData("No such size", 28, false, false)]
    [InlineData("Too blocky", 144, false, false)]
    [InlineData("Italic", 24, false, true)]
    [InlineData("BOLD", 24, true, false)]
    [InlineData("Lower case", 60, true, false)]
    [InlineData("Łódź", 24, false, false)]
    [InlineData("5 €", 24, false, false)]
    [InlineData("A\tB", 24, false, false)]
    [InlineData("📦", 24, false, false)]
    public void Text_that_no_font_really_has_is_left_to_be_drawn(string text, double em, bool bold, bool italic) =>
        Assert.Null(Choose(text, em, bold, italic));

    [Theory]
    [InlineData(203.2, new[] { 10, 12, 14, 16, 36 }, new[] { 12, 16, 20, 24, 48 })]
    [InlineData(300, new[] { 12, 16, 20, 24, 48 }, new[] { 20, 28, 36, 44, 80 })]
    public void Every_character_stays_inside_the_cell_of_the_manual(double dpi, int[] advances, int[] heights)
    {
        foreach (var (face, advance, height) in EplFace.For(new(dpi, dpi)).Zip(advances, heights))
        {
            foreach (var character in "AWQ0ÅÉÇ/gj_|".Where(character => face.Has(new(character))))
            {
                var mark = new TextMark($"{character}", face.Magnified(2, 3), default);
                Assert.Equal((advance * 2, height * 3), (mark.LineBox.Width, mark.LineBox.Height));
                Assert.True(!mark.Bounds.IsEmpty && mark.LineBox.Contains(mark.Bounds), $"{character} in font {face.Name}");
            }
        }
    }

    private static Font? Choose(string text, double em, bool bold, bool italic = false) =>
        ResidentFonts.Choose(new(text, em, em, bold, italic, Rotation.None, IsWhite: false), Printer);
}

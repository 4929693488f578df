using PrintBridge.Fonts;
using PrintBridge.Fonts.Resident;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Tests.Support;
using PrintBridge.Units;
using static PrintBridge.Tests.Drivers.Pcl.PclDriverTests;

namespace PrintBridge.Tests.Drivers.Pcl;

public class PclResidentTextTests
{
    private static readonly PrinterProfile Laser = PrinterProfiles.Load("hp-laserjet-m404");

    [Theory]
    [InlineData("Arial", 0, "\e(19U\e(s1p12v0s3b16602T\e*p858x900YM\u00FCller 5 \u0080\f")]
    [InlineData("Times New Roman", 90, "\e(19U\e(s1p12v0s3b16901T\e*p858x900Y\e&a270P\e9M\u00FCller 5 \u0080\e&a0P\f")]
    [InlineData("Courier", 270, "\e(19U\e(s0p10h0s3b4099T\e*p858x900Y\e&a90P\e9M\u00FCller 5 \u0080\e&a0P\f")]
    public void Text_selects_its_symbol_set_font_and_direction(string typeface, int degrees, string expected)
    {
        var profile = Laser with { ResidentFonts = [typeface] };
        var text = new TextMark("Müller 5 €", Choose(profile, "Müller 5 €", bold: true)!, new(1000, 900, (Rotation)degrees));
        Assert.Contains(expected, Text(profile, Sheet(profile, text)), StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_font_gives_only_its_size_its_weight_and_what_else_differs()
    {
        Font arial = Choose(Laser, "a")!, courier = Choose(Laser with { ResidentFonts = ["Courier"] }, "a")!;
        Font[] fonts = [arial, Choose(Laser, "a", 50, bold: true)!, Choose(Laser, "a", italic: true)!, courier, arial];
        var page = Sheet(Laser, [.. fonts.Select((font, line) => new TextMark("a", font, new(1000, 200 * (line + 1), Rotation.None)))]);

        Assert.Equal(
            ["19U", "s1p12v0s0b16602T", "s6v3B", "s12v1s0B", "s0p10h0s0b4099T", "s1p12v0b16602T"],
            Text(Laser, page).Split('\e').Where(command => command.StartsWith('(')).Select(command => command[1..]));
        var printed = Assert.Single(Wire.Print(Laser, Wire.Write(Laser, page)));
        Assert.Equal(fonts.Select(font => font.Resident), printed.Marks.Cast<TextMark>().Select(text => text.Font.Resident));
    }

    [Theory]
    [InlineData("Arial", 1252, "A^XZ~JA_5E>8\\&\" é\\")]
    [InlineData("Times New Roman", 1250, "Łódź @PJL")]
    [InlineData("Courier", 850, "Größe 7")]
    public void Text_comes_back_as_text_in_all_rotations_and_corners(string typeface, int codePage, string words)
    {
        var profile = Laser with { ResidentFonts = [typeface], CodePage = codePage };
        var font = Choose(profile, words, em: 77, italic: true)!;
        var width = (int)font.Measure(words) + 1;
        TextMark[] marks =
        [
            new(words, font, new(101, 201, Rotation.None)), new(words, font, new(4780, 6910 - width, Rotation.Quarter)),
            new(words, font, new(4859, 130, Rotation.Half)), new(words, font, new(180, 6910, Rotation.ThreeQuarters)),
        ];

        var printed = Assert.Single(Wire.Print(profile, Wire.Write(profile, Sheet(profile, marks))));

        Assert.Equal(marks.Select(mark => (mark.Text, mark.Placement)), printed.Marks.Cast<TextMark>().Select(mark => (mark.Text, mark.Placement)));
        Dots.AssertEqual(Sheet(profile, marks).Rasterize(), printed.Rasterize());
    }

    [Fact]
    public void Text_that_is_inverted_in_part_or_leaves_the_sheet_is_drawn()
    {
        var font = Choose(Laser, "Fragile")!;
        var page = Sheet(
            Laser,
            new TextMark("Fragile", font, new(500, 500, Rotation.None)),
            new RectangleMark(new(600, 400, 90, 150)) { Paint = Paint.Invert },
            new TextMark("Fragile", font, new(4800, 900, Rotation.None)));

        var printed = Assert.Single(Wire.Print(Laser, Wire.Write(Laser, page)));

        Assert.Empty(printed.Marks.OfType<TextMark>());
        Dots.AssertEqual(page.Rasterize(), printed.Rasterize());
    }

    [Theory]
    [InlineData("Łódź", 100)]
    [InlineData("a\eE", 100)]
    [InlineData("soft\u00ADhyphen", 100)]
    [InlineData("tiny", 30)]
    public void There_is_no_resident_font_for_what_the_printer_would_set_otherwise(string text, double em) => Assert.Null(Choose(Laser, text, em));

    // Arial's A and V are 667/1000 em, Times New Roman's 722, and all of Courier 600.
    [Theory]
    [InlineData("Arial", 133.4)]
    [InlineData("Times New Roman", 144.4)]
    [InlineData("Courier", 120)]
    public void Advances_are_those_of_the_printers_typeface_without_kerning(string typeface, double expected) =>
        Assert.Equal(expected, Choose(Laser with { ResidentFonts = [typeface] }, "AV")!.Measure("AV"), 0.1);

    private static Font? Choose(PrinterProfile profile, string text, double em = 100, bool bold = false, bool italic = false) =>
        ResidentFonts.Choose(new(text, em, em, bold, italic, Rotation.None, false), profile);
}

using System.Text;
using PrintBridge.Diagnostics;
using PrintBridge.Emulator;
using PrintBridge.Emulator.Limits;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Emulator.Epl;

public sealed class EplStorageTests
{
    private const string Text = "A0,0,0,1,1,1,N,";

    private static readonly PrinterProfile Printer = PrinterProfiles.Load("zebra-lp2844");

    [Fact]
    public void A_form_is_filled_and_its_counter_steps_after_each_set()
    {
        var pages = Print($"FK\"f\"\nFS\"f\"\nV00,4,R,\"\"\nV01,2,N,\"\"\nC0,3,N,+2,\"\"\nq400\n{Text}V00\"-\"V01C0\"-\"C0+1\nFE\n"
            + "FR\"f\"\n?\nP1\n\n08\nP2,3\n?\n\nx\n\nP1\n");

        Assert.Equal([("  P1-008-009", 3), ("  P1-010-011", 3), ("  P1-x012-013", 1)], pages.Select(page => (TextOf(page), page.Copies)));
        Assert.All(pages, page => Assert.Equal(400, page.Width));
    }

    [Fact]
    public void PA_prints_when_the_last_value_arrives_and_N_ends_the_form()
    {
        var pages = Print($"FS\"f\"\nV00,2,N,\"\"\n{Text}V00\nPAV00\nFE\nFR\"f\"\n?\n12\nN\nP1\n");

        Assert.Equal([("12", 12), ("", 1)], pages.Select(page => (TextOf(page), page.Copies)));
    }

    [Theory]
    [InlineData("", "TD\" \"TT", "01-31-2025 13:45:30")]
    [InlineData("TS02,28,24,15,04,05\nTDdd me y2\nTTh:m+\n", "TD+01\" \"TT", "29 FEB 24 03:04 PM")]
    [InlineData("I7,2,001\n", "\"Gr|~e\"", "Größe")]
    [InlineData("I7,2,001\nI8,0,001\n", "\"|~\"", "|~")]
    public void Data_follows_the_clock_and_the_character_set(string settings, string data, string printed) =>
        Assert.Equal(printed, TextOf(Print($"{settings}N\n{Text}{data}\nP1\n").Single()));

    [Fact]
    public void A_label_that_will_really_be_printed_has_the_running_clock()
    {
        var settings = new EmulatorSettings(Emulators.GenericProfile(PrinterLanguage.Epl)) { Time = new StoppedTime() };

        var pages = Emulators.Run(Wire.Bytes($"N\n{Text}TD\nP1\n"), settings, []);

        Assert.Equal("06-15-2031", TextOf(pages.Single()));
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("")]
    public void A_stored_PCX_is_printed_dot_for_dot(string separator)
    {
        var image = Dots.Noise(21, 9, 1);
        var file = Encoding.Latin1.GetString(Pcx.Of(image));

        Dots.AssertSameInk(image, Print($"GK\"*\"\nGM\"g\"{file.Length}{separator}{file}N\nGG0,0,\"g\"\nP1\n").Single().Rasterize());
    }

    [Fact]
    public void A_soft_font_is_printed_dot_for_dot() => Dots.AssertSameInk(
        Dots.From("....#.#..##......#.#", "#.......#....#......"),
        Print("ES\"a\"\u0002\0\u0002A\u0008\u0001\n\u0080B\u0005\u0001\u0060\u0080\nN\nA0,0,0,a,1,1,N,\"ABA\"\nP1\n").Single().Rasterize());

    [Theory]
    [InlineData("X30,40,2,10,20", 10, 20, 20, 20, 144)]
    [InlineData("LS10,10,3,50,10", 10, 10, 40, 3, 120)]
    [InlineData("LS10,10,4,11,50", 10, 10, 5, 40, 160)]
    public void Boxes_and_lines_lie_between_their_ends(string line, int x, int y, int width, int height, int ink)
    {
        var image = Print($"N\n{line}\nP1\n").Single().Rasterize();

        Assert.Equal((new DotRect(x, y, width, height), ink), (image.InkBounds(), image.CountInk()));
    }

    [Theory]
    [InlineData("FR\"f\"\n", "epl.missing-form", Severity.Error)]
    [InlineData("FS\"f\"\nLO1,1,1,1\n", "epl.unfinished-form", Severity.Error)]
    [InlineData("FS\"f\"\nFR\"f\"\nFE\nFR\"f\"\n", "epl.in-form", Severity.Warning)]
    [InlineData("FS\"f\"\nFE\nFS\"f\"\nFE\n", "epl.duplicate-name", Severity.Warning)]
    [InlineData("FS\"f\"\nV00,2,N,\"\"\nFE\nFR\"f\"\n?\nabc\n", "epl.value", Severity.Warning)]
    [InlineData("FS\"f\"\nV00,2,N,\"\"\nFE\nFR\"f\"\n?\n", "emulator.truncated", Severity.Error)]
    [InlineData("GG1,1,\"g\"\n", "epl.missing-graphic", Severity.Warning)]
    [InlineData("b1,1,Q,s100,\"x\"\n", "epl.syntax", Severity.Warning)]
    [InlineData("b1,1,P,50,50,\"x\"\n", "epl.barcode-data", Severity.Warning)]
    [InlineData("P0\n", "epl.syntax", Severity.Error)]
    public void A_fault_is_reported_once(string job, string code, Severity severity) =>
        Assert.Equal([(code, severity)], Wire.Emulate(Printer, Wire.Bytes(job)).Findings.Select(finding => (finding.Code, finding.Severity)));

    [Theory]
    [InlineData(10, "epl.too-large", WorkBudget.MaxSerialLabels)]
    [InlineData(65535, "emulator.too-much-work", 366)]
    public void A_run_of_counted_labels_stops_at_a_limit(int length, string code, int labels)
    {
        var (pages, findings) = Wire.Emulate(Printer, Wire.Bytes($"Q{length},24\nFS\"f\"\nC0,9,N,+1,\"\"\nFE\nFR\"f\"\n?\n1\nP65535\n"));

        Assert.Equal((code, labels), (findings.Single().Code, pages.Count));
    }

    private static string TextOf(Page page) => string.Concat(page.Marks.OfType<TextMark>().Select(mark => mark.Text));

    // A byte at a time, which is the harder way.
    private static List<Page> Print(string job)
    {
        var (pages, findings) = Wire.Emulate(Printer, Wire.Bytes(job), 1);
        Assert.Empty(findings);
        return pages;
    }

    private sealed class StoppedTime : TimeProvider
    {
        public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

        public override DateTimeOffset GetUtcNow() => new(2031, 6, 15, 12, 0, 0, TimeSpan.Zero);
    }
}

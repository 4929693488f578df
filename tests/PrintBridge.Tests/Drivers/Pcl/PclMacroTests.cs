using System.Text;
using PrintBridge.Compiler;
using PrintBridge.Diagnostics;
using PrintBridge.Drivers.Pcl;
using PrintBridge.Fonts.Resident;
using PrintBridge.Labels;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Records;
using PrintBridge.Tests.Support;
using PrintBridge.Units;
using static PrintBridge.Tests.Drivers.Pcl.PclDriverTests;

namespace PrintBridge.Tests.Drivers.Pcl;

public class PclMacroTests
{
    private const string Define = "\e&f32719y0X";
    private const string Run = "\e&f2X";

    private static readonly PrinterProfile Laser = PrinterProfiles.Load("hp-laserjet-m404") with { Resolution = new(150, 150) };
    private static readonly BitmapMark Logo = new(100, 100, Dots.Noise(200, 50, 1));

    [Fact]
    public void Seeded_batches_have_the_same_dots_with_and_without_macros_and_never_more_bytes()
    {
        var stored = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var font = ResidentFonts.Choose(new("Lot", 30, 30, false, false, Rotation.None, false), Laser)!;
            var blank = Sheet(Laser, new TextMark("Lot", font, new(random.Next(60, 300), random.Next(60, 200), (Rotation)(seed % 4 * 90))));

            // Marks are scattered over the whole width, where the logical page slides, or crowded into a corner.
            var pages = MixedMarks.Batch(random, blank, random.Next(2, 7), seed % 2 == 0 ? blank.Width : 400, 250).ToList();

            var job = AssertSameAsPlain(pages);

            stored += Count(job, Define) > 0 ? 1 : 0;
        }

        Assert.InRange(stored, 30, 60);
    }

    [Fact]
    public void What_sheets_share_is_sent_once_whatever_their_copies()
    {
        var job = AssertSameAsPlain([Sheet(Laser, Logo, Rule(1)) with { Copies = 1200 }, Sheet(Laser, Rule(2), Logo), Sheet(Laser, Logo, Rule(3))]);

        Assert.Equal((1, 1, 4), (Count(job, Define), Count(job, "\e*r200s1A"), Count(job, Run)));
    }

    [Fact]
    public void Nothing_is_stored_for_one_label_for_too_little_for_too_much_or_against_the_profile()
    {
        var photograph = new BitmapMark(60, 60, Dots.Noise(1100, 1000, 1));
        Page[][] jobs =
        [
            [Sheet(Laser, Logo) with { Copies = 2000 }],
            [Sheet(Laser, Rule(0), Rule(1)), Sheet(Laser, Rule(0), Rule(2))],
            [Sheet(Laser, photograph, photograph with { Y = 600 }), Sheet(Laser, photograph, photograph with { Y = 600 })],
        ];

        Assert.All(jobs, pages => Assert.Equal(Wire.Write(Laser with { StoresFormats = false }, pages), Wire.Write(Laser, pages)));
        Assert.Equal(0, Count(Wire.Write(Laser with { StoresFormats = false }, Sheet(Laser, Logo), Sheet(Laser, Logo)), "\e&f"));
    }

    [Theory]
    [InlineData((int)Paint.White)]
    [InlineData((int)Paint.Invert)]
    public void A_shared_mark_stays_above_a_changing_one_that_does_not_print_black_and_below_one_that_comes_later(int paint)
    {
        Mark Cover(int label) => new RectangleMark(new(120 + label, 110, 40, 20)) { Paint = (Paint)paint };

        Assert.Equal(0, Count(AssertSameAsPlain([Sheet(Laser, Cover(1), Logo), Sheet(Laser, Cover(2), Logo)]), Define));
        Assert.Equal(2, Count(AssertSameAsPlain([Sheet(Laser, Logo, Cover(1)), Sheet(Laser, Logo, Cover(2)), Sheet(Laser, Cover(3), Logo)]), Run));
    }

    [Fact]
    public void A_value_that_neighbouring_records_share_by_chance_does_not_make_the_logo_go_out_again_and_again()
    {
        var job = AssertSameAsPlain([.. Enumerable.Range(0, 12).Select(label => Sheet(Laser, Logo, Rule(label / 2)))]);

        Assert.Equal((2, 12), (Count(job, Define), Count(job, Run)));
    }

    [Fact]
    public void The_macro_ends_with_the_job_and_a_sites_own_macro_outlives_it()
    {
        var site = Wire.Bytes("\eE\e&f1y0X\e*p300x300Y\e*c9a9b0P\e&f1X\e&f10X");
        var after = Wire.Bytes($"\eE\e&f1y2X\e&f{PclMacroStore.Id}y2X\f");

        var (pages, findings) = Wire.Emulate(Laser, [.. site, .. Wire.Write(Laser, Sheet(Laser, Logo), Sheet(Laser, Logo)), .. after]);

        Assert.IsType<RectangleMark>(Assert.Single(pages[2].Marks));
        Assert.Contains($"no macro {PclMacroStore.Id}", Assert.Single(findings, finding => finding.Severity != Severity.Note).Message);
    }

    [Fact]
    public void Sheets_of_labels_share_their_fixed_elements_from_the_first_full_one()
    {
        var label = Label.Parse("""
            { "version": 1, "width": 63.5, "height": 38.1, "sheet": "avery-l7160", "elements": [
              { "type": "text", "x": 5, "y": 5, "size": 4, "text": "Return to the sender" },
              { "type": "ellipse", "x": 5, "y": 20, "width": 10, "height": 10 },
              { "type": "text", "x": 20, "y": 20, "size": 4, "text": "{{number}}" }] }
            """);
        var records = Enumerable.Range(0, 3 * 21).Select(number => DataRecord.Of([KeyValuePair.Create("number", $"{number}")]));
        var sheets = JobCompiler.Pages(label.OnSheet(null, label.Filling with { Start = 20 }), Laser, records, 1, []).ToList();

        var job = AssertSameAsPlain(sheets);

        Assert.Equal([2, 21, 21, 19], sheets.Select(sheet => sheet.Labels));
        Assert.Equal((1, 2, 2 + 21 + 19), (Count(job, Define), Count(job, Run), Count(job, "Return to the sender")));
    }

    private static RectangleMark Rule(int place) => new(new(100, 300 + (10 * place), 200, 2));

    private static int ResidentTexts(Page sheet) => sheet.Marks.Count(mark => mark is TextMark);

    private static int Count(byte[] job, string command) => job.AsSpan().Count(Encoding.Latin1.GetBytes(command));

    private static byte[] AssertSameAsPlain(List<Page> pages)
    {
        byte[] job = Wire.Write(Laser, pages), plain = Wire.Write(Laser with { StoresFormats = false }, pages);
        List<Page> printed = Wire.Print(Laser, job), expected = Wire.Print(Laser, plain);

        Assert.InRange(job.Length, 0, plain.Length);
        Assert.Equal(expected.Select(sheet => sheet.Copies), printed.Select(sheet => sheet.Copies));
        Assert.Equal(expected.Select(ResidentTexts), printed.Select(ResidentTexts));
        var planned = pages.SelectMany(page => Enumerable.Repeat(page, (page.Copies + 998) / 999));
        foreach (var (page, withMacros, without) in planned.Zip(printed, expected))
        {
            Dots.AssertEqual(without.Rasterize(), withMacros.Rasterize());
            Dots.AssertEqual(page.Rasterize(), withMacros.Rasterize());
        }

        return job;
    }
}

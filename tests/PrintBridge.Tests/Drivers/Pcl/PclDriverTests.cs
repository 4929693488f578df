using System.Text;
using PrintBridge.Drivers;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Drivers.Pcl;

public class PclDriverTests
{
    private static readonly PrinterProfile A4 = PrinterProfiles.Load("generic-pcl-300");
    private static readonly LinearSymbol Bars =
        new() { Symbology = "bars", Data = "", Caption = "", QuietZone = default, Elements = [2, 1, 1, 3, 4, 1, 1] };

    private static readonly MatrixSymbol Matrix =
        new() { Symbology = "matrix", Data = "", Caption = "", QuietZone = default, Modules = Dots.Noise(12, 12, 1) };

    public static TheoryData<string, int> Sheets { get; } =
        [.. Paper.All.Select(paper => (paper.Name, 150)), ("a4", 300), ("letter", 300), ("a4", 600), ("letter", 600)];

    [Fact]
    public void A_job_states_its_setup_and_sends_bars_as_rectangles() => Assert.Equal(
        "\e%-12345X@PJL JOB NAME=\"PrintBridge\"\r\n@PJL SET RESOLUTION=300\r\n@PJL ENTER LANGUAGE=PCL\r\n"
        + "\eE\e&l0S\e&l26A\e&l0O\e&l0l0E\e&l0Z\e&u300D\e*t300R\e*r0F\e&l2X\e&l0U"
        + "\e*p29x200Y\e*c6a50bP\e*p38X\e*c3aP\e*p65X\e*cP\e*p50X\e*c12aP"
        + "\f\eE\e%-12345X@PJL EOJ NAME=\"PrintBridge\"\r\n\e%-12345X",
        Text(A4, Sheet(A4, new BarcodeMark(Bars, new(3, 50), new(100, 200, Rotation.None))) with { Copies = 2 }));

    [Fact]
    public void The_cursor_moves_by_a_distance_where_that_is_shorter() => Assert.Contains(
        "\e*p1000x60Y\e*c2a2bP\e*p+9X\e*cP\e*p-9X\e*cP\e*p1200X\e*cP\e*p62Y\e*c1P\f",
        Text(A4, Sheet(A4, [Dot(1000, 60), Dot(1009, 60), Dot(1000, 60), Dot(1200, 60), Dot(1200, 62) with { Paint = Paint.White }])),
        StringComparison.Ordinal);

    [Fact]
    public void Each_raster_row_takes_its_shortest_mode_and_the_image_is_cropped_to_its_ink()
    {
        var image = new MonoBitmap(200, 9);
        image.Fill(new(8, 1, 80, 2));
        image.SetRow(5, [0, 0x12, 0x34, 0x56, 0x78, 0x9A, 0xBC, 0xDE, 0xF0, 0x11, 0x22]);
        image.SetRow(6, [0, 0x80]);
        Assert.Contains(
            "\e*p37x201Y\e*r80s1A\e*b2m2W\u00F7\u00FF\e*b3mW\e*b2ym10W\u00124Vx\u009A\u00BC\u00DE\u00F0\u0011\"\e*b1W\u0080\e*rB",
            Text(A4, Sheet(A4, new BitmapMark(100, 200, image))),
            StringComparison.Ordinal);

        var stripes = Sheet(A4, new BitmapMark(100, 200, Dots.Noise(64, 1, 3).Magnify(1, 3)));
        Assert.Matches("(?s)\e\\*bm8W.{8}\e\\*b3mW\e\\*bW\e\\*rB", Text(A4, stripes));
        Assert.DoesNotContain("3m", Text(A4 with { Compression = [Compression.RunLength] }, stripes), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Sheets))]
    public void Random_sheets_come_back_dot_for_dot(string paper, int dpi)
    {
        var random = new Random(dpi + paper[^1]);
        Compression[][] choices = [[Compression.RunLength, Compression.DeltaRow], [Compression.RunLength], [Compression.DeltaRow], []];
        foreach (var compression in choices.Take(dpi == 300 ? choices.Length : 1))
        {
            var profile = On(paper, dpi) with { Compression = compression };
            var area = Sheet(profile).Area;
            var fullWidth = new FrameMark(new(random.Next(40), 20, area.Width - 40, 200), 9, 9, random.Next(2) * 30, 30)
            {
                Paint = (Paint)random.Next(3),
            };
            Page[] pages =
            [
                Sheet(profile, [.. MixedMarks.Scatter(random, area.Width, 300, profile.Resolution, 60), fullWidth]),
                Sheet(profile, [.. MixedMarks.Scatter(random, area.Width, area.Height, profile.Resolution, 30)]),
            ];

            var printed = Wire.Print(profile, Wire.Write(profile, pages));

            Assert.Equal(pages.Length, printed.Count);
            Assert.All(pages.Zip(printed), pair => Dots.AssertEqual(pair.First.Rasterize(), pair.Second.Rasterize()));
        }
    }

    [Theory]
    [InlineData("a4", 300, 100, "\e&l0U\e*p29x60Y")]
    [InlineData("letter", 300, 100, "\e&l0U\e*p25x60Y")]
    [InlineData("a4", 600, 100, "\e&l-50.4U\e*px60Y")]
    [InlineData("letter", 600, 100, "\e&l-60U\e*px60Y")]
    [InlineData("letter", 600, 4990, "\e&l60U\e*p4790x60Y")]
    public void A_mark_lies_at_its_distance_from_the_edge_of_any_paper(string paper, int dpi, int x, string expected)
    {
        var profile = On(paper, dpi);
        var mark = new RectangleMark(new(x, 60, 10, 10));

        Assert.Contains(expected, Text(profile, Sheet(profile, mark)), StringComparison.Ordinal);
        Assert.Equal([mark], Assert.Single(Wire.Print(profile, Wire.Write(profile, Sheet(profile, mark)))).Marks);
    }

    [Fact]
    public void Images_of_every_width_modulo_8_and_one_wider_than_the_logical_page_are_whole()
    {
        var narrow = Enumerable.Range(1, 17).Select(width => new BitmapMark(width * 51, 60, Dots.Noise(width, 20, width)));
        var page = Sheet(A4, [.. narrow, new BitmapMark(50, 99, Dots.Noise(2380, 400, 1))]);
        Dots.AssertEqual(page.Rasterize(), Assert.Single(Wire.Print(A4, Wire.Write(A4, page))).Rasterize());
    }

    [Fact]
    public void State_left_by_an_earlier_job_changes_nothing()
    {
        const string leftover = "\e%-12345X@PJL DEFAULT DUPLEX=ON\r\n@PJL DEFAULT COPIES=3\r\n"
            + "@PJL DEFAULT PAPER=LEGAL\r\n@PJL DEFAULT ORIENTATION=LANDSCAPE\r\n"
            + "\e%-12345X\e&l1s90u90z2d3E\e&u96D\e&a90P\e*t75R\e*b1M\e*r8S";
        var page = Sheet(A4, [.. MixedMarks.Scatter(new(7), 900, 900, A4.Resolution, 20), new RectangleMark(new(50, 50, 9, 9))]);

        var printed = Wire.Print(A4, [.. Wire.Bytes(leftover), .. Wire.Write(A4, page, page)]);

        Assert.Equal([1, 1], printed.Select(sheet => sheet.Copies));
        Assert.All(printed, sheet => Dots.AssertEqual(page.Rasterize(), sheet.Rasterize()));
    }

    [Fact]
    public void Copies_beyond_what_printers_count_repeat_the_sheet() => Assert.Equal(
        [999, 999, 2, 1], Wire.Print(A4, Wire.Write(A4, Sheet(A4) with { Copies = 2000 }, Sheet(A4))).Select(sheet => sheet.Copies));

    [Fact]
    public void The_reported_route_is_the_one_taken()
    {
        BarcodeMark[] barcodes = [new(Bars, new(3, 50), new(99, 99, Rotation.None)), new(Matrix, new(3, 3), new(99, 99, Rotation.None))];
        Assert.Equal(
            [(BarcodeRoute.Rectangles, false), (BarcodeRoute.Graphic, true)],
            barcodes.Select(barcode =>
                (PrinterDrivers.For(A4.Language).RouteOf(barcode, A4), Text(A4, Sheet(A4, barcode)).Contains("\e*b", StringComparison.Ordinal))));
    }

    internal static Page Sheet(PrinterProfile profile, params Mark[] marks)
    {
        var (width, height) = profile.Paper!.ToDots(profile.Resolution);
        return new(width, height, profile.Resolution, marks);
    }

    internal static string Text(PrinterProfile profile, Page page) => Encoding.Latin1.GetString(Wire.Write(profile, page));

    /// <summary>At a column of the logical page of A4.</summary>
    private static RectangleMark Dot(int x, int y) => new(new(x + 71, y, 2, 2));

    private static PrinterProfile On(string paper, int dpi) =>
        A4 with { Paper = Paper.All.Single(known => known.Name == paper), Resolution = new(dpi, dpi) };
}

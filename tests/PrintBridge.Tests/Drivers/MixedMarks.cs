using PrintBridge.Barcodes;
using PrintBridge.Fonts;
using PrintBridge.Fonts.Resident.Epl;
using PrintBridge.Pages;
using PrintBridge.Raster;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Drivers;

/// <summary>Marks of every kind, paint and rotation, which overlap each other and the edges of their page.</summary>
internal static class MixedMarks
{
    private static readonly (string Symbology, string Data)[] Symbols =
    [
        ("code-128", "12345678"), ("code-128", "a\"b\\"), ("code-128", "AB123456c"), ("code-128", "A\nB"),
        ("code-39", "A-1"), ("code-39", "A+1"), ("itf-14", "1952123450001"), ("ean-13", "952123450001"),
    ];

    public static BarcodeMark Barcode(string symbology, string data, Placement at, int module = 2) =>
        new(Symbologies.Find(symbology)!.Encode(new BarcodeRequest(data))!, new(module, 60) { Wide = module * 5 / 2 }, at);

    public static Font Sans(double emWidth, double emHeight) =>
        OutlineFont.Get(EmbeddedFonts.Find(EmbeddedFonts.DefaultFamily)!.Value, emWidth, emHeight);

    public static Page Page(int seed, Resolution resolution, Func<Mark, bool>? keep = null)
    {
        var random = new Random(seed);
        int width = random.Next(200, 500), height = random.Next(150, 400);
        var marks = Scatter(random, width, height, resolution, seed % 20 == 0 ? 300 : random.Next(16));
        return new(width, height, resolution, [.. marks.Where(keep ?? (_ => true))]);
    }

    public static IEnumerable<Mark> Scatter(Random random, int width, int height, Resolution resolution, int count) => Enumerable.Range(0, count)
        .Select(_ => Next(random, width, height, resolution) with { Paint = random.Next(3) == 0 ? (Paint)random.Next(1, 3) : Paint.Black });

    /// <summary>Labels of one design: fixed marks, with changing ones among them. Now and then a fixed one is missing.</summary>
    public static IEnumerable<Page> Batch(Random random, Page blank, int labels, int? width = null, int? height = null)
    {
        List<Mark> design = [.. blank.Marks, .. Some(random.Next(1, 12))];
        for (var label = 0; label < labels; label++)
        {
            var marks = design.Where(_ => random.Next(40) > 0).ToList();
            Some(random.Next(4)).ForEach(mark => marks.Insert(random.Next(marks.Count + 1), mark));
            yield return blank with { Marks = marks, Copies = random.Next(8) == 0 ? 2 : 1 };
        }

        List<Mark> Some(int count) => [.. Scatter(random, width ?? blank.Width, height ?? blank.Height, blank.Resolution, count)];
    }

    private static Mark Next(Random random, int width, int height, Resolution resolution)
    {
        var box = new DotRect(random.Next(-20, width), random.Next(-20, height), random.Next(1, 200), random.Next(1, 120));
        var at = new Placement(box.X, box.Y, (Rotation)(90 * Math.Max(0, random.Next(-2, 4))));
        var (symbology, data) = Symbols[random.Next(Symbols.Length)];
        var barcode = Barcode(symbology, data, at, random.Next(1, 4));
        var thickness = random.Next(1, 9);
        return random.Next(10) switch
        {
            0 => new RectangleMark(box),
            1 => new FrameMark(box, thickness, random.Next(1, 9)),
            2 => FrameMark.Ellipse(box, thickness, thickness),
            3 => new PolygonMark(new([[new(box.X, box.Y), new(box.Right, box.Y + 7.5), new(box.X + 3.2, box.Bottom)]])),
            4 => new BitmapMark(box.X, box.Y, Dots.Noise(box.Width, box.Height, random.Next())),
            5 => new TextMark("Łódź jg 5 €", Sans(24, 30), at),
            6 => new TextMark("É \"Q\\5", EplFace.For(resolution)[random.Next(4)].Magnified(random.Next(1, 3), random.Next(1, 4)), at),
            7 => barcode,
            8 => barcode with { Sizing = barcode.Sizing with { Module = 3, Wide = 7, Reduction = 1, GuardExtension = 9 } },
            _ => new BarcodeMark(
                new MatrixSymbol { Symbology = "qr", Data = "", Caption = "", QuietZone = default, Modules = Dots.Noise(12, 12, random.Next()) },
                new(thickness + 1, thickness + 1),
                at),
        };
    }
}

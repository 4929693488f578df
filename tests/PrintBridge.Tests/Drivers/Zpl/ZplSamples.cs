using System.Text;
using PrintBridge.Barcodes;
using PrintBridge.Fonts.Resident.Zpl;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Drivers.Zpl;

/// <summary>Pages and shorthands for the tests of the ZPL driver and emulator.</summary>
internal static class ZplSamples
{
    public static PrinterProfile Zebra { get; } = PrinterProfiles.Load("zebra-zd421-203");

    public static Rotation[] Turns { get; } = Enum.GetValues<Rotation>();

    public static Page PageOf(params Mark[] marks) => new(800, 800, Zebra.Resolution, marks);

    public static string ZplOf(Page page, PrinterProfile? profile = null) => Encoding.Latin1.GetString(Wire.Write(profile ?? Zebra, page));

    public static Page PrintOne(string zpl, PrinterProfile? profile = null) => Assert.Single(Wire.Print(profile ?? Zebra, Wire.Bytes(zpl)));

    public static void AssertRoundTrip(Page page, PrinterProfile? profile = null) =>
        Dots.AssertEqual(page.Rasterize(), PrintOne(ZplOf(page, profile), profile).Rasterize());

    public static TextMark Text(string text, Placement placement) => new(text, ZplScalableFont.Get(30, 28).Font, placement);

    /// <summary>A barcode whose turned box starts at (40, 50).</summary>
    public static BarcodeMark Barcode(string symbology, string data, Rotation rotation = Rotation.None, int module = 2, int wide = 5)
    {
        var symbol = Symbologies.Find(symbology)!.Encode(new BarcodeRequest(data))!;
        var sizing = new SymbolSizing(module, 60) { Wide = wide, GuardExtension = 13 };
        var (width, height) = symbol.Measure(sizing);
        return new(symbol, sizing, Placement.OfBox(40, 50, width, height, rotation));
    }

    /// <summary>Marks of every kind and paint that overlap each other and the page's edges.</summary>
    public static Page RandomPage(int seed)
    {
        var random = new Random(seed);
        var marks = Enumerable.Range(0, random.Next(12)).Select(_ => RandomMark(random) with { Paint = (Paint)random.Next(3) }).ToArray();
        return new(random.Next(200, 700), random.Next(200, 700), Zebra.Resolution, marks);
    }

    private static Mark RandomMark(Random random)
    {
        var area = new DotRect(random.Next(-40, 300), random.Next(-40, 300), random.Next(1, 400), random.Next(1, 400));
        var turn = Turns[random.Next(4)];
        var thickness = random.Next(1, 30);
        return random.Next(9) switch
        {
            0 or 1 => new RectangleMark(area),
            2 => new FrameMark(area, thickness, thickness + random.Next(2)),
            3 => FrameMark.Ellipse(area, thickness, thickness),
            4 => new BitmapMark(area.X, area.Y, Dots.Noise(random.Next(1, 70), random.Next(1, 40), random.Next())),
            5 => new PolygonMark(new Outline([[new(area.X, area.Y), new(area.Right, area.Y + 9), new(area.X + 30, area.Bottom)]])),
            6 => Text(RandomText(random, "Ag^~_5Eé€ Ж"), new(area.X, area.Y, turn)),
            _ => RandomBarcode(random, turn).Offset(area.X - 40, area.Y - 50),
        };
    }

    private static BarcodeMark RandomBarcode(Random random, Rotation turn)
    {
        var module = random.Next(1, 4);
        var (symbology, data) = random.Next(5) switch
        {
            0 => ("ean-13", "952123450001"),
            1 => ("itf", RandomText(random, "0123456789").PadLeft(8, '0')),
            2 => ("code-39", "A" + RandomText(random, "AZ09-. $/+%")),
            3 => ("code-128", RandomText(random, "0123456789") + RandomText(random, "a7")),
            _ => ("code-128", RandomText(random, "aZ1>^~_,\\\t\u007Fé")),
        };
        var barcode = Barcode(symbology, data, turn, module, random.Next(2 * module, (3 * module) + 2));
        return barcode with
        {
            Sizing = barcode.Sizing with { Reduction = module > 1 && random.Next(4) == 0 ? 1 : 0, GuardExtension = random.Next(12, 15) },
        };
    }

    private static string RandomText(Random random, string alphabet) => new(random.GetItems(alphabet.AsSpan(), random.Next(1, 8)));
}

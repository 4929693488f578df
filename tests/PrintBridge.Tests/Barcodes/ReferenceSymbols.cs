using PrintBridge.Raster;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Barcodes;

/// <summary>Holds modules against Labelary's renderings of ZPL.</summary>
internal static class ReferenceSymbols
{
    /// <summary>Checks an image whose only ink is the symbol.</summary>
    public static void AssertShows(string name, MonoBitmap modules)
    {
        var image = Dots.Load(Outside.Shared($"reference/zpl/{name}.png"));
        image = image.Crop(image.InkBounds());
        var (across, down) = (image.Width / modules.Width, image.Height / modules.Height);
        Dots.AssertEqual(image, Dots.Make(modules.Width * across, modules.Height * down, (x, y) => modules[x / across, y / down]));
    }

    /// <summary>Checks that every row of the symbol appears on a label, upright or upside down.</summary>
    public static void AssertContains(string name, MonoBitmap modules, int module)
    {
        var image = Dots.Load(Outside.Shared($"reference/zpl/{name}.png"));
        var dots = string.Concat(Enumerable.Range(0, image.Height).Select(y => Line(image, y, 1)));
        dots += string.Concat(dots.Reverse());
        Assert.All(Enumerable.Range(0, modules.Height), y =>
            Assert.True(dots.Contains(Line(modules, y, module), StringComparison.Ordinal), $"Row {y} is missing."));
    }

    private static string Line(MonoBitmap image, int y, int scale) =>
        new([.. Enumerable.Range(0, image.Width * scale).Select(x => image[x / scale, y] ? '1' : '0')]);
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PrintBridge.Raster;

namespace PrintBridge.Tests.Support;

/// <summary>One drawing on Letter paper, through Ghostscript's printer drivers and as its own plain bitmap.</summary>
internal static class Ghostscript
{
    // Drivers shift the page by fractions of a dot, so the drawing is placed on whole device dots. It fits the margins at 60 dpi.
    private const string Drawing = """
        90 700 transform round exch round exch matrix identmatrix setmatrix translate
        0 0 301 7 rectfill  0 0 3 400 rectfill
        1 1 13 { dup dup mul 2 mul 20 3 -1 roll 61 rectfill } for
        1 srand 1 1 900 { pop rand 380 mod rand 150 mod 100 add rand 9 mod 1 add rand 3 mod 1 add rectfill } for
        383 390 17 10 rectfill showpage
        """;

    /// <summary>Without a resolution, the device uses its own.</summary>
    public static byte[] Print(string device, string? resolution = null) => Outside.Run(
        "gs",
        ["-q", "-dSAFER", "-sPAPERSIZE=letter", $"-sDEVICE={device}", .. resolution is null ? Array.Empty<string>() : [$"-r{resolution}"],
        "-o", "-", "-c", Drawing]).Bytes;

    public static MonoBitmap Render(string resolution) => ReadPbm(Print("pbmraw", resolution));

    /// <summary>The first page of any PDF.</summary>
    public static MonoBitmap RenderPdf(byte[] pdf, string resolution)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("job.pdf", pdf);
        return ReadPbm(Outside.Run("gs", ["-q", "-dSAFER", "-sDEVICE=pbmraw", $"-r{resolution}", "-o", "-", path]).Bytes);
    }

    public static MonoBitmap CropToInk(this MonoBitmap image) => image.Crop(image.InkBounds());

    private static MonoBitmap ReadPbm(byte[] file)
    {
        // A raw PBM has its size on the last line of its header, and then packed rows with 1 for black.
        var header = Regex.Match(Encoding.Latin1.GetString(file, 0, 200), @"\n(\d+) (\d+)\n");
        var image = new MonoBitmap(
            int.Parse(header.Groups[1].Value, CultureInfo.InvariantCulture), int.Parse(header.Groups[2].Value, CultureInfo.InvariantCulture));
        for (var y = 0; y < image.Height; y++)
        {
            image.SetRow(y, file.AsSpan(header.Index + header.Length + (y * image.BytesPerRow)));
        }

        return image;
    }
}

using PrintBridge.Fonts;
using SkiaSharp;

namespace PrintBridge.Tests.Core;

public sealed class OutlineReaderTests
{
    [Theory]
    [InlineData("LiberationSans-Bold")]
    [InlineData("DejaVuSansMono")]
    [InlineData("texgyreheroscn-bold")]
    [InlineData("OCRB")]
    public void Outlines_have_the_extents_that_Skia_reads(string name)
    {
        using var file = SKTypeface.FromData(SKData.CreateCopy(FileOf(name)));
        using var judge = new SKFont(file, file.UnitsPerEm) { Hinting = SKFontHinting.None, Subpixel = true, LinearMetrics = true };
        var typeface = Typeface.FromBytes(FileOf(name))!;

        foreach (var glyph in "AHOSW058gjq&@%".EnumerateRunes().Select(typeface.GlyphOf))
        {
            using var path = judge.GetGlyphPath((ushort)glyph);
            var (left, top, right, bottom) = typeface.OutlineOf(glyph).Extent();
            var box = path.TightBounds;
            Assert.All([(box.Left, left), (box.Top, top), (box.Right, right), (box.Bottom, bottom)], ((float Units, double Ems) edge) =>
                Assert.Equal(edge.Units / file.UnitsPerEm, edge.Ems, tolerance: 0.002));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(100)]
    [InlineData(600)]
    [InlineData(35_000)]
    public void The_start_of_a_font_is_no_font(int length) => Assert.Null(Typeface.FromBytes(FileOf("LiberationSans-Bold").AsSpan(0, length)));

    private static byte[] FileOf(string name)
    {
        using var reader = new BinaryReader(typeof(Typeface).Assembly.GetManifestResourceStream("fonts/" + name)!);
        return reader.ReadBytes((int)reader.BaseStream.Length);
    }
}

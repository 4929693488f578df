using PrintBridge.Diagnostics;
using PrintBridge.Imaging;
using PrintBridge.Tests.Support;
using PrintBridge.Units;
using SkiaSharp;

namespace PrintBridge.Tests.Core;

public sealed class ImageComparisonTests
{
    [Fact]
    public void Each_pixel_of_the_difference_has_the_colour_of_its_dots()
    {
        var (expected, actual, ignored) = (Dots.Noise(75, 9, 1), Dots.Noise(61, 12, 2), new DotRect(13, 2, 30, 4));

        using var image = SKBitmap.Decode(ImageComparison.Of(expected, actual, [ignored], default, [])!.ToPng());

        Assert.Equal((75, 12), (image.Width, image.Height));
        foreach (var (index, colour) in image.Pixels.Index())
        {
            var (y, x) = Math.DivRem(index, image.Width);
            var wanted = (ignored.Contains(new(x, y, 1, 1)), expected[x, y], actual[x, y]) switch
            {
                (true, _, var hasInk) => hasInk ? "#d7c882" : "#fff5be",
                (_, true, var hasInk) => hasInk ? "#bebebe" : "#dc0000",
                (_, false, var hasInk) => hasInk ? "#005aff" : "#ffffff",
            };
            Assert.Equal(SKColor.Parse(wanted), colour);
        }
    }

    [Fact]
    public void A_very_wide_and_a_very_tall_image_are_refused_with_the_limit()
    {
        DiagnosticList faults = [];

        Assert.Null(ImageComparison.Of(new(40_000, 1), new(1, 40_000), [], default, faults));
        Assert.Equal("Together the two images span 40000 × 40000 dots; the limit is 1073741824 in all.", Assert.Single(faults).Message);
    }
}

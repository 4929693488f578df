using PrintBridge.Imaging;
using PrintBridge.Profiles;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Labels;

public class GraphicsLayoutTests
{
    [Theory]
    [InlineData("\"type\": \"box\", \"width\": 20, \"height\": 10, \"fill\": true", 200)]
    [InlineData("\"type\": \"box\", \"width\": 20, \"height\": 10, \"thickness\": 1", 200 - 144)]
    [InlineData("\"type\": \"box\", \"width\": 20, \"height\": 10, \"fill\": true, \"radius\": 4", 200 - (16 * (4 - Math.PI)))]
    [InlineData("\"type\": \"ellipse\", \"width\": 20, \"height\": 10, \"fill\": true", 50 * Math.PI)]
    [InlineData("\"type\": \"ellipse\", \"width\": 20, \"height\": 20, \"thickness\": 2", 36 * Math.PI)]
    [InlineData("\"type\": \"line\", \"x2\": 40, \"y2\": 50, \"thickness\": 2", 100)]
    [InlineData("\"type\": \"line\", \"x2\": 40, \"y2\": 10, \"thickness\": 2, \"rotation\": 90", 60)]
    public void A_shape_covers_its_area_on_any_grid(string keys, double squareMillimetres)
    {
        foreach (var profile in new[] { Sample.Plain, PrinterProfiles.Load("generic-escp-24") })
        {
            var dots = Sample.LayOut(Sample.Label($$"""{ "x": 10, "y": 10, {{keys}} }"""), profile).Rasterize().CountInk();

            Assert.Equal(1, dots * 25.4 * 25.4 / profile.Resolution.Across / profile.Resolution.Along / squareMillimetres, 0.02);
        }
    }

    [Fact]
    public void A_box_that_ends_on_the_edge_is_on_the_label_at_every_density()
    {
        var json = Sample.Label("""{ "type": "box", "x": 33.3, "y": 0.7, "width": 66.7, "height": 99.3 }""");

        Assert.All(PrinterProfiles.Ids, id => Assert.Single(Sample.LayOut(json, PrinterProfiles.Load(id)).Marks));
    }

    [Theory]
    [InlineData("diffusion")]
    [InlineData("ordered")]
    public void Dithering_keeps_the_tone_and_a_threshold_does_not(string dither)
    {
        var gray = new GrayImage(10, 5);
        Array.Fill(gray.Pixels, (byte)191);

        var dithered = Sample.LayOut(Image(gray.ToPng(), $"\"width\": 20, \"dither\": \"{dither}\""));

        Assert.Equal(new DotRect(8, 8, 160, 80), dithered.Marks[0].Bounds);
        Assert.Equal(0.25, dithered.Rasterize().CountInk() / 12_800.0, 0.01);
        Assert.Equal(0, Sample.LayOut(Image(gray.ToPng(), "\"width\": 20")).Rasterize().CountInk());
    }

    [Fact]
    public void An_image_without_a_size_has_a_dot_per_pixel() =>
        Assert.Equal(
            Dots.Noise(13, 7, 1).CountInk(), Sample.LayOut(Image(Dots.Noise(13, 7, 1).ToPng(null), "\"rotation\": 90")).Rasterize().CountInk());

    [Fact]
    public void A_damaged_image_is_an_error() =>
        Assert.Equal("image.damaged", Sample.Fault(Image(Dots.Noise(99, 99, 1).ToPng(null)[..200], "")).Code);

    [Fact]
    public void The_profiles_offset_and_scale_move_an_element_and_keep_its_size()
    {
        var profile = Sample.Plain with { Offset = new(1, -1), Scale = new(1, 1.01) };

        var page = Sample.LayOut(Sample.Label("""{ "type": "box", "x": 10, "y": 50, "width": 20, "height": 40 }"""), profile);

        Assert.Equal(new DotRect(88, 396, 160, 320), page.Marks[0].Bounds);
    }

    private static string Image(byte[] png, string keys) =>
        Sample.Label($$"""{ "type": "image", "x": 1, "y": 1, "source": "data:image/png;base64,{{Convert.ToBase64String(png)}}", {{keys}} }""");
}

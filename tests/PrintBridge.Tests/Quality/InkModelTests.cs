using PrintBridge.Imaging;
using PrintBridge.Profiles;
using PrintBridge.Quality.Ink;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Quality;

public class InkModelTests
{
    [Theory]
    [InlineData("zebra-zd421-203", 0, 0)]
    [InlineData("zebra-zd421-300", 0.07, 0.02)]
    [InlineData("hp-laserjet-m404", 0.04, 0.04)]
    [InlineData("generic-escp-24", 0.16, 0.16)]
    [InlineData("epson-lx-350", 0.2, 0.1)]
    public void A_bar_grows_by_the_gain_of_the_axis_that_it_crosses(string id, double across, double along)
    {
        var ink = InkModel.Of(PrinterProfiles.Load(id) with { BarGain = new(across, along) });

        var upright = ink.Print(Dots.Make(24, 200, (x, _) => x is >= 10 and < 13));
        var level = ink.Print(Dots.Make(200, 24, (_, y) => y is >= 10 and < 13));

        Assert.Equal(
            (3 * 25.4 / ink.Grid.Across) + across, InkedPixels(upright, ink) / upright.Height * 25.4 / upright.Resolution!.Value.Across, 0.004);
        Assert.Equal((3 * 25.4 / ink.Grid.Along) + along, InkedPixels(level, ink) / level.Width * 25.4 / level.Resolution!.Value.Along, 0.004);
    }

    [Theory]
    [InlineData("zebra-zd421-203", 0.97)]
    [InlineData("hp-laserjet-m404", 0.9)]
    [InlineData("epson-lq-590ii", Math.PI / 4)]
    public void A_pin_leaves_a_round_dot_and_a_heating_element_a_square_one(string id, double shareOfItsBox)
    {
        var ink = InkModel.Of(PrinterProfiles.Load(id) with { BarGain = new(1, 1) });

        var image = ink.Print(Dots.Make(41, 41, (x, y) => x == 20 && y == 20));

        var box = image.Threshold().InkBounds();
        Assert.Equal(shareOfItsBox, InkedPixels(image, ink) / box.Width / box.Height, 0.04);
    }

    [Fact]
    public void Ink_gives_square_pixels_finer_than_the_dots()
    {
        using var folder = new ScratchFolder();
        var label = folder.Write("a.json", """{ "width": "1in", "height": "1in", "elements": [{ "type": "text", "x": 1, "y": 1, "text": "A" }] }""");

        Tool.Run("preview", label, "--profile", "epson-lx-350", "--ink", "-o", folder["preview.png"]).Succeeded();
        Tool.Run("compile", label, "--profile", "epson-lx-350", "-o", folder["job.prn"]).Succeeded();
        Tool.Run("emulate", folder["job.prn"], "--profile", "epson-lx-350", "--size", "1x1in", "--ink", "-o", folder["job.png"]).Succeeded();

        var image = ImageDecoder.Decode(File.ReadAllBytes(folder["preview.png"]), default, [])!;
        Assert.Equal((1200, 1200, 1200, 1200), (image.Width, image.Height, image.Resolution!.Value.Across, image.Resolution.Value.Along));
        Assert.Equal(File.ReadAllBytes(folder["preview.png"]), File.ReadAllBytes(folder["job.png"]));
    }

    private static double InkedPixels(GrayImage image, InkModel ink) =>
        image.Pixels.Sum(gray => (Math.Round(255 * ink.PaperReflectance) - gray) / 255 / (ink.PaperReflectance - ink.InkReflectance));
}

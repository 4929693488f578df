using PrintBridge.Imaging;
using PrintBridge.Raster;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.Core;

public class MonoBitmapTests
{
    [Fact]
    public void Drawing_and_filling_agree_with_painting_dot_by_dot()
    {
        var random = new Random(1);
        for (var round = 0; round < 3000; round++)
        {
            MonoBitmap before = Dots.Noise(random.Next(1, 600), 5, round), source = Dots.Noise(random.Next(1, 600), 4, -round);
            var (left, top, paint) = (random.Next(-150, 200), random.Next(-4, 6), (Paint)random.Next(3));
            MonoBitmap drawn = before.Crop(before.Area), filled = before.Crop(before.Area);

            drawn.Draw(source, left, top, paint);
            filled.Fill(source.Area.Offset(left, top), paint);

            Assert.True(Painted((x, y) => source[x - left, y - top]).HasSameDots(drawn));
            Assert.True(Painted((x, y) => source.Area.Contains(new(x - left, y - top, 1, 1))).HasSameDots(filled));

            MonoBitmap Painted(Func<int, int, bool> covers) =>
                Dots.Make(
                    before.Width,
                    before.Height,
                    (x, y) => covers(x, y) ? paint == Paint.Black || (paint == Paint.Invert && !before[x, y]) : before[x, y]);
        }
    }

    [Fact]
    public void Turns_are_clockwise()
    {
        var image = Dots.From("##.", "...");

        Dots.AssertEqual(Dots.From(".#", ".#", ".."), image.Turn(Rotation.Quarter));
        Dots.AssertEqual(Dots.From("...", ".##"), image.Turn(Rotation.Half));
        Dots.AssertEqual(Dots.From("..", "#.", "#."), image.Turn(Rotation.ThreeQuarters));
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(63, 65)]
    [InlineData(64, 128)]
    [InlineData(200, 131)]
    public void Turning_mirroring_and_magnifying_agree_with_moving_dot_by_dot(int width, int height)
    {
        var image = Dots.Noise(width, height, width);
        image.Fill(new(64, 0, 64, height), Paint.White);

        Assert.True(Dots.Make(height, width, (x, y) => image[y, height - 1 - x]).HasSameDots(image.Turn(Rotation.Quarter)));
        Assert.True(Dots.Make(width, height, (x, y) => image[width - 1 - x, height - 1 - y]).HasSameDots(image.Turn(Rotation.Half)));
        Assert.True(Dots.Make(height, width, (x, y) => image[width - 1 - y, x]).HasSameDots(image.Turn(Rotation.ThreeQuarters)));
        Assert.True(Dots.Make(width, height, (x, y) => image[width - 1 - x, y]).HasSameDots(image.Mirror()));
        Assert.True(Dots.Make(width * 3, height * 2, (x, y) => image[x / 3, y / 2]).HasSameDots(image.Magnify(3, 2)));
        Assert.True(Dots.Make(width, height * 3, (x, y) => image[x, y / 3]).HasSameDots(image.Magnify(1, 3)));
    }

    [Fact]
    public void A_rented_image_starts_white_whatever_its_memory_held()
    {
        using (var first = new RentedBitmap(640, 100))
        {
            first.Image.Fill(first.Image.Area);
        }

        using var second = new RentedBitmap(600, 90);

        Assert.Equal(0, second.Image.CountInk());
        Assert.True(second.Image.HasSameDots(new(600, 90)));
    }

    [Fact]
    public void Rectangles_cover_every_black_dot_once()
    {
        var image = Dots.Noise(37, 29, 2).Magnify(3, 2);
        var rebuilt = new MonoBitmap(image.Width, image.Height);

        image.ToRectangles().ForEach(rectangle => rebuilt.Fill(rectangle, Paint.Invert));

        Dots.AssertEqual(image, rebuilt);
    }

    [Fact]
    public void A_png_keeps_its_dots_and_its_density()
    {
        var image = Dots.Noise(77, 13, 3);

        var read = ImageDecoder.Decode(image.ToPng(new(203.2, 72)), default, [])!;

        Dots.AssertEqual(image, read.Threshold());
        Assert.Equal(new Resolution(203.2, 72), read.Resolution);
    }
}

using PrintBridge.Raster;

namespace PrintBridge.Fonts.Resident.Zpl;

/// <summary>Gives a free font's glyph the weight and the box of a printer's.</summary>
internal static class GlyphFitting
{
    /// <summary>Moves every edge outwards by the given amounts, or inwards where they are negative.</summary>
    public static Outline Thicken(this Outline outline, double across, double down)
    {
        var contours = outline.Contours.Select(points => points.Where((point, i) => point != points[(i + 1) % points.Length]).ToArray()).ToList();

        // TrueType and PostScript outlines run in opposite directions.
        var outwards = Math.Sign(contours.Sum(Area));
        return new(contours.ConvertAll(points => points.Select((point, i) =>
        {
            var before = Direction(points[(i + points.Length - 1) % points.Length], point);
            var after = Direction(point, points[(i + 1) % points.Length]);

            // The mitre is limited, or sharp corners would grow spikes.
            var mitre = outwards / Math.Max(0.5, 1 + (before.X * after.X) + (before.Y * after.Y));
            return new Point(point.X + (across * mitre * (before.Y + after.Y)), point.Y - (down * mitre * (before.X + after.X)));
        }).ToArray()));
    }

    /// <summary>The stretch and shift that bring the outline's extent onto a box.</summary>
    public static Func<Point, Point> MapOnto(this Outline outline, double left, double top, double right, double bottom)
    {
        var own = outline.Extent();
        double across = (right - left) / (own.Right - own.Left), down = (bottom - top) / (own.Bottom - own.Top);
        return point => new(left + ((point.X - own.Left) * across), top + ((point.Y - own.Top) * down));
    }

    private static double Area(Point[] points) =>
        points.Zip(points.Skip(1).Concat(points.Take(1)), (from, to) => (from.X * to.Y) - (from.Y * to.X)).Sum();

    private static Point Direction(Point from, Point to)
    {
        double x = to.X - from.X, y = to.Y - from.Y, length = Math.Sqrt((x * x) + (y * y));
        return new(x / length, y / length);
    }
}

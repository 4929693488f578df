using PrintBridge.Units;

namespace PrintBridge.Raster;

/// <summary>
/// Turns outlines into dots with plain arithmetic, so that every host gives the same image. A dot is black when its
/// centre is inside.
/// </summary>
internal static class OutlineFiller
{
    /// <summary>Paints the outline, shifted by (x, y), clipped to the image.</summary>
    public static void Fill(MonoBitmap target, Outline outline, int x, int y, Paint paint)
    {
        foreach (var (row, from, to) in Scan(outline, -y, target.Height - y, isByColumn: false))
        {
            target.Fill(DotRect.FromEdges(FirstDotFrom(from) + x, row + y, FirstDotFrom(to) + x, row + y + 1), paint);
        }
    }

    /// <summary>
    /// The outline's dots over <see cref="Outline.Bounds"/>, with dropout control: a stroke that passes between two
    /// dot centres still leaves one dot, or small type would fall apart.
    /// </summary>
    public static MonoBitmap RasterizeGlyph(Outline outline, DotRect bounds)
    {
        var image = new MonoBitmap(bounds.Width, bounds.Height);
        var rows = Scan(outline, bounds.Y, bounds.Bottom, isByColumn: false);
        foreach (var (row, from, to) in rows)
        {
            image.Fill(DotRect.FromEdges(FirstDotFrom(from), row, FirstDotFrom(to), row + 1).Offset(-bounds.X, -bounds.Y));
        }

        foreach (var (row, from, to) in rows)
        {
            int x = FirstDotFrom(from) - bounds.X, y = row - bounds.Y;
            if (IsDropout(from, to) && !image[x, y] && !image[x - 1, y])
            {
                image[(int)Math.Floor((from + to) / 2) - bounds.X, y] = true;
            }
        }

        foreach (var (column, from, to) in Scan(outline, bounds.X, bounds.Right, isByColumn: true))
        {
            int x = column - bounds.X, y = FirstDotFrom(from) - bounds.Y;
            if (IsDropout(from, to) && !image[x, y] && !image[x, y - 1])
            {
                image[x, (int)Math.Floor((from + to) / 2) - bounds.Y] = true;
            }
        }

        return image;
    }

    private static int FirstDotFrom(double position) => (int)Math.Ceiling(position - 0.5);

    // Slivers under a third of a dot are the tips of corners and curves; keeping them would grow whiskers.
    private static bool IsDropout(double from, double to) => FirstDotFrom(from) == FirstDotFrom(to) && to - from > 1.0 / 3;

    /// <summary>The stretches in which the centre lines of rows, or of columns, are inside the outline, in order.</summary>
    private static List<Stretch> Scan(Outline outline, int firstLine, int endLine, bool isByColumn)
    {
        List<Crossing> crossings = [];
        foreach (var contour in outline.Contours)
        {
            for (var i = 0; i < contour.Length; i++)
            {
                Point from = contour[i], to = contour[i + 1 < contour.Length ? i + 1 : 0];
                (from, to) = isByColumn ? (new(from.Y, from.X), new(to.Y, to.X)) : (from, to);
                var (upper, lower) = from.Y < to.Y ? (from, to) : (to, from);
                var end = Math.Min(endLine, FirstDotFrom(lower.Y));
                for (var line = Math.Max(firstLine, FirstDotFrom(upper.Y)); line < end; line++)
                {
                    var position = upper.X + ((line + 0.5 - upper.Y) * (lower.X - upper.X) / (lower.Y - upper.Y));
                    crossings.Add(new(line, from.Y < to.Y ? 1 : -1, position));
                }
            }
        }

        crossings.Sort(static (a, b) => a.Line != b.Line ? a.Line.CompareTo(b.Line)
            : a.Position != b.Position ? a.Position.CompareTo(b.Position)
            : a.Winding - b.Winding);
        List<Stretch> stretches = new(crossings.Count / 2);
        var depth = 0;
        var start = 0.0;
        foreach (var (line, winding, position) in crossings)
        {
            start = depth == 0 ? position : start;
            depth += winding;
            if (depth == 0)
            {
                stretches.Add(new(line, start, position));
            }
        }

        return stretches;
    }

    private readonly record struct Crossing(int Line, int Winding, double Position);

    private readonly record struct Stretch(int Line, double From, double To);
}

using System.Buffers;

namespace PrintBridge.Raster;

/// <summary>Part of the centre line of a row, or of a column.</summary>
internal readonly record struct Stretch(int Line, double From, double To);

/// <summary>Finds where the centre lines of rows or columns are inside an outline.</summary>
internal static class OutlineScanner
{
    public static int FirstDotFrom(double position) => (int)Math.Ceiling(position - 0.5);

    /// <summary>The stretches of the lines from <paramref name="firstLine"/> up to <paramref name="endLine"/>, in order.</summary>
    public static ReadOnlySpan<Stretch> Scan(Outline outline, int firstLine, int endLine, bool isByColumn)
    {
        var points = 0;
        foreach (var contour in outline.Contours)
        {
            points += contour.Length;
        }

        var memory = ArrayPool<Edge>.Shared.Rent(points);
        var edges = memory.AsSpan(0, FindEdges(outline, firstLine, endLine, isByColumn, memory));
        var stretches = edges.IsEmpty ? [] : Scan(edges);
        ArrayPool<Edge>.Shared.Return(memory);
        return stretches;
    }

    /// <summary>Lists the edges that cross one of the lines, and gives their number.</summary>
    private static int FindEdges(Outline outline, int firstLine, int endLine, bool isByColumn, Span<Edge> edges)
    {
        var count = 0;
        foreach (var contour in outline.Contours)
        {
            for (var i = 0; i < contour.Length; i++)
            {
                Point from = contour[i], to = contour[i + 1 < contour.Length ? i + 1 : 0];
                (from, to) = isByColumn ? (new(from.Y, from.X), new(to.Y, to.X)) : (from, to);
                var (upper, lower) = from.Y < to.Y ? (from, to) : (to, from);
                int first = Math.Max(firstLine, FirstDotFrom(upper.Y)), end = Math.Min(endLine, FirstDotFrom(lower.Y));
                if (first < end)
                {
                    edges[count++] = new(upper, lower, from.Y < to.Y ? 1 : -1, first, end);
                }
            }
        }

        return count;
    }

    private static ReadOnlySpan<Stretch> Scan(ReadOnlySpan<Edge> edges)
    {
        var next = StartsOfLines(edges, out var firstLine);
        var crossings = ArrayPool<Crossing>.Shared.Rent(next[^1]);
        foreach (var (upper, lower, winding, first, end) in edges)
        {
            for (var line = first; line < end; line++)
            {
                crossings[next[line - firstLine]++] = new(upper.X + ((line + 0.5 - upper.Y) * (lower.X - upper.X) / (lower.Y - upper.Y)), winding);
            }
        }

        var stretches = new Stretch[next[^1] / 2];
        int count = 0, depth = 0;
        var from = 0.0;
        for (int index = 0, start = 0; index < next.Length - 1; start = next[index++])
        {
            var line = crossings.AsSpan(start..next[index]);
            line.Sort();
            foreach (var (position, winding) in line)
            {
                from = depth == 0 ? position : from;
                depth += winding;
                if (depth == 0)
                {
                    stretches[count++] = new(firstLine + index, from, position);
                }
            }
        }

        ArrayPool<Crossing>.Shared.Return(crossings);
        return stretches.AsSpan(0, count);
    }

    /// <summary>Where each line's crossings start in a list of them all, and at last the length of that list.</summary>
    private static int[] StartsOfLines(ReadOnlySpan<Edge> edges, out int firstLine)
    {
        firstLine = int.MaxValue;
        var endLine = int.MinValue;
        foreach (var edge in edges)
        {
            firstLine = Math.Min(firstLine, edge.FirstLine);
            endLine = Math.Max(endLine, edge.EndLine);
        }

        var starts = new int[endLine - firstLine + 1];
        foreach (var edge in edges)
        {
            for (var line = edge.FirstLine; line < edge.EndLine; line++)
            {
                starts[line - firstLine + 1]++;
            }
        }

        for (var i = 1; i < starts.Length; i++)
        {
            starts[i] += starts[i - 1];
        }

        return starts;
    }

    private readonly record struct Edge(Point Upper, Point Lower, int Winding, int FirstLine, int EndLine);

    private readonly record struct Crossing(double Position, int Winding) : IComparable<Crossing>
    {
        public int CompareTo(Crossing other) => Position == other.Position ? Winding - other.Winding : Position.CompareTo(other.Position);
    }
}

using System.Buffers;
using PrintBridge.Pages;
using PrintBridge.Raster;
using PrintBridge.Units;

namespace PrintBridge.Drivers.Pcl;

/// <summary>Writes black and white rectangles, which PCL calls rules.</summary>
internal sealed class PclRuleWriter(LogicalPage logicalPage, IBufferWriter<byte> output)
{
    private readonly List<DotRect> _bars = [];

    /// <summary>The size that the printer has kept from the last rule.</summary>
    public (int Width, int Height)? Size { get; set; }

    /// <summary>Writes what lies within <paramref name="visible"/> of a mark that <see cref="PclSheet.IsRuled"/>.</summary>
    public void Write(Mark mark, DotRect visible)
    {
        _bars.Clear();
        _bars.AddRange(mark switch { BarcodeMark barcode => barcode.Rectangles(), FrameMark frame => frame.Sides(), _ => [visible] });

        // Bars of one size go together, since the size is then given once. That must not make the logical page slide to and fro.
        if (_bars.Count > 1 && logicalPage.Holds(visible))
        {
            _bars.Sort(static (a, b) =>
                a.Width != b.Width ? a.Width - b.Width : a.Height != b.Height ? a.Height - b.Height : a.Y != b.Y ? a.Y - b.Y : a.X - b.X);
        }

        foreach (var bar in _bars)
        {
            Fill(bar.Intersect(visible), mark.Paint);
        }
    }

    public void Fill(DotRect area, Paint paint)
    {
        for (var x = area.X; x < area.Right; x += logicalPage.Width)
        {
            var (_, _, width, height) = logicalPage.Enter(area, x);
            var command = new PclSequence(output, "*c"u8);
            if (width != Size?.Width)
            {
                command.Add(width, 'a');
            }

            if (height != Size?.Height)
            {
                command.Add(height, 'b');
            }

            command.Add(paint == Paint.White ? 1 : 0, 'p');
            command.End();
            Size = (width, height);
        }
    }
}

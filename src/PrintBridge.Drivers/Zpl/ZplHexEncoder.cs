using System.Buffers;
using PrintBridge.Raster;

namespace PrintBridge.Drivers.Zpl;

/// <summary>Graphics as hexadecimal text, plain or in the guide's "Alternative Data Compression Scheme".</summary>
internal static class ZplHexEncoder
{
    // "zY". Not every interpreter adds up more than two count letters.
    private const int LongestRun = 419;

    /// <summary>Writes each row so many times.</summary>
    public static void Write(MonoBitmap image, int times, bool compress, IBufferWriter<byte> output)
    {
        var digits = new byte[image.BytesPerRow * 2];
        for (var line = 0; line < image.Height * times; line++)
        {
            var (y, repeat) = Math.DivRem(line, times);
            if (compress && (repeat > 0 || (y > 0 && image.Row(y).SequenceEqual(image.Row(y - 1)))))
            {
                output.Byte(':');
                continue;
            }

            Convert.TryToHexString(image.Row(y), digits, out _);
            if (compress)
            {
                output.Advance(Compress(digits, output.GetSpan(digits.Length)));
            }
            else
            {
                output.Write(digits);
            }
        }
    }

    /// <summary>Gives the length, which is never more than the row's.</summary>
    private static int Compress(ReadOnlySpan<byte> row, Span<byte> target)
    {
        // Older firmware wants whole bytes before the sign that fills the row.
        var end = row[^1] is (byte)'0' or (byte)'F' ? (row.LastIndexOfAnyExcept(row[^1]) + 2) & ~1 : row.Length;
        var length = 0;
        for (int start = 0, run; start < end; start += run)
        {
            for (run = 1; run < LongestRun && start + run < end && row[start + run] == row[start];)
            {
                run++;
            }

            if (run >= 20)
            {
                target[length++] = (byte)('f' + (run / 20));
            }

            if (run > 1 && run % 20 > 0)
            {
                target[length++] = (byte)('F' + (run % 20));
            }

            target[length++] = row[start];
        }

        if (end < row.Length)
        {
            target[length++] = (byte)(row[^1] == '0' ? ',' : '!');
        }

        return length;
    }
}

using PrintBridge.Emulator.Graphics;

namespace PrintBridge.Emulator.Pcl;

/// <summary>PCL's compression modes.</summary>
internal static class RasterRows
{
    /// <summary>Turns the row before into the next one. Short rows end in white, and what does not fit is dropped.</summary>
    public static void Decode(int mode, ReadOnlySpan<byte> data, Span<byte> row)
    {
        if (mode is 3 or 9)
        {
            Patch(data, row, hasRuns: mode == 9);
            return;
        }

        row.Clear();
        switch (mode)
        {
            case 0:
                Copy(data, row);
                break;
            case 1:
                RepeatPairs(data, row);
                break;
            case 2:
                RunLengths.Expand(data, row, skips128: true);
                break;
        }
    }

    private static void Copy(ReadOnlySpan<byte> data, Span<byte> row) => data[..Math.Min(data.Length, row.Length)].CopyTo(row);

    private static void RepeatPairs(ReadOnlySpan<byte> data, Span<byte> row)
    {
        for (; data.Length >= 2; data = data[2..])
        {
            var count = Math.Min(data[0] + 1, row.Length);
            row[..count].Fill(data[1]);
            row = row[count..];
        }
    }

    /// <summary>
    /// Each patch starts with a byte that holds its offset from the patch before, and its length. Mode 9 also has
    /// patches that repeat a byte.
    /// </summary>
    private static void Patch(ReadOnlySpan<byte> data, Span<byte> row, bool hasRuns)
    {
        while (data is [var command, .. var rest])
        {
            data = rest;
            var isRun = hasRuns && command >= 0x80;
            var offset = !hasRuns ? Field(command, 31, ref data) : isRun ? Field(command >> 5, 3, ref data) : Field(command >> 3, 15, ref data);
            var count = !hasRuns ? (command >> 5) + 1 : isRun ? Field(command, 31, ref data) + 2 : Field(command, 7, ref data) + 1;
            if (offset >= row.Length || data.IsEmpty)
            {
                return;
            }

            row = row[offset..];
            var patch = row[..Math.Min(count, row.Length)];
            if (isRun)
            {
                patch.Fill(data[0]);
            }
            else
            {
                Copy(data, patch);
            }

            data = data[Math.Min(isRun ? 1 : count, data.Length)..];
            row = row[patch.Length..];
        }
    }

    /// <summary>A field that is all ones takes in the next byte, and so on while they are 255.</summary>
    private static int Field(int bits, int mask, ref ReadOnlySpan<byte> data)
    {
        var value = bits & mask;
        for (var goesOn = value == mask; goesOn && !data.IsEmpty; data = data[1..])
        {
            value = Math.Min(value + data[0], ushort.MaxValue);
            goesOn = data[0] == 255;
        }

        return value;
    }
}

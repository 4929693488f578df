using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PrintBridge.Drivers;

/// <summary>Finds where a band has ink: its rows are laid over each other, and the result is searched.</summary>
internal static class PackedRows
{
    /// <summary>Adds the black dots of <paramref name="row"/> to a row that is at least as long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ReadOnlySpan<byte> row, Span<byte> target)
    {
        for (; row.Length >= Vector128<byte>.Count; row = row[Vector128<byte>.Count..], target = target[Vector128<byte>.Count..])
        {
            (Vector128.Create(row) | Vector128.Create<byte>(target)).CopyTo(target);
        }

        for (var i = 0; i < row.Length; i++)
        {
            target[i] |= row[i];
        }
    }

    /// <summary>The next stretch of ink, up to <paramref name="gap"/> blank bytes in a row; empty when there is none.</summary>
    public static (int Start, int End) NextStretch(ReadOnlySpan<byte> bytes, int from, int gap)
    {
        var (start, end) = (-1, from);
        while (bytes[end..].IndexOfAnyExcept((byte)0) is >= 0 and var blank && (start < 0 || blank < gap))
        {
            start = start < 0 ? end + blank : start;
            end += blank;
            end = bytes[end..].IndexOf((byte)0) is >= 0 and var inked ? end + inked : bytes.Length;
        }

        return start < 0 ? default : (start, end);
    }
}

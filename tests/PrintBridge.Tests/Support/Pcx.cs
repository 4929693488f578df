using System.Buffers.Binary;
using PrintBridge.Raster;

namespace PrintBridge.Tests.Support;

internal static class Pcx
{
    /// <summary>A black-and-white PCX file in which every byte is a run of one.</summary>
    public static byte[] Of(MonoBitmap image)
    {
        var header = new byte[128];
        (header[0], header[1], header[2], header[3], header[65], header[66]) = (0x0A, 5, 1, 1, 1, (byte)image.BytesPerRow);
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(8), (ushort)(image.Width - 1));
        BinaryPrimitives.WriteUInt16LittleEndian(header.AsSpan(10), (ushort)(image.Height - 1));
        return [.. header, .. Enumerable.Range(0, image.Height).SelectMany(y => image.Row(y).ToArray())
            .SelectMany(dots => new[] { (byte)0xC1, (byte)~dots })];
    }
}

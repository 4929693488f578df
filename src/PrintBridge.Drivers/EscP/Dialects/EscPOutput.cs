using System.Buffers;
using System.Buffers.Binary;

namespace PrintBridge.Drivers.EscP.Dialects;

internal static class EscPOutput
{
    /// <summary>Writes a command and its one-byte parameter.</summary>
    public static void WithByte(this IBufferWriter<byte> output, ReadOnlySpan<byte> command, int value)
    {
        output.Write(command);
        output.Byte(value);
    }

    /// <summary>Writes a command and the parameter that the manual calls nL nH.</summary>
    public static void WithWord(this IBufferWriter<byte> output, ReadOnlySpan<byte> command, int value)
    {
        var bytes = output.GetSpan(command.Length + 2);
        command.CopyTo(bytes);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[command.Length..], checked((ushort)value));
        output.Advance(command.Length + 2);
    }
}

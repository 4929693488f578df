using System.Buffers;

namespace PrintBridge.Drivers.EscP.Dialects;

/// <summary>Encodes dots for the head. It has buffers of its own, so each thread needs one.</summary>
internal interface IPassWriter
{
    /// <summary>Prints rows that have ink, and returns the carriage.</summary>
    void Write(PinRows rows, IBufferWriter<byte> output);
}

/// <summary>One packed row for each pin. The stride is a multiple of 8 bytes, and a row is white after its width in dots.</summary>
internal readonly ref struct PinRows(ReadOnlySpan<byte> dots, int width, int stride)
{
    public ReadOnlySpan<byte> Dots { get; } = dots;

    public int Width => width;

    public int Stride => stride;

    public ReadOnlySpan<byte> this[int pin] => Dots.Slice(pin * stride, stride);
}

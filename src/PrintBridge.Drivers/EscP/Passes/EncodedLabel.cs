namespace PrintBridge.Drivers.EscP.Passes;

/// <summary>All of a label that does not depend on the labels before it. The pitch is in feed steps.</summary>
internal sealed record EncodedLabel(double Pitch, int Copies, ReadOnlyMemory<Pass> Passes);

/// <summary>What the head prints while the paper stands at one step from the top of the label.</summary>
internal readonly record struct Pass(int Step, bool IsUnidirectional, ReadOnlyMemory<byte> Commands);

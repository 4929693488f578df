using CsCheck;
using PrintBridge.Drivers;
using PrintBridge.Emulator.Graphics;

namespace PrintBridge.Tests.Drivers;

public class PackBitsTests
{
    /// <summary>Stretches of one byte and of noise, with lengths on both sides of a group's 128.</summary>
    internal static Gen<byte[]> Rows { get; } = Gen.OneOf(
            Gen.Select(Gen.Byte, Gen.Int[1, 300], (value, count) => Enumerable.Repeat(value, count).ToArray()),
            Gen.Byte.Array[1, 300],
            Gen.Byte[0, 1].Array[1, 9])
        .Array[0, 6].Select(parts => parts.SelectMany(part => part).ToArray());

    [Fact]
    public void The_example_of_the_TIFF_specification_is_matched() => Assert.Equal(
        "FEAA0280002AFDAA0380002A22F7AA", Convert.ToHexString(Compress(Convert.FromHexString("AAAAAA80002AAAAAAAAA80002A22AAAAAAAAAAAAAAAAAAAA"))));

    [Fact]
    public void Any_row_comes_back_whichever_way_a_printer_reads_counter_128()
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < 500; i++)
        {
            var row = Rows.Generate(random, null, out _);
            var expanded = new byte[row.Length + 1];
            RunLengths.Expand(Compress(row), expanded, skips128: i % 2 == 0);
            Assert.Equal([.. row, 0], expanded);
        }
    }

    [Fact]
    public void A_known_run_of_any_length_is_written_as_one_that_is_found() => Assert.All(Enumerable.Range(0, 400), count =>
    {
        var packed = new byte[PackBits.Room(count)];
        Assert.Equal(Compress([.. Enumerable.Repeat((byte)7, count)]), packed[..PackBits.Repeat(7, count, packed)]);
    });

    private static byte[] Compress(byte[] row)
    {
        var packed = new byte[PackBits.Room(row.Length)];
        return packed[..PackBits.Compress(row, packed)];
    }
}

using CsCheck;
using PrintBridge.Drivers.Pcl;
using PrintBridge.Emulator.Pcl;

namespace PrintBridge.Tests.Drivers.Pcl;

public class DeltaRowTests
{
    [Theory]
    [InlineData(0, "00FF")]
    [InlineData(30, "1EFF")]
    [InlineData(31, "1F00FF")]
    [InlineData(285, "1FFEFF")]
    [InlineData(286, "1FFF00FF")]
    [InlineData(461, "1FFFAFFF")]
    public void A_far_offset_goes_on_in_further_bytes(int offset, string expected)
    {
        var row = new byte[500];
        row[offset] = 0xFF;
        Assert.Equal(expected, Convert.ToHexString(Compress(row, new byte[500])));
    }

    [Fact]
    public void Any_row_comes_back_from_any_seed()
    {
        var random = new PCG(1, 2);
        for (var i = 0; i < 500; i++)
        {
            var seed = PackBitsTests.Rows.Generate(random, null, out _);
            var changes = PackBitsTests.Rows.Generate(random, null, out _);
            byte[] row = [.. seed.Select((value, at) => at < changes.Length && changes[at] % 2 == 1 ? changes[at] : value)];
            RasterRows.Decode(3, Compress(row, seed), seed);
            Assert.Equal(row, seed);
        }
    }

    private static byte[] Compress(byte[] row, byte[] seed)
    {
        var patches = new byte[DeltaRow.Room(row.Length)];
        return patches[..DeltaRow.Compress(row, seed, patches)];
    }
}

using System.Buffers;
using System.IO.Compression;
using PrintBridge.Drivers.Zpl;

namespace PrintBridge.Tests.Drivers.Zpl;

public class RepeatedRowDeflaterTests
{
    [Fact]
    public void Zlib_unpacks_any_row_and_agrees_with_the_checksum()
    {
        var random = new Random(1951);
        for (var i = 0; i < 3000; i++)
        {
            var alphabet = new byte[1 << random.Next(11)];
            random.NextBytes(alphabet);
            var row = random.GetItems(alphabet, i < 300 ? i + 1 : random.Next(1, i % 20 == 0 ? 4001 : 200));
            var times = random.Next(1, i % 20 == 1 ? 99_999 / row.Length : 25);

            Assert.True(Unpack(row, times).AsSpan().SequenceEqual([.. Enumerable.Repeat(row, times).SelectMany(same => same)]), $"case {i}");
        }
    }

    [Fact]
    public void The_tallest_band_of_ink_keeps_its_checksum() => Assert.Equal(96_000, Unpack([255, 255, 255], 32_000).Count(value => value == 255));

    private static byte[] Unpack(byte[] row, int times)
    {
        var packed = new ArrayBufferWriter<byte>();
        RepeatedRowDeflater.Write(row, times, packed);
        using var zlib = new ZLibStream(new MemoryStream(packed.WrittenSpan.ToArray()), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        zlib.CopyTo(unpacked);
        return unpacked.ToArray();
    }
}

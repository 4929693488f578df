using System.Buffers;
using PrintBridge.Drivers.EscP;
using PrintBridge.Drivers.EscP.Passes;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Drivers.EscP;

public class EscPBatchTests
{
    [Theory]
    [InlineData("epson-lq-590ii")]
    [InlineData("epson-lq-590ii-360")]
    [InlineData("epson-lx-350")]
    public void A_batch_has_its_dots_in_order_and_the_same_bytes_on_any_number_of_cores(string id)
    {
        var profile = PrinterProfiles.Load(id) with { PrintWidth = 60 };
        var pages = Enumerable.Range(0, 14)
            .SelectMany(seed => MixedMarks.Batch(new(seed), new(300 + seed, 260, profile.Resolution, []) { Pitch = 270.3 }, 25))
            .ToList();

        var job = Write(profile, pages, cores: 1);

        Assert.All([2, 3, 64], cores => Assert.Equal(job, Write(profile, pages, cores)));
        var printed = Wire.Print(profile, job);
        Assert.Equal(pages.Sum(page => page.Copies), printed.Count);
        Assert.All(
            pages.SelectMany(page => Enumerable.Repeat(page.Rasterize(), page.Copies)).Zip(printed),
            pair => Dots.AssertSameInk(pair.First, pair.Second.Rasterize()));
    }

    [Fact]
    public void A_short_job_is_written_as_it_comes_and_a_long_one_holds_back_a_bounded_number_of_labels()
    {
        var profile = PrinterProfiles.Load("epson-lq-590ii");
        var output = new ArrayBufferWriter<byte>();
        var job = new EscPDriver(cores: 4).BeginJob(profile, output);
        for (var given = 1; given <= 1000; given++)
        {
            job.Write(new(8, 9, profile.Resolution, []));

            var sent = output.WrittenSpan.Count((byte)'\f');
            Assert.InRange(given - sent, 0, given <= LabelQueue.LabelsSentAtOnce ? 0 : 6 * 64);
        }

        job.End();
        Assert.Equal(1000, output.WrittenSpan.Count((byte)'\f'));
    }

    private static byte[] Write(PrinterProfile profile, List<Page> pages, int cores) => Wire.Write(new EscPDriver(cores), profile, pages);
}

using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Tests.Drivers;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Emulator;

/// <summary>What holds for both languages of escape sequences, ESC/P and PCL.</summary>
public class EscapeStreamTests
{
    [Theory]
    [InlineData("epson-lx-350")]
    [InlineData("epson-lq-590ii")]
    [InlineData("epson-lq-590ii-360")]
    [InlineData("generic-pcl-300")]
    public void A_whole_or_damaged_job_gives_the_same_result_however_it_is_split(string id)
    {
        var profile = PrinterProfiles.Load(id);
        var random = new Random(11);
        for (var faults = 0; faults < 80; faults++)
        {
            var page = new Page(200, 90, profile.Resolution, [.. MixedMarks.Scatter(random, 200, 90, profile.Resolution, 3)]);
            var job = Wire.Write(profile, page, page);
            for (var i = 0; i < faults / 2; i++)
            {
                job[random.Next(job.Length)] = random.Next(2) == 0 ? (byte)random.Next(256) : job[random.Next(job.Length)];
            }

            var whole = Wire.Emulate(profile, job);
            var split = Wire.Emulate(profile, job, pieceSize: faults % 2 == 0 ? 1 : random.Next(2, 40));

            Assert.Equal(whole.Findings, split.Findings);
            Assert.Equal(whole.Pages.Select(Summary), split.Pages.Select(Summary));
        }
    }

    internal static void AssertOnlyFinding(PrinterProfile profile, string job, string code, long offset, string words)
    {
        var (pages, findings) = Wire.Emulate(profile, Wire.Bytes(job), pieceSize: 1);
        var finding = Assert.Single(findings);
        Assert.Equal((code, offset), (finding.Code, finding.Place.Offset));
        Assert.Contains(words, finding.Message);
        Assert.Empty(pages);
    }

    private static string Summary(Page page) =>
        $"{page.Width} {page.Height} {page.Pitch} {page.Copies} " + string.Join(' ', page.Marks.Select(mark => mark switch
        {
            BitmapMark bitmap => $"{bitmap.Bounds} {bitmap.Image.CountInk()}",
            TextMark text => $"{text.Placement} {text.Text}",
            _ => $"{mark.Bounds} {mark.Paint}",
        }));
}

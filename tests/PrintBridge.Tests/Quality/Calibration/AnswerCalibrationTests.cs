using PrintBridge.Cli;
using PrintBridge.Profiles;
using PrintBridge.Quality.Calibration;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Quality.Calibration;

public sealed class AnswerCalibrationTests
{
    [Theory]
    [InlineData("zebra-zd421-300", 0.0, 0.05)]
    [InlineData("epson-lq-590ii", 0.16, 0.2)]
    [InlineData("hp-laserjet-m404", 0.08, 0.05)]
    public void The_true_gain_lies_within_the_stated_uncertainty(string id, double gain, double widest)
    {
        var profile = PrinterProfiles.Load(id);
        var card = TestCard.For(profile, CardSize.Default, [])!;
        var scanned = card.Rungs.Where(rung => Math.Abs(gain - rung.Reduction) < 0.45 * rung.Module).Select(rung => rung.Name);

        var result = AnswerCalibration.From(profile, card, string.Join(',', scanned), default, default, [])!;

        Assert.All([result.Across, result.Along], axis =>
        {
            Assert.InRange(axis.GainSpread!.Value, 0.005, widest);
            Assert.Equal(gain, axis.Gain!.Value, axis.GainSpread.Value);
        });
    }

    [Theory]
    [InlineData("--scanned", "A1,A3,B2", "A2 did not scan")]
    [InlineData("--scanned", "A1,C5,B2", "No one gain explains all the answers across")]
    [InlineData("--scanned", "A2,Z9", "no rung \"Z9\". It has A1 to A3")]
    [InlineData("--scanned", "", "calibrate.no-answers")]
    [InlineData("--across", "8.6", "must be from 81.3 to 89.9 mm")]
    public void Answers_that_cannot_be_right_write_nothing(string option, string value, string words)
    {
        using var folder = new ScratchFolder();

        var result = Tool.Run("calibrate", "answers", "--profile", "zebra-zd421-203", option, value, "-o", folder["my.json"]);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains(words, result.Errors);
        Assert.False(File.Exists(folder["my.json"]));
    }

    [Fact]
    public void A_terminal_is_asked_until_it_gives_usable_answers()
    {
        using var folder = new ScratchFolder();
        using var typed = new StringReader("a2\nQ7\nC2; C3 C4\n\nsix\n6,0\n\n4\n135\n");
        string[] arguments = ["calibrate", "answers", "--profile", "zebra-zd421-203", "-o", folder["my.json"]];

        Assert.Equal(0, CommandLine.Run(arguments, new(Stream.Null, Stream.Null, typed)));

        var mine = PrinterProfiles.Load(folder["my.json"]);
        Assert.Equal((new AxisPair(-1, 0.96), new AxisPair(1, 1.0102)), (mine.Offset, mine.Scale));
        Assert.Contains("barGain", mine.Estimates);
    }

    [Fact]
    public void A_profile_file_is_extended_from_another_folder_and_never_replaced()
    {
        using var folder = new ScratchFolder();
        var site = folder.Write("site.json", """{ "extends": "zebra-zd421-203", "darkness": 18 }""");

        Tool.Run("calibrate", "answers", "--profile", site, "--left", "5.5", "-o", folder["dock/my.json"]).Succeeded();
        var again = Tool.Run("calibrate", "answers", "--profile", folder["dock/my.json"], "--left", "5.5", "-o", site);

        Assert.Contains("calibrate.output", again.Errors);
        Assert.Equal(18, PrinterProfiles.Load(folder["dock/my.json"]).Darkness);
    }
}

using PrintBridge.Data.Capture;
using PrintBridge.Data.Capture.Frames;
using PrintBridge.Data.Capture.Sources;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Data.Capture;

public sealed class FrameTests
{
    private const string Toledo = "\u0002,0 001234000000\r+";

    [Theory]
    [InlineData("'toledo-continuous'", Toledo, "12.34 kg 0.00 gross")]
    [InlineData("'toledo-continuous'", "\r\u0002x\u00ff\r" + Toledo, "Noise|12.34 kg 0.00 gross")]
    [InlineData("'toledo-continuous'", "\u0002,0 001235000000\r+", "Checksum")]
    [InlineData("{'preset': 'toledo-continuous', 'checksum': false}", "\u0002,+   1234\r\u0002,4 999999000000\r", "-12.34 lb 0 net moving|Overload")]
    [InlineData("'mt-sics'", "#~S S     100.00 g\r\nS D -1.5 kg\r\nS +\r\nS I\r\nES\r\nS S 1 0.00 g\r\n",
        "S 100.00 g|D -1.5 kg moving|Overload|Device|Device|Noise")]
    [InlineData("'and-balance'", "ST,+00123.45  g\r\nOL,+9999999E+19\r\nST,+0013.45  g\r\n", "ST 123.45 g|Overload|Noise")]
    [InlineData("'and-indicator'", "US,GS,+0123.45kg\r\nOL,GS,+    .  kg\r\nST,TR,+0001.00kg\r\n", "US GS 123.45 kg moving|Overload|Device")]
    [InlineData("'digitol'", "S      12.345 kg \r\nSI+\r\n", "S 12.345 kg|Overload")]
    [InlineData("'toledo-8142'", "10:15:02 12.50 0.50 12.00 kg\r", "10:15:02 12.50 0.50 12.00 kg")]
    [InlineData("'kx-td1232'", "06/24/99 10:03AM  101 01 5550100      00:05'12\r\n", "06/24/99 10:03AM 101 01 5550100 00:05'12 ")]
    [InlineData("{'separator': ';', 'fields': ['lot', '', 'Weight']}", "A;x;1.5\nA;x;1,5\nA;1.5\n", "A 1.5|NotNumeric|Noise")]
    [InlineData("{'separator': ';', 'fields': ['weight'], 'decimal': ','}", "1,5\n1.5\n", "1.5|NotNumeric")]
    [InlineData("{'fields': {'status': [1, 1], 'weight': [2, 6]}, 'start': '=', 'length': 7, 'stable': 'S', 'decimals': 2}",
        "9=S01250=M00100", "Noise|S 12.50|M 1.00 moving")]
    [InlineData("{'pattern': '^(?<text>(a+)+)\\\\1$'}", "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!\n", "Noise")]
    public void A_frame_reads_alike_whole_and_a_byte_at_a_time(string definition, string bytes, string expected)
    {
        var format = FrameReader.Read(Settings($"'frame': {definition}"))!;
        var splitter = new FrameSplitter(format);

        Assert.Equal(expected, Show(new FrameSplitter(format).Feed(Wire.Bytes(bytes))));
        Assert.Equal(expected, Show(Wire.Bytes(bytes).SelectMany(next => splitter.Feed([next]))));
    }

    [Fact]
    public void A_frame_after_long_noise_and_a_silence_is_read()
    {
        var splitter = new FrameSplitter(FrameReader.Read(Settings("'frame': {'pattern': '(?<lot>.+)'}"))!);
        splitter.Feed(new byte[3 * FrameSplitter.MaxFrameBytes]);
        splitter.Flush();

        Assert.Equal("A7", Show(splitter.Feed("A7\r"u8)));
    }

    [Theory]
    [InlineData("{'pattern': '('}", "capture.frame")]
    [InlineData("{'pattern': '(?<Weight>.*)'}", "capture.frame")]
    [InlineData("{'fields': {'weight': [5, 2]}}", "json.value")]
    [InlineData("{'pattern': '(?<weight>.*)', 'stable': 'S', 'ends': 1}", "capture.frame json.unknown-key")]
    public void A_bad_definition_is_refused(string definition, string codes)
    {
        var settings = Settings($"'frame': {definition}");

        Assert.Null(FrameReader.Read(settings));
        Assert.Equal(codes, string.Join(' ', settings.Diagnostics.Select(fault => fault.Code)));
    }

    [Theory]
    [InlineData("", "0 0 0 5 5 5 5 5 0 0 0 5 5 5", "5 5")]
    [InlineData("", "5 5 5 5 0 0 0 6 6 6", "6")]
    [InlineData("", "0 0 0 5 7 5 5 5 0 5 5 5", "5")]
    [InlineData("", "0 0 0 5 5 gap 5", "")]
    [InlineData("", "0 0 0 5 5 5 gap 5 5 5 5", "5")]
    [InlineData("'unit': 'lb'", "0 0 0 5 5 5", "")]
    [InlineData("'repeats': 1, 'min': 2, 'max': 8, 'zero': 0.5", "0.4 1 9 8 0.5 2", "8 2")]
    [InlineData("'repeats': 1, 'changed': 2", "5 6 7 8 9 0 9", "7 9 9")]
    [InlineData("'repeats': 1, 'interval': 3", "1 2 3 4 5 6 7", "3 6")]
    public void The_filter_accepts_each_load_once(string filter, string weights, string expected)
    {
        var (settings, clock) = (Settings($"'frame': 'mt-sics', 'filter': {{{filter}}}"), new SteppedClock());
        var format = FrameReader.Read(settings)!;
        var rules = FilterRules.Read(settings, format);
        var judge = new ReadingFilter(rules, clock);

        var accepted = weights.Split(' ').Where(weight =>
        {
            clock.Seconds++;
            if (weight == "gap")
            {
                judge.NoteGap();
            }

            return judge.Judge(rules.Screen(format.Parse($"S S {weight} kg\r")!)) == Verdict.Accepted;
        });

        Assert.Equal(expected, string.Join(' ', accepted));
    }

    [Theory]
    [InlineData(FramePresets.Toledo)]
    [InlineData(FramePresets.Sics)]
    public async Task Noise_never_becomes_a_weight(string preset)
    {
        Simulation simulation = new() { Boxes = 20, Rate = 1000, Dwell = 12, Noise = 0.15, SpeaksSics = preset == FramePresets.Sics };
        using var line = new MemoryStream();
        await new SimulatedScale(simulation).PlayAsync(line, TimeSpan.Zero, TestContext.Current.CancellationToken);
        var format = FramePresets.All[preset]();
        var rules = FilterRules.Read(Settings(""), format);
        var filter = new ReadingFilter(rules, TimeProvider.System);

        var frames = new FrameSplitter(format).Feed(line.ToArray()).ConvertAll(rules.Screen);

        Assert.Contains(frames, frame => frame.Fault is not null);
        Assert.Equal(
            simulation.Grams().Select(grams => grams / 1000m),
            frames.FindAll(frame => filter.Judge(frame) == Verdict.Accepted).Select(frame => frame.Weight!.Value));
    }

    private static ObjectReader Settings(string members)
    {
        DiagnosticList diagnostics = [];
        return ObjectReader.Of(JsonParser.Parse($"{{{members.Replace('\'', '"')}}}", null, diagnostics), "the capture", diagnostics)!;
    }

    private static string Show(IEnumerable<Frame> frames) =>
        string.Join(
            '|', frames.Select(frame => frame.Fault?.ToString() ?? string.Join(' ', frame.Fields.Values) + (frame.IsStable ? "" : " moving")));

    private sealed class SteppedClock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}

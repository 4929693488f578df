using System.Text.Json;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;
using PrintBridge.Units;

namespace PrintBridge.Tests.EndToEnd;

/// <summary>Random labels go through layout, every driver and its emulator, and are measured on the image.</summary>
public class DotExactTests
{
    private static readonly PrinterProfile[] Profiles =
        [.. PrinterProfiles.Ids.Select(PrinterProfiles.Load).Where(profile => profile.Language != PrinterLanguage.Pdf)];

    [Fact]
    public void Every_bar_and_space_measures_its_modules_less_or_plus_the_reduction()
    {
        var random = new Random(20_01);
        for (var round = 0; round < 400; round++)
        {
            var profile = Profiles[round % Profiles.Length];
            profile = round % 3 == 0 ? profile with { BarGain = new(random.NextDouble() / 5, random.NextDouble() / 5) } : profile;
            var (rotation, x) = ((Rotation)(random.Next(4) * 90), 0.2 + (random.NextDouble() * 0.25));
            var page = Sample.LayOut(Sample.Label(Barcode(random, linearOnly: true, x, rotation)), profile);
            var mark = page.Marks.OfType<BarcodeMark>().Single();
            var symbol = (LinearSymbol)mark.Symbol;
            var (dpi, gain) = rotation.IsSideways()
                ? (profile.Resolution.Along, profile.BarGain.Along)
                : (profile.Resolution.Across, profile.BarGain.Across);
            var module = Math.Max(1, (int)Math.Round(x * dpi / 25.4));
            var reduction = Math.Min(module - 1, (int)Math.Round(gain * dpi / 25.4));

            var upright = Print(profile, page).Crop(mark.Bounds).Turn((Rotation)((360 - (int)rotation) % 360));

            var edges = upright.Runs(upright.Height / 2).SelectMany(run => new[] { run.Start, run.Start + run.Length }).ToList();
            var expected = symbol.Elements.Select((element, i) =>
                (symbol.HasWideElements && element == 2 ? mark.Sizing.Wide : element * module) + (i % 2 == 0 ? -reduction : reduction)
                + (symbol.Corrections.ElementAtOrDefault(i) * (int)Math.Round(module / 13.0)));
            Assert.True(
                expected.SequenceEqual(edges.Skip(1).Zip(edges, (next, edge) => next - edge)),
                $"{profile.Id}, {symbol.Symbology} \"{symbol.Data}\", {rotation}");
        }
    }

    [Fact]
    public void The_emulated_label_equals_the_planned_raster_outside_resident_text()
    {
        var random = new Random(20_02);
        for (var round = 0; round < 200; round++)
        {
            var profile = Profiles[round % Profiles.Length];
            var page = Sample.LayOut(Sample.Label(string.Join(',', Enumerable.Range(0, 5).Select(_ => Element(random)))), profile);
            MonoBitmap planned = page.Rasterize(), printed = Print(profile, page);

            foreach (var text in page.Marks.OfType<TextMark>().Where(text => text.Font.Resident is not null))
            {
                planned.Fill(text.LineBox.Union(text.Bounds), Paint.White);
                printed.Fill(text.LineBox.Union(text.Bounds), Paint.White);
            }

            Dots.AssertSameInk(planned, printed);
        }
    }

    private static MonoBitmap Print(PrinterProfile profile, Page page) => Assert.Single(Wire.Print(profile, Wire.Write(profile, page))).Rasterize();

    private static string Element(Random random)
    {
        var rotation = (Rotation)(random.Next(4) * 90);
        var at = $"\"x\": {random.Next(0, 300)}e-1, \"y\": {random.Next(0, 300)}e-1, \"rotation\": {(int)rotation}";
        var size = $"\"width\": {random.Next(1, 50)}, \"height\": {random.Next(1, 50)}, \"thickness\": {random.Next(1, 30)}e-1";
        return random.Next(6) switch
        {
            0 => $$"""{ "type": "box", {{at}}, {{size}}, "radius": {{random.Next(3) * 2}} }""",
            1 => $$"""{ "type": "ellipse", {{at}}, {{size}} }""",
            2 => $$"""{ "type": "line", {{at}}, "x2": {{random.Next(60)}}, "y2": {{random.Next(60)}} }""",
            3 => $$"""{ "type": "text", {{at}}, "size": {{random.Next(2, 7)}}, "text": {{Text(random, "ABCabc012 éŁ€^~\\\"", 9)}}, "italic": {{Flag()}}, "reverse": {{Flag()}} }""",
            _ => Barcode(random, linearOnly: false, 0.2 + (random.NextDouble() * 0.25), rotation),
        };

        string Flag() => random.Next(4) == 0 ? "true" : "false";
    }

    private static string Barcode(Random random, bool linearOnly, double module, Rotation rotation)
    {
        var (symbology, data) = random.Next(linearOnly ? 5 : 7) switch
        {
            0 => ("code-128", Text(random, "0123456789ABab^~>_\\\"\té", random.Next(1, 6))),
            1 => ("gs1-128", $"\"(10){random.Next(999)}(21)A{random.Next(99)}\""),
            2 => ("ean-13", Text(random, "0123456789", 12)),
            3 => ("itf-14", Text(random, "0123456789", 13)),
            4 => ("code-39", Text(random, "0123456789ABC-. $", random.Next(1, 7))),
            5 => ("qr", Text(random, "012ABab é", random.Next(1, 40))),
            _ => ("data-matrix", Text(random, "012ABab é", random.Next(1, 40))),
        };
        return $$"""
            { "type": "barcode", "symbology": "{{symbology}}", "data": {{data}}, "module": {{JsonSerializer.Serialize(module)}},
              "x": {{random.Next(40)}}e-1, "y": {{random.Next(40)}}e-1, "rotation": {{(int)rotation}} }
            """;
    }

    private static string Text(Random random, string alphabet, int length) => JsonSerializer.Serialize(random.GetString(alphabet, length));
}

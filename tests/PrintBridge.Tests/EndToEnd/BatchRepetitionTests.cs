using PrintBridge.Compiler;
using PrintBridge.Labels;
using PrintBridge.Profiles;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.EndToEnd;

public class BatchRepetitionTests
{
    [Fact]
    public void Fixed_elements_that_are_encoded_once_print_on_every_label()
    {
        var profile = PrinterProfiles.Load("zebra-zd421-203");
        var label = Label.Load(Path.Combine(Outside.Repository, "examples", "elements.label.json"));
        Dictionary<string, string>[] records =
            [.. "ABCDE".Select(part => new Dictionary<string, string> { ["part"] = $"{part}", ["fragile"] = $"{part == 'E'}" })];

        var merged = Wire.Print(profile, LabelCompiler.Compile(label, profile, records));

        Assert.All(
            records,
            (record, i) =>
                Dots.AssertEqual(Wire.Print(profile, LabelCompiler.Compile(label, profile, record)).Single().Rasterize(), merged[i].Rasterize()));
    }
}

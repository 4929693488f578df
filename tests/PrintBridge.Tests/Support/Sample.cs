using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Labels.Layout;
using PrintBridge.Labels.Reading;
using PrintBridge.Pages;
using PrintBridge.Profiles;
using PrintBridge.Raster;
using PrintBridge.Records;

namespace PrintBridge.Tests.Support;

/// <summary>Small labels for tests.</summary>
internal static class Sample
{
    public static readonly string[] RequiredProfileIds =
        ["zebra-zd421-203", "zebra-zd421-300", "zebra-lp2844", "epson-lq-590ii", "epson-lx-350", "hp-laserjet-m404"];

    public static TheoryData<string> RequiredProfiles => [.. RequiredProfileIds];

    /// <summary>8 dots/mm, no gain, and no resident fonts.</summary>
    public static PrinterProfile Plain => PrinterProfiles.Load("generic-zpl-203") with { ResidentFonts = [] };

    /// <summary>A 100 × 100 mm label with the given elements. Its symbols need not mark one item, unless <paramref name="isOneItem"/>.</summary>
    public static string Label(string elements, string fields = "", bool isOneItem = false) =>
        $$"""{ "width": 100, "height": 100, "fields": { {{fields}} }, "elements": [ {{elements}} ]"""
        + (isOneItem ? " }" : """, "gs1Pairing": false }""");

    public static (LaidOutLabel? Label, DiagnosticList Findings) TryLayOut(
        string json, PrinterProfile? profile = null, params (string Name, string Value)[] values)
    {
        DiagnosticList findings = [];
        var label = LabelReader.Read(JsonParser.Parse(json, "test.label.json", findings), LabelFiles.None, findings);
        var record = DataRecord.Of(values.Select(value => KeyValuePair.Create(value.Name, value.Value)));
        return (label is null ? null : new LabelLayout(label, profile ?? Plain, findings).LayOut(record, findings), findings);
    }

    public static Page LayOut(string json, PrinterProfile? profile = null, params (string Name, string Value)[] values)
    {
        var (label, findings) = TryLayOut(json, profile, values);
        Assert.True(label is not null, string.Join('\n', findings));
        return label.Page;
    }

    /// <summary>The one error of a label that has exactly one.</summary>
    public static Diagnostic Fault(string json, PrinterProfile? profile = null, params (string Name, string Value)[] values)
    {
        var (label, findings) = TryLayOut(json, profile, values);
        Assert.Null(label);
        return Assert.Single(findings, finding => finding.Severity == Severity.Error);
    }

    /// <summary>The image as the printer's ink would leave it: every dot grown by the profile's gain, in whole dots.</summary>
    public static MonoBitmap WithGain(MonoBitmap image, PrinterProfile profile)
    {
        var spread = image.Crop(image.Area);
        for (var x = 0; x <= Math.Round(profile.BarGain.Across * profile.Resolution.Across / 25.4); x++)
        {
            for (var y = 0; y <= Math.Round(profile.BarGain.Along * profile.Resolution.Along / 25.4); y++)
            {
                spread.Draw(image, x, y);
            }
        }

        return spread;
    }
}

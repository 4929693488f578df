using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PrintBridge.Testing;

namespace PrintBridge.Tests.Resilience.Harness;

/// <summary>Labels that can be told apart in the bytes that a printer has read.</summary>
internal static partial class NumberedLabel
{
    public static string Json(int number) =>
        $$"""{"label":{"version":1,"width":40,"height":10,"elements":[{"type":"text","x":1,"y":1,"size":3,"text":"JOB{{number}}END"}]},"""
        + $$""" "key":"job-{{number}}"}""";

    public static string Zpl(int number) => $"^XA^PW320^LL80^FO8,8^A0N,22,22^FDJOB{number}END^FS^XZ";

    public static VirtualPrinter StartPrinter() => VirtualPrinter.Start(new() { Profile = "zebra-zd421-203" });

    /// <summary>The numbers of the formats that arrived whole, in order.</summary>
    public static List<int> ReceivedBy(VirtualPrinter printer) =>
        [.. printer.Received.SelectMany(bytes => Format().Matches(Encoding.Latin1.GetString(bytes)))
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))];

    [GeneratedRegex(@"JOB(\d+)END\^FS\s*\^XZ")]
    private static partial Regex Format();
}

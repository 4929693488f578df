using System.Text;
using PrintBridge.Diagnostics;

namespace PrintBridge.Server.Labelary;

/// <summary>The X-Warnings header: for each finding its byte offset, byte length, command, parameter number and message.</summary>
internal static class LabelaryWarnings
{
    private const int MaxWarnings = 20;
    private const int LongestMessage = 200;
    private const int CommandBytes = 3;

    public static string Header(IEnumerable<Diagnostic> findings, byte[] zpl) =>
        string.Join('|', findings.Where(finding => finding.Severity != Severity.Note).Take(MaxWarnings).Select(finding => Group(finding, zpl)));

    // A finding points at a whole command, so the parameter number stays empty.
    private static string Group(Diagnostic finding, byte[] zpl)
    {
        var offset = (int)Math.Min(finding.Place.Offset ?? 0, zpl.Length);
        var rest = finding.Place.Offset is null ? [] : zpl.AsSpan(offset);
        var span = (rest.Length > 1 && rest[1..].IndexOfAny("^~"u8) is >= 0 and var next ? rest[..(next + 1)] : rest).TrimEnd(" \t\r\n"u8);
        var command = span is [(byte)'^' or (byte)'~', ..] ? Encoding.Latin1.GetString(span[..Math.Min(span.Length, CommandBytes)]) : "";
        return FormattableString.Invariant($"{offset}|{span.Length}|{Plain(command)}||{Plain(finding.Message)}");
    }

    /// <summary>A header holds printable ASCII, and the bar is the separator.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Take(LongestMessage).Select(character => character switch { '×' => 'x', '|' or < ' ' or > '~' => '?', _ => character }));
}

namespace PrintBridge.Cli.Output;

/// <summary>Aligned columns in plain text, which survive pipes and build logs.</summary>
internal static class TextTable
{
    public static string Of(string[] headings, IEnumerable<string[]> rows)
    {
        List<string[]> lines = [headings, .. rows];
        var widths = headings.Select((_, column) => lines.Max(line => line[column].Length)).ToArray();
        return string.Concat(
            lines.Select(line => string.Join("  ", line.Select((cell, column) => cell.PadRight(widths[column]))).TrimEnd() + Environment.NewLine));
    }
}

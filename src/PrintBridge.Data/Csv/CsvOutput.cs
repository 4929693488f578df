using PrintBridge.Records;

namespace PrintBridge.Data.Csv;

/// <summary>Writes CSV that is safe to open in a spreadsheet, and that <see cref="CsvRecords"/> reads back the same.</summary>
internal static class CsvOutput
{
    public static string Row(IEnumerable<string> cells) => string.Join(',', cells.Select(Cell)) + "\r\n";

    /// <summary>="…" keeps a spreadsheet from running a formula or rounding an identifier.</summary>
    private static string Cell(string value)
    {
        var isAtRisk = value.AsSpan().TrimStart(' ') is ['=' or '+' or '-' or '@' or '\t' or '\r', ..]
            || (value is ['0', _, ..] or { Length: > 11 } && value.All(char.IsAsciiDigit))
            || SpreadsheetDamage.IsFormulaError(value) || SpreadsheetDamage.IsRoundedNumber(value);
        return Quoted(isAtRisk ? "=" + Quoted(value) : value);
    }

    private static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}

using System.Globalization;
using PrintBridge.Diagnostics;
using PrintBridge.Records;

namespace PrintBridge.Data;

/// <summary>A typed value of a spreadsheet or a database, as text.</summary>
/// <param name="Text">Empty for no value.</param>
/// <param name="IsNumber">Whether a point in it is known to be a decimal point.</param>
/// <param name="Fault">Why it must not be printed.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false, (string Code, string Reason)? Fault = null);

/// <summary>Turns typed values into text without losing or inventing a digit.</summary>
internal static class CellValues
{
    private const string Ruined = "data.ruined-number";
    private const string Cure = "Format the column as text and enter the number again from its origin.";
    private const string Shortened = $"the short form that a spreadsheet gives a long number, so its last digits cannot be trusted. {Cure}";

    public static Cell Of(object? value) => value switch
    {
        null or DBNull => new(""),
        string text => new(text.Trim()),
        bool flag => new(flag ? "true" : "false"),
        double number => OfFloat(number, "G15", 15),
        float number => OfFloat(double.Parse(Format(number, "R"), CultureInfo.InvariantCulture), "R", 7),
        decimal or long or int or short or byte or sbyte or ulong or uint or ushort => new(Format((IFormattable)value, null), IsNumber: true),
        DateTime time => new(Format(time, time.TimeOfDay == default ? "yyyy-MM-dd" : "s")),
        DateTimeOffset time => new(Format(time, "yyyy-MM-ddTHH:mm:sszzz")),
        DateOnly date => new(Format(date, "yyyy-MM-dd")),
        TimeOnly time => new(Format(time, "HH:mm:ss")),
        TimeSpan span => new(FormattableString.Invariant($"{(span.Ticks < 0 ? "-" : "")}{(long)span.Duration().TotalHours:00}:{span:mm\\:ss}")),
        byte[] bytes => new($"data:application/octet-stream;base64,{Convert.ToBase64String(bytes)}"),
        Array => new("a list", Fault: ("data.nested", "which cannot fill a field. Turn it into text in the query.")),
        _ => new(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    public static Cell Error(string shown) => new(shown, Fault: ("data.error-cell", "which is a formula's error and no value. Correct the formula."));

    /// <summary>Text that may have passed through a spreadsheet, which writes an error, or a number of 12 digits or more, as the cell shows it.</summary>
    public static Cell OfExported(string text) =>
        SpreadsheetDamage.IsFormulaError(text) ? Error(text)
        : SpreadsheetDamage.IsRoundedNumber(text) ? new(text, Fault: (Ruined, Shortened))
        : new(text);

    /// <summary>The record of one row, or null when a cell that is wanted has a fault. With no expected names, all are wanted.</summary>
    public static DataRecord? ToRecord(string[] names, Cell[] cells, IReadOnlyCollection<string> expected, Place place, DiagnosticList diagnostics)
    {
        Dictionary<string, string> values = new(names.Length, DataRecord.NameComparer);
        HashSet<string>? numbers = null;
        var isSound = true;
        for (var column = 0; column < names.Length; column++)
        {
            var (name, cell) = (names[column], column < cells.Length ? cells[column] : new(""));
            if (name.Length == 0)
            {
                continue;
            }

            if (cell.Fault is var (code, reason) && (expected.Count == 0 || expected.Contains(name, DataRecord.NameComparer)))
            {
                diagnostics.Error(code, $"{Wording.Quote(name)} is {cell.Text}, {reason}", place);
                isSound = false;
            }

            values[name] = cell.Text;
            if (cell.IsNumber)
            {
                (numbers ??= new(DataRecord.NameComparer)).Add(name);
            }
        }

        return isSound ? new(values, place) { PlainNumbers = numbers } : null;
    }

    private static Cell OfFloat(double number, string format, int digitsKept)
    {
        var text = Format(number, format);
        return Math.Abs(number) < Math.Pow(10, digitsKept)
            ? new(text.Contains('E') ? Format(number, "0.############################") : text, IsNumber: true)
            : new(text, Fault: (Ruined, $"stored as a floating-point number, which keeps only {digitsKept} digits, so its last digits are lost. {Cure}"));
    }

    private static string Format(IFormattable value, string? format) => value.ToString(format, CultureInfo.InvariantCulture);
}

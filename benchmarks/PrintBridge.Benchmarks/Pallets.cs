namespace PrintBridge.Benchmarks;

/// <summary>The pallet example, and records for it in which every field varies.</summary>
internal static class Pallets
{
    public const string Label = "examples/pallet.label.json";

    public static readonly string[] Columns = ["sscc", "gtin", "count", "expiry", "lot"];

    public static string[] Row(int number) =>
    [
        WithCheckDigit($"39521234{number:000000000}"),
        WithCheckDigit($"19521234{number * 7L % 100_000:00000}"),
        $"{10 + (number % 90)}",
        $"{new DateOnly(2027, 1, 1).AddDays(number % 700):O}",
        $"A{number % 10_000:0000}",
    ];

    /// <summary>Writes a CSV file of that many rows, and gives its path.</summary>
    public static string WriteCsv(Workbench bench, int rows)
    {
        var path = bench.PathOf($"pallets-{rows}.csv");
        File.WriteAllLines(path, Enumerable.Range(0, rows).Select(Row).Prepend(Columns).Select(cells => string.Join(',', cells)));
        return path;
    }

    private static string WithCheckDigit(string digits)
    {
        var sum = digits.Reverse().Select((digit, i) => (digit - '0') * (i % 2 == 0 ? 3 : 1)).Sum();
        return $"{digits}{(10 - (sum % 10)) % 10}";
    }
}

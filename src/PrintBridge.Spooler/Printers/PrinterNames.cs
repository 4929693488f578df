using System.Globalization;
using System.Text;
using HarfBuzzSharp;

namespace PrintBridge.Spooler.Printers;

/// <summary>Names of printers and pools match in any letter case, and whether an accent is part of its letter or follows it, as on macOS.</summary>
internal sealed class PrinterNames : IEqualityComparer<string>
{
    public const int MaxLength = 64;

    public static PrinterNames Comparer { get; } = new();

    /// <summary>A name becomes part of a route and of a path. Marks are allowed, since scripts such as Thai write vowels with them.</summary>
    public static bool IsValid(string name) => name.Length is > 0 and <= MaxLength && char.IsLetterOrDigit(name[0]) && name.All(letter =>
        char.IsLetterOrDigit(letter) || letter is '-' or '_' or '.'
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark);

    /// <summary>Joins each accent to its letter. string.Normalize needs ICU, which the command does without.</summary>
    public static string Compose(string name)
    {
        if (!name.AsSpan().ContainsAnyExceptInRange('\0', '\u02FF'))
        {
            return name;
        }

        var composed = new StringBuilder();
        foreach (var letter in name)
        {
            if (composed.Length > 0 && !char.IsSurrogate(letter) && !char.IsSurrogate(composed[^1])
                && UnicodeFunctions.Default.TryCompose(composed[^1], letter, out int both))
            {
                composed[^1] = (char)both;
            }
            else
            {
                composed.Append(letter);
            }
        }

        return composed.ToString();
    }

    public bool Equals(string? x, string? y) => x is null || y is null ? x == y : Compose(x).Equals(Compose(y), StringComparison.OrdinalIgnoreCase);

    public int GetHashCode(string obj) => Compose(obj).GetHashCode(StringComparison.OrdinalIgnoreCase);
}

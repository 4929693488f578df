using System.Text;
using HarfBuzzSharp;

namespace PrintBridge.Fonts;

/// <summary>Joins and parts letters and their accents by the shaper's tables. .NET's own normalization depends on the host, and may do nothing.</summary>
internal static class Accents
{
    /// <summary>The text with each combining accent merged into its letter, where Unicode has one character for both. macOS writes them apart.</summary>
    public static string Compose(string text) => text.AsSpan().ContainsAnyInRange('\u0300', '\u036F') ? Merge(text) : text;

    public static Rune BaseLetter(Rune letter) =>
        UnicodeFunctions.Default.TryDecompose(letter.Value, out var first, out int _) ? BaseLetter(new(first)) : letter;

    private static string Merge(string text)
    {
        var merged = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (character is >= '\u0300' and <= '\u036F' && merged.Length > 0 && !char.IsSurrogate(merged[^1])
                && UnicodeFunctions.Default.TryCompose(merged[^1], character, out int both) && both <= char.MaxValue)
            {
                merged[^1] = (char)both;
            }
            else
            {
                merged.Append(character);
            }
        }

        return merged.ToString();
    }
}

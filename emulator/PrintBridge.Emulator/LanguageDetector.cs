using System.Text;
using PrintBridge.Profiles;

namespace PrintBridge.Emulator;

/// <summary>
/// Tells a job's language from its first bytes: the language whose mark comes first wins. ESC/P is given as ESC/P2,
/// which includes it. Every run of the command passes here, and a regular expression would take longer to load.
/// </summary>
internal static class LanguageDetector
{
    public const int BytesNeeded = 64 * 1024;

    private const byte Escape = 0x1B;

    // In these patterns # stands for one or more digits.
    private static readonly string[] ZplCommands = ["^XA", "~DG", "~DY", "~CC", "~CT"];
    private static readonly string[] EplLines = ["N", "q#"];
    private static readonly string[] EplLineStarts = ["Q#,#", "Q#,B#", "I8,", "FK\"", "FR\"", "FS\"", "A#,#,", "B#,#,", "GW#,#,", "LO#,#,"];

    public static PrinterLanguage? Detect(ReadOnlySpan<byte> start)
    {
        start = start[..Math.Min(start.Length, BytesNeeded)];
        if (start.StartsWith("@PJL"u8) || start.StartsWith(") HP-PCL XL"u8))
        {
            return PrinterLanguage.Pcl;
        }

        var hasOnlyControlCodes = true;
        for (var at = 0; at < start.Length; hasOnlyControlCodes &= start[at++] < Escape)
        {
            var rest = start[at..];
            var language = rest[0] switch
            {
                (byte)'^' or (byte)'~' when IsZpl(rest) => PrinterLanguage.Zpl,
                Escape when IsPcl(rest[1..]) => PrinterLanguage.Pcl,
                Escape when IsEscP(rest[1..], opensJob: hasOnlyControlCodes) => PrinterLanguage.EscP2,
                _ when (at == 0 || start[at - 1] == '\n') && IsEpl(rest) => PrinterLanguage.Epl,
                _ => (PrinterLanguage?)null,
            };
            if (language is not null)
            {
                return language;
            }
        }

        return null;
    }

    private static bool IsZpl(ReadOnlySpan<byte> text)
    {
        foreach (var command in ZplCommands)
        {
            if (text.Length >= command.Length && Ascii.EqualsIgnoreCase(text[..command.Length], command))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsEpl(ReadOnlySpan<byte> text)
    {
        foreach (var pattern in EplLines)
        {
            if (LengthOf(pattern, text) is { } length && text[length..] is [] or [(byte)'\r'] or [(byte)'\n', ..] or [(byte)'\r', (byte)'\n', ..])
            {
                return true;
            }
        }

        foreach (var pattern in EplLineStarts)
        {
            if (LengthOf(pattern, text) is not null)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A universal exit, a reset and another command, a command with a value, or the choice of a font.</summary>
    private static bool IsPcl(ReadOnlySpan<byte> sequence) => sequence switch
    {
        [(byte)'E', Escape, (byte)'&' or (byte)'*' or (byte)'(', ..] => true,
        [(byte)'&' or (byte)'*', >= (byte)'a' and <= (byte)'z', .. var field] =>
            field.TrimStart("-+.0123456789"u8) is [var letter, ..] && char.IsAsciiLetter((char)letter),
        _ => sequence.StartsWith("%-12345X"u8) || LengthOf("(s#", sequence) is not null
            || (LengthOf("(#", sequence) is { } length && sequence[length..] is [>= (byte)'A' and <= (byte)'Z', ..]),
    };

    /// <summary>A reset, a unit, a bit image or a barcode anywhere; one of the common settings only as a job's first command.</summary>
    private static bool IsEscP(ReadOnlySpan<byte> sequence, bool opensJob) => sequence switch
    {
        [(byte)'@', ..] or [(byte)'*', <= 73, ..] => true,
        [(byte)'(', (byte)'G' or (byte)'U' or (byte)'C', 1 or 2, 0, ..] or [(byte)'(', (byte)'B', >= 7, 0, ..] => true,
        _ => opensJob && !sequence.IsEmpty && "!0123ACJKLMPQRWXgklptx"u8.Contains(sequence[0]),
    };

    /// <summary>How much of the start of <paramref name="text"/> the pattern takes; null when it does not match.</summary>
    private static int? LengthOf(string pattern, ReadOnlySpan<byte> text)
    {
        var rest = text;
        foreach (var part in pattern)
        {
            var after = part == '#' ? rest.TrimStart("0123456789"u8) : rest.StartsWith((byte)part) ? rest[1..] : rest;
            if (after.Length == rest.Length)
            {
                return null;
            }

            rest = after;
        }

        return text.Length - rest.Length;
    }
}

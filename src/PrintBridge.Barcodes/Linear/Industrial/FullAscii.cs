namespace PrintBridge.Barcodes.Linear.Industrial;

/// <summary>How Code 39 and Code 93 spell all of ASCII with four shift characters (ISO/IEC 16388, annex A).</summary>
internal static class FullAscii
{
    public static CharacterSet Characters { get; } = new(CharacterSet.Range('\0', '\u007F'), "the 128 characters of ASCII");

    /// <summary>The character itself, or one of $ % / + and a capital.</summary>
    public static string Spell(char character) => character switch
    {
        '\0' => "%U",
        <= '\u001A' => Pair('$', 'A', character - 1),
        < ' ' => Pair('%', 'A', character - '\u001B'),
        ' ' or '-' or '.' or (>= '0' and <= '9') or (>= 'A' and <= 'Z') => character.ToString(),
        <= ':' => Pair('/', 'A', character - '!'),
        <= '?' => Pair('%', 'F', character - ';'),
        '@' => "%V",
        <= '_' => Pair('%', 'K', character - '['),
        '`' => "%W",
        <= 'z' => Pair('+', 'A', character - 'a'),
        _ => Pair('%', 'P', character - '{'),
    };

    private static string Pair(char shift, char first, int offset) => $"{shift}{(char)(first + offset)}";
}

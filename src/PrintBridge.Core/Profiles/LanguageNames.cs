namespace PrintBridge.Profiles;

/// <summary>The languages as profiles and commands spell them.</summary>
internal static class LanguageNames
{
    public static IReadOnlyList<string> All { get; } = Array.ConvertAll(Enum.GetNames<PrinterLanguage>(), name => name.ToLowerInvariant());

    public static string Name(this PrinterLanguage language) => language.ToString().ToLowerInvariant();

    public static PrinterLanguage? Parse(string name) =>
        All.Contains(name, StringComparer.OrdinalIgnoreCase) ? Enum.Parse<PrinterLanguage>(name, ignoreCase: true) : null;
}

using PrintBridge.Diagnostics;
using PrintBridge.Profiles;

namespace PrintBridge.Emulator;

/// <summary>The printer to imitate, and the stock in it.</summary>
public sealed class EmulatorOptions
{
    /// <summary>
    /// A built-in profile's id, such as "zebra-zd421-300", or the path of a profile file. Null is a generic printer of
    /// the language.
    /// </summary>
    public string? Profile { get; init; }

    /// <summary>The job's language. Null is the profile's or, without a profile, the one that the job's first bytes show.</summary>
    public PrinterLanguage? Language { get; init; }

    /// <summary>
    /// The stock, and so the size of every image: "4x6in", "100x150mm" or "812x1218dots". When null, the job's own
    /// commands decide.
    /// </summary>
    public string? Size { get; init; }

    /// <summary>The printer for a job that begins with <paramref name="start"/>.</summary>
    internal EmulatorSettings ToSettings(ReadOnlySpan<byte> start)
    {
        DiagnosticList diagnostics = [];
        var settings = new PrinterChoice(Profile is null ? null : PrinterProfiles.Load(Profile), Language, Grid: null, Size)
            .For(start, source: null, diagnostics);
        diagnostics.ThrowIfErrors();
        return settings!;
    }
}

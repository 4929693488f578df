using PrintBridge.Barcodes.Aztec;
using PrintBridge.Barcodes.Code16K;
using PrintBridge.Barcodes.DataBar;
using PrintBridge.Barcodes.DataMatrix;
using PrintBridge.Barcodes.Gs1;
using PrintBridge.Barcodes.Linear;
using PrintBridge.Barcodes.Linear.Industrial;
using PrintBridge.Barcodes.Linear.Postal;
using PrintBridge.Barcodes.Linear.Retail;
using PrintBridge.Barcodes.Linear.TwoOfFive;
using PrintBridge.Barcodes.MaxiCode;
using PrintBridge.Barcodes.MicroPdf417;
using PrintBridge.Barcodes.Pdf417;
using PrintBridge.Barcodes.Qr;

namespace PrintBridge.Barcodes;

/// <summary>Every symbology of the label format. Each is made when it is first asked for, since a label needs few and must start fast.</summary>
internal static class Symbologies
{
    private static readonly Entry[] Entries =
    [
        new("code-128", () => new Code128()),
        new("gs1-128", () => new Gs1Code128()),
        new("ean-13", () => new Ean13()),
        new("ean-8", () => new Ean8()),
        new("upc-a", () => new UpcA()),
        new("upc-e", () => new UpcE()),
        new("isbn", () => new Isbn()),
        new("issn", () => new Issn()),
        new("itf", () => new Itf()),
        new("itf-14", () => new Itf14()),
        new("industrial-2of5", () => Discrete2Of5.Industrial),
        new("iata-2of5", () => Discrete2Of5.Iata),
        new("matrix-2of5", () => Discrete2Of5.Matrix),
        new("datalogic-2of5", () => Discrete2Of5.Datalogic),
        new("code-39", () => new Code39()),
        new("code-39-ext", () => new Code39(isFullAscii: true)),
        new("code-93", () => new Code93()),
        new("code-11", () => new Code11()),
        new("codabar", () => new Codabar()),
        new("msi", () => new Msi()),
        new("plessey", () => new Plessey()),
        new("postnet", () => Postnet.Zip),
        new("planet", () => Postnet.Planet),
        new("fim", () => new Fim()),
        new("databar", () => new DataBarOmni(DataBarForm.Omnidirectional)),
        new("databar-truncated", () => new DataBarOmni(DataBarForm.Truncated)),
        new("databar-stacked", () => new DataBarOmni(DataBarForm.Stacked)),
        new("databar-stacked-omni", () => new DataBarOmni(DataBarForm.StackedOmni)),
        new("databar-limited", () => new DataBarLimited()),
        new("databar-expanded", () => new DataBarExpanded(isStacked: false)),
        new("databar-expanded-stacked", () => new DataBarExpanded(isStacked: true)),
        new("code-16k", () => new Code16KSymbology()),
        new("qr", () => new QrCode()),
        new("data-matrix", () => new DataMatrixCode()),
        new("pdf417", () => new Pdf417Code()),
        new("micro-pdf417", () => new MicroPdf417Code()),
        new("aztec", () => new AztecCode()),
        new("maxicode", () => new MaxiCodeSymbology()),
        new("gs1-data-matrix", () => new Gs1Matrix("gs1-data-matrix", new DataMatrixCode())),
        new("gs1-qr", () => new Gs1Matrix("gs1-qr", new QrCode())),
    ];

    public static IReadOnlyList<ISymbology> All => field ??= Array.ConvertAll(Entries, entry => entry.Symbology);

    /// <summary>The symbology with this name or alias, however it is cased or hyphenated: "EAN13" is "ean-13".</summary>
    public static ISymbology? Find(string name)
    {
        var plain = Plain(name);
        return Array.Find(Entries, entry => entry.Key == plain)?.Symbology
            ?? All.FirstOrDefault(symbology => symbology.Info.Aliases.Any(alias => Plain(alias) == plain));
    }

    private static string Plain(string name)
    {
        var (kept, length) = (new char[name.Length], 0);
        foreach (var character in name)
        {
            if (char.IsLetterOrDigit(character))
            {
                kept[length++] = char.ToLowerInvariant(character);
            }
        }

        return new(kept, 0, length);
    }

    private sealed class Entry(string name, Func<ISymbology> make)
    {
        private readonly Lazy<ISymbology> _symbology = new(make);

        public string Key { get; } = Plain(name);

        public ISymbology Symbology => _symbology.Value;
    }
}

using System.Text;
using PrintBridge.Imaging;
using PrintBridge.Raster;
using PrintBridge.Symbols;
using PrintBridge.Tests.Support;

namespace PrintBridge.Tests.Barcodes;

/// <summary>Holds symbols against zint's and has zxing-cpp read them. Modules are compared as rows of 0 and 1.</summary>
internal static class Judges
{
    public static string[] Rows(Symbol symbol, int wide = 2)
    {
        var image = Draw(symbol, new(1, 1) { Wide = wide }, margin: 0);
        return
        [
            .. Enumerable.Range(0, image.Height).Select(y => string.Concat(Enumerable.Range(0, image.Width).Select(x => image[x, y] ? '1' : '0'))),
        ];
    }

    /// <summary>The rows of zint's symbol for each input.</summary>
    public static List<string[]> Zint(string symbology, IReadOnlyList<string> inputs, params string[] options)
    {
        using var folder = new ScratchFolder();
        var lines = inputs.Select(
            input => string.Concat(input.Select(c => c == '\\' ? @"\\" : char.IsControl(c) ? $"\\x{(int)c:X2}" : $"{c}")) + "\n");
        var file = folder.Write("inputs", string.Concat(lines));
        Outside.Run("zint", ["-b", symbology, "--batch", "--esc", "--filetype=txt", "-o", "~~~~.txt", "-i", file, .. options],
            folder: folder.Path).Succeeded();
        return [.. inputs.Select((_, index) => File.ReadAllLines(folder[$"{index + 1:0000}.txt"]).Select(Bits).ToArray())];

        static string Bits(string hex) => string.Concat(hex.Where(char.IsAsciiHexDigit).Select(digit => $"{Convert.ToInt32($"{digit}", 16):B4}"));
    }

    /// <summary>zint pads its rows, so light modules at the right end are left out of the comparison.</summary>
    public static void AssertSame(string[] expected, Symbol symbol, int wide = 2) =>
        Assert.Equal(
            expected.Select(row => row.TrimEnd('0')).Prepend(symbol.Data), Rows(symbol, wide).Select(row => row.TrimEnd('0')).Prepend(symbol.Data));

    /// <summary>Checks that each symbol scans with the identifier, and as its text.</summary>
    public static void AssertScans(string identifier, IEnumerable<(Symbol Symbol, string Text)> cases)
    {
        using var folder = new ScratchFolder();
        var list = cases.ToList();
        var files = list.Select((item, index) =>
            folder.Write($"{index}.png",
                Draw(item.Symbol, new(2, item.Symbol is MatrixSymbol ? 2 : 12) { Wide = 5 }, margin: 24).ToPng(null))).ToList();
        var scans = Outside.ReadBarcodes(files).Where(scan => scan.Identifier.StartsWith(identifier)).ToLookup(scan => scan.File, scan => scan.Text);
        Assert.All(list, (item, index) => Assert.Equal(Escape(item.Text), Escape(string.Join(" | ", scans[$"{index}.png"]))));
    }

    /// <summary>The reader spells out control characters in some symbols and not in others.</summary>
    private static string Escape(string text) =>
        new StringBuilder(text).Replace("\u0001", "<SOH>").Replace("\t", "<HT>").Replace("\n", "<LF>").Replace("\r", "<CR>")
            .Replace("\u001D", "<GS>").ToString();

    private static MonoBitmap Draw(Symbol symbol, SymbolSizing sizing, int margin)
    {
        var (width, height) = symbol.Measure(sizing);
        var image = new MonoBitmap(width + (2 * margin), height + (2 * margin));
        foreach (var bar in symbol.Plan(sizing))
        {
            image.Fill(new(bar.X + margin, bar.Y + margin, bar.Width, bar.Height));
        }

        return image;
    }
}

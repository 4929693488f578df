using PrintBridge.Barcodes;
using PrintBridge.Symbols;

namespace PrintBridge.Tests.Barcodes;

/// <summary>Calls the encoders, and makes seeded data for them.</summary>
internal static class Encoders
{
    public const string Digits = "0123456789";
    public const string Capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    public const string Lower = "abcdefghijklmnopqrstuvwxyz";
    public const string Punctuation = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

    public static LinearSymbol Bars(string symbology, string data, params (string Key, object Value)[] options) =>
        (LinearSymbol)Encode(symbology, data, options);

    public static MatrixSymbol Grid(string symbology, string data, params (string Key, object Value)[] options) =>
        (MatrixSymbol)Encode(symbology, data, options);

    /// <summary>Each fault as "code: message".</summary>
    public static List<string> Faults(string symbology, string data, params (string Key, object Value)[] options)
    {
        var request = Request(data, options);
        Assert.Null(Symbologies.Find(symbology)!.Encode(request));
        return [.. request.Faults.Select(fault => $"{fault.Code}: {fault.Message}")];
    }

    public static string Text(this Random random, string alphabet, int length) => new(random.GetItems<char>(alphabet, length));

    /// <summary>Runs from different alphabets, which is what makes an encoder change its mode.</summary>
    public static string Runs(this Random random, int mostRuns, int longestRun, params string[] alphabets) => string.Concat(
        Enumerable.Range(0, random.Next(mostRuns) + 1)
            .Select(_ => random.Text(alphabets[random.Next(alphabets.Length)], random.Next(longestRun) + 1)));

    public static List<string> Samples(int seed, int count, Func<Random, string> make)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => make(random))];
    }

    private static BarcodeRequest Request(string data, (string Key, object Value)[] options) =>
        new(data, options.ToDictionary(option => option.Key, option => option.Value));

    public static Symbol Encode(string symbology, string data, params (string Key, object Value)[] options)
    {
        var request = Request(data, options);
        var symbol = Symbologies.Find(symbology)!.Encode(request);
        Assert.Empty(request.Faults);
        return symbol!;
    }
}

using PrintBridge.Barcodes;
using PrintBridge.Barcodes.Linear.Retail;
using PrintBridge.Barcodes.Linear.TwoOfFive;
using PrintBridge.Diagnostics;
using PrintBridge.Input;
using PrintBridge.Labels.Elements;

namespace PrintBridge.Labels.Reading;

/// <summary>Reads a barcode element: the common keys, then those that its symbology declares.</summary>
internal static class BarcodeReader
{
    // The most characters in any symbol: the digits of the largest QR Code.
    private const int LongestData = 7089;

    public static BarcodeElement? Read(LabelKeys keys)
    {
        var json = keys.Json;
        json.Require("symbology", "data");
        var symbology = ReadSymbology(json);
        var element = new BarcodeElement(symbology!, keys.Template("data")!)
        {
            Module = keys.Size("module"),
            Height = keys.Size("height"),
            Width = keys.Size("width"),
            Ratio = json.Number("ratio", 2, 3),
            Use = json.Choice<BarcodeUse>("use"),
            BarReduction = keys.Distance("barReduction"),
            Caption = json.Choice<CaptionPosition>("text")
                ?? (symbology is { Info: { IsMatrix: true } or { Postal: not null } } ? CaptionPosition.None : CaptionPosition.Below),
            QuietZone = json.Integer("quietZone", 0, 100),
            Fit = ReadFit(json),
            CaptionSize = keys.Size("textSize"),
            CaptionFace = keys.Font("font"),
        };
        if (symbology is null)
        {
            // Without a symbology nobody can say which options are wrong, so none is called unknown.
            foreach (var option in Symbologies.All.SelectMany(known => known.Info.Options))
            {
                json.Item(option.Key);
            }

            return null;
        }

        json.What = $"this {symbology.Info.Name} barcode";
        var options = ReadOptions(symbology.Info, keys);
        element = element with { Symbology = symbology.Variant(options, element.Use), Options = options };
        CheckAgainst(element.Symbology.Info, element, json);
        CheckCombinations(element.Symbology.Info, element, json);
        return element;
    }

    private static DataFit? ReadFit(ObjectReader json)
    {
        var fit = new DataFit(json.Flag("strip") ?? false, json.Integer("cutTo", 1, LongestData), json.Integer("padTo", 1, LongestData));
        return fit is (false, null, null) ? null : fit;
    }

    private static void CheckCombinations(SymbologyInfo info, BarcodeElement element, ObjectReader json)
    {
        Refuse(element.Fit?.PadTo > element.Fit?.CutTo, "padTo", "\"padTo\" must not be more than \"cutTo\".");
        Refuse(info.Postal is not null && element.Module is not null, "module", $"{info.Name} has a prescribed size, so it takes no \"module\".");
        Refuse(info.Postal is not null && element.Height is not null, "height", $"{info.Name} has a prescribed size, so it takes no \"height\".");
        Refuse(
            element.Get(RetailOptions.Magnification) is not null && element.Module is not null,
            "magnification",
            "Give \"magnification\" or \"module\", not both.");
        Refuse(
            info.TakesAddOn && element.Get(RetailOptions.Truncated) && !json.Has("height"),
            "truncated",
            "\"truncated\" needs the \"height\" to cut the bars to.");
        Refuse(
            element.Use is not null && info.Bearers is { } bearers && element.Get(bearers) == BearerOptions.None,
            "bearers",
            $"GS1 requires bearers on {info.Name}. Choose \"bars\" or \"frame\", or remove \"use\".");

        void Refuse(bool isWrong, string key, string message)
        {
            if (isWrong)
            {
                json.Diagnostics.Error("barcode.option", message, json.PlaceOf(key));
            }
        }
    }

    private static ISymbology? ReadSymbology(ObjectReader json)
    {
        var name = json.Text("symbology");
        var symbology = name is null ? null : Symbologies.Find(name);
        if (name is not null && symbology is null)
        {
            var known = Symbologies.All.Select(each => each.Info.Name);
            json.Diagnostics.Error(
                "barcode.symbology", $"{Wording.Quote(name)} is not a symbology. {Wording.Suggest(name, known)}", json.PlaceOf("symbology"));
        }

        return symbology;
    }

    private static void CheckAgainst(SymbologyInfo info, BarcodeElement element, ObjectReader json)
    {
        if (element.Use is { } use && !info.Sizes.ContainsKey(use))
        {
            var uses = info.Sizes.Count == 0
                ? "It has no GS1 sizes; remove \"use\"."
                : $"Its uses: {string.Join(", ", info.Sizes.Keys.Select(ObjectReader.NameOf))}.";
            json.Diagnostics.Error(
                "barcode.use", $"GS1 does not allow {info.Name} for the use \"{ObjectReader.NameOf(use)}\". {uses}", json.PlaceOf("use"));
        }

        if (element.Ratio is not null && info.Ratio is null)
        {
            json.Diagnostics.Error("barcode.ratio", $"{info.Name} has no wide and narrow elements, so it takes no \"ratio\".", json.PlaceOf("ratio"));
        }
    }

    private static Dictionary<string, object> ReadOptions(SymbologyInfo info, LabelKeys keys)
    {
        var json = keys.Json;
        Dictionary<string, object> values = [];
        foreach (var option in info.Options)
        {
            object? value = option switch
            {
                TextOption => json.Text(option.Key),
                FlagOption => json.Flag(option.Key),
                LengthOption => keys.Size(option.Key),
                IntegerOption number => json.Integer(option.Key, number.Min, number.Max),
                ChoiceOption choice => json.Choice(option.Key, choice.Choices),
                _ => throw new NotSupportedException($"The reader does not know options of the kind {option.GetType().Name}."),
            };
            if (value is not null)
            {
                values[option.Key] = value;
            }
        }

        return values;
    }
}

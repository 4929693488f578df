using PrintBridge.Barcodes;
using PrintBridge.Symbols;

namespace PrintBridge.Emulator.Graphics;

/// <summary>What the barcode commands of every language need from the encoders.</summary>
internal static class BarcodeEncoding
{
    /// <summary>Encodes <paramref name="data"/>, and passes its faults on to the field's request.</summary>
    public static Symbol? Encode(this BarcodeRequest field, string symbology, string data, params (string Key, object Value)[] options)
    {
        var request = new BarcodeRequest(data, options.ToDictionary());
        var symbol = Symbologies.Find(symbology)!.Encode(request);
        foreach (var fault in request.Faults)
        {
            field.Refuse(fault.Code, fault.Message);
        }

        return symbol;
    }

    /// <summary>Why the data was refused, in sentences.</summary>
    public static string FaultText(this BarcodeRequest request) => string.Join(' ', request.Faults.Select(fault => fault.Message));
}

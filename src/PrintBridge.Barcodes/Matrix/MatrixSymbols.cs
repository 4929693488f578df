using PrintBridge.Raster;
using PrintBridge.Symbols;

namespace PrintBridge.Barcodes.Matrix;

internal static class MatrixSymbols
{
    /// <summary>The symbol whose modules hold the request's data, with a quiet zone of so many modules all round.</summary>
    public static MatrixSymbol Of(string symbology, BarcodeRequest request, MonoBitmap modules, int quietZone) => new()
    {
        Symbology = symbology,
        Data = request.Data,
        Caption = Captions.Printable(request.Data),
        QuietZone = QuietZone.AllRound(quietZone),
        Modules = modules,
    };
}

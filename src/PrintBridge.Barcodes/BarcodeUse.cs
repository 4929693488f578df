namespace PrintBridge.Barcodes;

/// <summary>Where a symbol will be scanned, which sets its GS1 size range.</summary>
internal enum BarcodeUse
{
    Retail,
    Distribution,
    Logistics,
    Healthcare,
}

/// <summary>A row of the GS1 symbol specification tables, in millimetres.</summary>
/// <param name="MinModule">The smallest X.</param>
/// <param name="TargetModule">The X to aim for.</param>
/// <param name="MaxModule">The largest X.</param>
/// <param name="MinHeight">The least height of the bars; 0 where it follows from X or from the data.</param>
internal readonly record struct SizeRange(double MinModule, double TargetModule, double MaxModule, double MinHeight = 0);

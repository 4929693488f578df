using PrintBridge.Diagnostics;
using PrintBridge.Labels;
using PrintBridge.Labels.Layout;
using PrintBridge.Profiles;
using PrintBridge.Records;

namespace PrintBridge.Compiler;

/// <summary>Separates the records that can be printed from those that cannot.</summary>
internal static class RecordScreen
{
    /// <summary>The sound records. A fault of the label itself rejects none: compiling reports it.</summary>
    public static IEnumerable<DataRecord> Pass(
        Label label, PrinterProfile profile, IEnumerable<DataRecord> records, Action<DataRecord, List<Diagnostic>> reject)
    {
        DiagnosticList ofLabel = [];
        var layout = new LabelLayout(label, profile, ofLabel);
        var isLabelSound = !label.IsPartial && !ofLabel.HasErrors;
        foreach (var (record, _, found) in BatchLayout.Run(layout, records, BatchLayout.AllThreads))
        {
            if (isLabelSound && found.HasErrors)
            {
                DiagnosticList reported = [];
                layout.Report(record, found, reported);
                reject(record, [.. reported.Where(finding => finding.Severity == Severity.Error)]);
            }
            else
            {
                yield return record;
            }
        }
    }
}

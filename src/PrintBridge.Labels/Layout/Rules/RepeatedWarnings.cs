using System.Collections.Concurrent;
using PrintBridge.Diagnostics;

namespace PrintBridge.Labels.Layout.Rules;

/// <summary>Lets a warning through for the first record that causes it, and not for the others of the batch. It is thread-safe.</summary>
internal sealed class RepeatedWarnings
{
    private readonly ConcurrentDictionary<Diagnostic, bool> _given = new();

    /// <summary>An error that points into the label also names the row of the data, which is where people look for it.</summary>
    public void Forward(DiagnosticList from, DiagnosticList to, Place record)
    {
        for (var i = 0; i < from.Count; i++)
        {
            if (from[i].Severity != Severity.Warning || IsNew(from[i] with { Place = from[i].Place with { Record = null } }))
            {
                var namesRow = from[i].Severity == Severity.Error && record is { Source: not null, Line: not null }
                    && from[i].Place.Source != record.Source;
                to.Add(namesRow ? from[i] with { Message = $"{from[i].Message} The record is in row {record.Line} of {record.Source}." } : from[i]);
            }
        }
    }

    // Warnings that differ from record to record are remembered only up to a limit, so that memory stays flat.
    private bool IsNew(Diagnostic warning) => !_given.ContainsKey(warning) && (_given.Count >= DiagnosticList.Limit || _given.TryAdd(warning, true));
}

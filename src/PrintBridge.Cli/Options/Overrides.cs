using PrintBridge.Records;

namespace PrintBridge.Cli.Options;

/// <summary>Values that a user gives for every label of a job, as NAME=VALUE.</summary>
internal static class Overrides
{
    /// <summary>The records with <paramref name="values"/> in place of their own. What a source knew of a replaced value no longer holds.</summary>
    public static IEnumerable<DataRecord> With(this IEnumerable<DataRecord> records, List<KeyValuePair<string, string>> values) =>
        records.Select(record => record with
        {
            Values = DataRecord.Of(record.Values.Concat(values)).Values,
            PlainNumbers = record.PlainNumbers?.Except(values.Select(value => value.Key), DataRecord.NameComparer).ToHashSet(DataRecord.NameComparer),
        });
}

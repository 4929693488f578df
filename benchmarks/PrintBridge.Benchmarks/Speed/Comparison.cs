namespace PrintBridge.Benchmarks.Speed;

/// <summary>One piece of work, with our cost and a peer's in the same unit. Less is better.</summary>
/// <param name="Work">What was done.</param>
/// <param name="Peer">The other program.</param>
/// <param name="Unit">The unit of both costs.</param>
/// <param name="Ours">Our cost.</param>
/// <param name="Theirs">The peer's cost.</param>
/// <param name="Aim">The least that the peer's cost over ours should be.</param>
/// <param name="Growth">Our cost for ten times the work, over our cost for the work.</param>
internal sealed record Comparison(string Work, string Peer, string Unit, double Ours, double Theirs, double Aim, double Growth)
{
    public const string Heading = """
        | Work | PrintBridge | Peer | Peer ÷ ours | Aim | Ten times the work |
        |---|---|---|---|---|---|
        """;

    private const double MaxGrowth = 11;

    public override string ToString() =>
        $"| {Work} | {Figure(Ours)} {Unit} | {Peer}: {Figure(Theirs)} {Unit} | {Figure(Theirs / Ours)}{MissedIf(Theirs / Ours < Aim)} | {Aim} "
        + $"| {Growth:0.0} ×{MissedIf(Growth > MaxGrowth)} |";

    private static string Figure(double value) => value switch
    {
        >= 100 => $"{value:#,0}",
        >= 10 => $"{value:0.0}",
        _ => $"{value:0.00}",
    };

    private static string MissedIf(bool isMissed) => isMissed ? ", missed" : "";
}

namespace PrintBridge.Tests.Resilience.Harness;

/// <summary>What one printer was promised and what it got.</summary>
/// <param name="Name">The printer's.</param>
/// <param name="States">The final state of each acknowledged job. A job's number is its place here.</param>
/// <param name="Received">The numbers that arrived, in order.</param>
/// <param name="Interruptions">For each, how many jobs had arrived when its round of faults began and ended. In order.</param>
internal sealed record PrinterHistory(
    string Name, IReadOnlyList<string> States, IReadOnlyList<int> Received, IReadOnlyList<(int From, int To)> Interruptions)
{
    public IEnumerable<int> Unknown => Enumerable.Range(0, States.Count).Where(number => States[number] == "unknown");

    /// <summary>Every way in which the spool's promise was broken.</summary>
    public IEnumerable<string> Violations() => Miscounted().Concat(OutOfOrder()).Concat(Unexplained()).Select(violation => $"{Name}: {violation}");

    private IEnumerable<string> Miscounted()
    {
        var copies = Received.CountBy(number => number).ToDictionary();
        return States.Select((state, number) => (state, copies.GetValueOrDefault(number)) switch
        {
            ("sent" or "printed", 1) or ("unknown", 0 or 1) => null,
            var (_, count) => $"job {number} is {state} and arrived {count} times",
        }).OfType<string>()
            .Concat(copies.Keys.Where(number => number >= States.Count).Select(number => $"job {number} arrived but was never acknowledged"));
    }

    private IEnumerable<string> OutOfOrder() =>
        Received.Zip(Received.Skip(1)).Where(pair => pair.First > pair.Second).Select(pair => $"job {pair.Second} arrived after job {pair.First}");

    // Each unknown job uses up an interruption of its own time. The last job to arrive before one may still have been in flight.
    private IEnumerable<string> Unexplained()
    {
        var unused = Interruptions.ToList();
        foreach (var number in Unknown)
        {
            var place = Received.Count(other => other < number);
            if (unused.FindIndex(interruption => place >= interruption.From - 1 && place <= interruption.To) is >= 0 and var cause)
            {
                unused.RemoveAt(cause);
            }
            else
            {
                yield return $"job {number} is unknown without an interruption of its own";
            }
        }
    }
}

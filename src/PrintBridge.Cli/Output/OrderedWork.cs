namespace PrintBridge.Cli.Output;

/// <summary>
/// Does pieces of work on every core, and hands their results, or their exceptions, to <paramref name="take"/> on the
/// caller's thread in the order of adding. At most <paramref name="window"/> pieces wait, which bounds the memory.
/// </summary>
internal sealed class OrderedWork<T>(Action<T> take, int window)
    where T : class
{
    private readonly Queue<Task<T>> _started = new();

    // The newest piece starts when another follows it, so that a single one needs no thread.
    private Func<T>? _newest;

    public void Add(Func<T> work)
    {
        if (_newest is not null)
        {
            _started.Enqueue(Task.Run(_newest));
        }

        _newest = work;
        while (_started.TryPeek(out var oldest) && (oldest.IsCompleted || _started.Count >= window))
        {
            TakeOldest();
        }
    }

    public void Finish()
    {
        if (_started.Count == 0 && _newest is { } only)
        {
            _newest = null;
            take(only());
            return;
        }

        if (_newest is not null)
        {
            _started.Enqueue(Task.Run(_newest));
            _newest = null;
        }

        while (_started.Count > 0)
        {
            TakeOldest();
        }
    }

    /// <summary>Waits for the pieces that an exception has left running, and gives the results that nobody took.</summary>
    public IEnumerable<T> Abandon()
    {
        while (_started.TryDequeue(out var piece))
        {
            Task.WaitAny(piece);
            if (piece.IsCompletedSuccessfully)
            {
                yield return piece.Result;
            }
        }
    }

    private void TakeOldest() => take(_started.Dequeue().GetAwaiter().GetResult());
}

internal static class OrderedWork
{
    /// <summary>Enough pieces that one slow piece seldom leaves a core idle.</summary>
    public static int EveryCore => 4 * Environment.ProcessorCount;
}

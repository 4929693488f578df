using System.Collections.Concurrent;

namespace PrintBridge.Caching;

/// <summary>A thread-safe memo that starts afresh when full, so that a long-running server cannot grow through it.</summary>
internal sealed class BoundedCache<TKey, TValue>(int capacity)
    where TKey : notnull
{
    private readonly ConcurrentDictionary<TKey, TValue> _entries = new();
    private int _count;

    public TValue? Find(TKey key) => _entries.GetValueOrDefault(key);

    public TValue Get<TState>(TKey key, TState state, Func<TKey, TState, TValue> make)
    {
        if (_entries.TryGetValue(key, out var value))
        {
            return value;
        }

        if (Interlocked.Increment(ref _count) > capacity)
        {
            _entries.Clear();
            _count = 1;
        }

        return _entries.GetOrAdd(key, make, state);
    }

    public TValue Get(TKey key, Func<TKey, TValue> make) => Get(key, make, static (key, make) => make(key));
}

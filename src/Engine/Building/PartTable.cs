namespace RubyRegex.Engine.Building;

/// <summary>A few parts, each under a key. Thread-safe: all who add one key get the same part.</summary>
/// <remarks>A mutable struct, for a field.</remarks>
internal struct PartTable<TKey, T>
    where TKey : class
    where T : class
{
    private Entry? _first;

    public readonly bool IsEmpty => _first is null;

    public readonly Part<T>? Find(TKey key)
    {
        Entry? entry = _first;
        while (entry is not null && !entry.Key.Equals(key))
        {
            entry = entry.Next;
        }

        return entry?.Part;
    }

    public Part<T> Add(TKey key, Part<T> part)
    {
        while (true)
        {
            Entry? first = Volatile.Read(ref _first);
            if (Find(key) is { } known)
            {
                return known;
            }

            Interlocked.CompareExchange(ref _first, new(key, part, first), first);
        }
    }

    private sealed class Entry(TKey key, Part<T> part, Entry? next)
    {
        public readonly TKey Key = key;
        public readonly Part<T> Part = part;
        public readonly Entry? Next = next;
    }
}

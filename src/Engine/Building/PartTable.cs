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

    /// <summary>Finishes each part that a call has asked for, and goes on with it. One that does not fit is left alone.</summary>
    public readonly void Finish(Action<T> next)
    {
        for (Entry? entry = _first; entry is not null; entry = entry.Next)
        {
            try
            {
                next(entry.Part.Value);
            }
            catch (RegexpLimitException)
            {
                // The call that needs it is refused, and no other.
            }
        }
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

namespace RubyRegex.Api;

/// <summary>Keeps scratch objects between calls: one until threads meet, then one more for each processor.</summary>
/// <remarks>A mutable struct, for a field. What a call does not return, after an exception, is simply dropped.</remarks>
internal struct Spares<T>
    where T : class
{
    private T? _first;
    private T?[]? _others;

    public T? Take() => Interlocked.Exchange(ref _first, null) ?? TakeOther();

    public void Return(T spare)
    {
        if (_first is null)
        {
            Volatile.Write(ref _first, spare);
            return;
        }

        T?[] others = _others ??= new T?[Environment.ProcessorCount];
        int slot = 0;
        while (slot < others.Length && Interlocked.CompareExchange(ref others[slot], spare, null) is not null)
        {
            slot++;
        }
    }

    private readonly T? TakeOther()
    {
        T?[] others = _others ?? [];
        for (int slot = 0; slot < others.Length; slot++)
        {
            if (others[slot] is not null && Interlocked.Exchange(ref others[slot], null) is { } spare)
            {
                return spare;
            }
        }

        return null;
    }
}

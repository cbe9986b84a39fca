using System.Runtime.CompilerServices;

namespace RubyRegex.Engine;

/// <summary>The part of a searcher that no codec affects: its results, and its life between renting and returning.</summary>
internal abstract class PooledSearcher<TUnit>(SearcherPool<TUnit> pool) : Searcher<TUnit>
    where TUnit : unmanaged
{
    private readonly int _offsetCount = 2 * pool.Pattern.GroupCount;
    private int _isRented;

    public MatchState State { get; } = new(pool.Pattern.GroupCount);

    public sealed override ReadOnlySpan<int> Offsets => State.Slots.AsSpan(0, _offsetCount);

    public sealed override int AttemptStart => State.AttemptStart;

    public sealed override IReadOnlyList<CaptureEvent> History =>
        [.. State.Log.Take(State.LogLength).Where(entry => Pool.Pattern.HistoryGroups.Contains(entry.Group))];

    protected SearcherPool<TUnit> Pool { get; } = pool;

    /// <summary>Takes the searcher for the calling thread, unless it is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRent() => Interlocked.Exchange(ref _isRented, 1) == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(in CallLimits limits)
    {
        State.Budget.BeginCall(in limits);
        State.Stack.BeginCall();
    }

    public sealed override void CheckDeadline() => State.Budget.CheckDeadline();

    public sealed override void Dispose()
    {
        State.EndCall();
        Volatile.Write(ref _isRented, 0);
    }
}

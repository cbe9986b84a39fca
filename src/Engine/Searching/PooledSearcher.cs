using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Searching;

/// <summary>The part of a searcher that no codec affects: its results, and its life between renting and returning.</summary>
internal abstract class PooledSearcher<TUnit> : Searcher<TUnit>
{
    private const int Free = 0, Rented = 1;

    private readonly int _offsetCount;
    private int _use;

    protected PooledSearcher(SearcherPool<TUnit> pool)
        : base(new()) => (Pool, _offsetCount, State) = (pool, 2 * pool.Pattern.GroupCount, new(pool.Pattern.GroupCount, Budget));

    public MatchState State { get; }

    public sealed override ReadOnlySpan<int> Offsets => State.Slots.AsSpan(0, _offsetCount);

    public sealed override int AttemptStart => State.AttemptStart;

    public sealed override IReadOnlyList<CaptureEvent> History =>
        [.. State.Log.Take(State.LogLength).Where(entry => Pool.Pattern.HistoryGroups.Contains(entry.Group))];

    public sealed override string? Mark =>
        Pool.Pattern is { Pcre.Marks: [_, ..] marks } pattern && pattern.Has(Traits.Verb) &&
        State.Slots[Program.MarkSlotOf(pattern)] is > 0 and int mark
            ? marks[mark - 1]
            : null;

    /// <summary>After <see cref="Outcome.Partial"/>: the position from which <see cref="Resume"/> would read.</summary>
    public abstract int SuspendedAt { get; }

    protected SearcherPool<TUnit> Pool { get; }

    /// <summary>Takes the searcher for the calling thread, unless it is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRent() => Interlocked.Exchange(ref _use, Rented) != Rented;

    /// <summary>Sets limits, which hold until the searcher is returned.</summary>
    public void Begin(in CallLimits limits)
    {
        State.Budget.BeginCall(in limits);
        State.Stack.BeginCall();
    }

    /// <summary>After a resumable search has given <see cref="Outcome.Partial"/>: goes on with it, in a text that has grown.</summary>
    public abstract Outcome Resume(ReadOnlySpan<TUnit> text, in SearchRequest request);

    public sealed override void Dispose()
    {
        if (Budget.NeedsReset)
        {
            EndCall();
        }

        Volatile.Write(ref _use, Free);
    }

    private void EndCall()
    {
        State.EndCall();
        if (State.IsLarge || Pool.Programs.Account.HasOverflowed)
        {
            Pool.Shelve(this);
        }
    }
}

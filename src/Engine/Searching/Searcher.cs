using System.Runtime.CompilerServices;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Searching;

/// <summary>
/// The engine as its callers see it: one pattern's scratch state, rented from a <see cref="CompiledPattern"/> for one call.
/// </summary>
/// <remarks>Disposing it, once, returns it, and is safe after any exception. Results are valid until the next search.</remarks>
internal sealed class Searcher<TUnit> : IDisposable
{
    private const int Free = 0, Rented = 1;

    private readonly CodecSearcher<TUnit> _general;
    private int _use = Rented;

    public Searcher(SearcherPool<TUnit> pool)
    {
        (Pool, State) = (pool, new(pool.Owner.Summary.GroupCount, Budget));
        _general = pool.NewCodecSearcher(this);
    }

    public readonly Budget Budget = new();

    /// <summary>Holds what a match has besides its offsets, such as where its attempt began, before any <c>\K</c>.</summary>
    public readonly MatchState State;

    public readonly SearcherPool<TUnit> Pool;

    /// <summary>The drivers of the two plain variants, if the pattern needs nothing done around them.</summary>
    public Driver<TUnit>? BoundsOnly, WithGroups;

    /// <summary>Whether a plain scan uses those too.</summary>
    public bool ScansPlainly;

    /// <summary>The start and end of each group of the first match, or -1 for one that took no part, as far as they were wanted.</summary>
    public ReadOnlySpan<int> Offsets => State.Slots.AsSpan(0, State.OffsetCount);

    /// <summary>The same for any match of the batch.</summary>
    public ReadOnlySpan<int> OffsetsOf(int match) => State.Slots.AsSpan(match * State.RecordLength, State.OffsetCount);

    /// <summary>
    /// Finds up to some number of matches, gives how many, and moves the request on. It gives 0 only when there is no more.
    /// </summary>
    /// <remarks>
    /// Once a plain request has a settled strategy, its first search goes straight to that. On short text there is no second.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Search(ReadOnlySpan<TUnit> text, ref SearchRequest request, int most)
    {
        if (request.IsContinued || !request.IsPlain || !ScansPlainly || PlainDriver(request.Wants) is not { Settled: { } search } driver)
        {
            return _general.Search(text, ref request, most);
        }

        MatchState state = State;
        driver.BeginBatch(state, request.First, request.Wants, most);
        if (Run(driver, search, text, in request) is not Verdict.NoMatch and var verdict)
        {
            return _general.EndFirstBatch(text, ref request, verdict);
        }

        int count = state.Recorded;
        (state.Recorded, state.MoreWanted, request.Origin, request.First) = (0, 0, state.Origin, int.MaxValue);
        return count;
    }

    /// <summary>The same for one match, with the request left as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Find(ReadOnlySpan<TUnit> text, SearchRequest request)
    {
        if (!request.IsPlain || PlainDriver(request.Wants) is not { Settled: { } search } driver)
        {
            return FindInGeneral(text, request);
        }

        Budget.BeginSearch(request.First);
        return Run(driver, search, text, in request) == Verdict.Match;
    }

    /// <summary>Moves a request past the match that <see cref="Find"/> has just given, as a scan would.</summary>
    public void MovePastMatch(ReadOnlySpan<TUnit> text, ref SearchRequest request) => _general.MovePastMatch(text, ref request);

    /// <summary>Finds the cheapest match under edits, with its captures; or, if only existence is asked, any.</summary>
    /// <exception cref="NotSupportedException">No automaton can express the pattern.</exception>
    public Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence) =>
        _general.SearchApproximately(text, start, prices, asksExistence);

    /// <summary>Takes the searcher for the calling thread, unless it is taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRent() => Interlocked.Exchange(ref _use, Rented) == Free;

    /// <summary>Sets limits, which hold until the searcher is returned.</summary>
    public void Begin(in CallLimits limits)
    {
        Budget.BeginCall(in limits);
        State.Stack.BeginCall();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Dispose()
    {
        if (Budget.NeedsReset)
        {
            EndCall();
        }

        Volatile.Write(ref _use, Free);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict Run(Driver<TUnit> driver, Search<TUnit> search, ReadOnlySpan<TUnit> text, in SearchRequest request)
    {
        MatchState state = State;
        (state.Origin, state.AsksExistence) = (request.Origin, request.Wants == Wanted.Existence);
        state.TextNumber++;
        Verdict verdict = search(text, request.First, request.Last);
        return verdict <= Verdict.Match ? verdict : driver.Continue(text, state.NextStart, request.Last, verdict);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Driver<TUnit>? PlainDriver(Wanted wants) => wants == Wanted.Groups ? WithGroups : BoundsOnly;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool FindInGeneral(ReadOnlySpan<TUnit> text, SearchRequest request) => _general.Search(text, ref request, 1) > 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void EndCall()
    {
        State.EndCall();
        if (State.IsLarge || Pool.Programs.Account.HasOverflowed)
        {
            Pool.Shelve(this);
        }
    }
}

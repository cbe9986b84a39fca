using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>Takes the searches of one variant through their starts, with whichever strategy the planner has chosen.</summary>
internal abstract class Driver<TUnit>(int recordLength)
{
    // The slots that a batch may fill.
    private const int BatchSlots = 512;

    private readonly int _largestBatch = 1 + (BatchSlots / recordLength);

    /// <summary>The strategy, once the planner has nothing left to review.</summary>
    public Search<TUnit>? Settled;

    /// <summary>Whether the strategy is the routine, which alone can find a batch.</summary>
    protected bool IsRoutine;

    /// <summary>Begins a search for up to some number of matches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginBatch(MatchState state, int first, Wanted wants, int most)
    {
        if (most > 1 && IsRoutine)
        {
            (int length, int more) = wants == Wanted.Count ? (0, most - 1) : (recordLength, Math.Min(most, _largestBatch) - 1);
            (state.RecordLength, state.MoreWanted) = (length, more);
            state.EnsureSlots((more * length) + state.OffsetCount);
        }

        // A batch that the routine has cut short leaves the refuelling for here.
        state.Budget.BeginSearch(first);
        state.Budget.Spend(0);
    }

    /// <summary>Goes on from <paramref name="first"/>, after a verdict that was not final.</summary>
    public abstract Verdict Continue(ReadOnlySpan<TUnit> text, int first, int last, Verdict verdict);
}

/// <inheritdoc/>
/// <remarks>When the strategy steps aside and the planner has no other, the matcher that remembers states takes over.</remarks>
internal sealed class Driver<TUnit, TCodec>(TCodec codec, Plan plan, MatchState state, RoutineV1<TUnit>? generated)
    : Driver<TUnit>(plan.FirstProgram.CaptureSlotCount)
    where TCodec : struct, ICodec<TUnit>
{
    private const long Exhausted = long.MinValue / 2;

    // Going backwards, so few starts are tried one by one.
    private const int FewStarts = 16;

    private readonly StartBounds _bounds = plan.Bounds;
    private readonly bool _alwaysMemoizes = plan.Switches.Forces(EngineSwitches.ForceMemo) && plan.CanMemoize;
    private readonly int _scanStepsPerUnit = plan.FirstProgram.LinearStepsPerUnit;
    private readonly Guard? _startGuard = plan.FirstProgram.StartGuard;
    private VirtualMachine<TUnit, TCodec>? _memoized;

    public readonly Planner<TUnit, TCodec> Planner = new(codec, plan, state, generated);

    public readonly int Key = plan.Variant.Key;

    /// <summary>The searcher's driver for another variant.</summary>
    public Driver<TUnit, TCodec>? Next;

    /// <summary>Finds the request's match, or up to some number of them.</summary>
    /// <remarks>
    /// Searches that are each linear can add up to quadratic: on a line of <c>a</c>s, every match of <c>a.*b|a</c> looks to the end of
    /// the line first. Once a scan has taken too many steps, its searches share one memory of visited states.
    /// </remarks>
    public Verdict Search(ReadOnlySpan<TUnit> text, in SearchRequest request, int last, int most)
    {
        if (request.Goal == Goal.Last)
        {
            return Backward(text, request.First, last);
        }

        if (request.IsScan && (_alwaysMemoizes || IsScanSlow(request.First)) && plan.CanMemoize && !TryFinalProgram(text.Length))
        {
            return ScanMemoized(text, request.First, last);
        }

        BeginBatch(state, request.First, request.Wants, most);
        return Forward(text, request.First, last);
    }

    /// <summary>Finds the match among the attempts that stay before a horizon, or moves the request to the first that may not.</summary>
    public Verdict SearchBefore(ReadOnlySpan<TUnit> text, ref SearchRequest request, int last, int horizon, int most)
    {
        state.Horizon = horizon;
        Verdict verdict = Search(text, in request, Math.Min(last, horizon), most);
        state.Horizon = int.MaxValue;
        if (verdict != Verdict.Match)
        {
            state.ForgetStates();
            int first = Math.Max(request.First, state.Origin);
            int open =
                verdict == Verdict.NoMatch ? Planner.Starts.FirstOpenStart(text, first, Math.Max(first, horizon + 1)) : state.NextStart;
            request.First = Math.Max(first, BoundaryAtOrBefore(text, open));
        }

        return verdict;
    }

    /// <summary>A search with demands that only the VM knows, which keeps its findings apart from its verdict.</summary>
    public Verdict SearchOnMachine(ReadOnlySpan<TUnit> text, in SearchRequest request, int last)
    {
        RequestProgress progress = state.Progress = state.Findings;
        progress.Begin(in request);
        Verdict verdict =
            request.Goal == Goal.Resumed ? Resume(text, progress.Suspension) : Search(text, request with { IsScan = false }, last, 1);
        state.Progress = null;
        state.AddToCaches(request.Goal == Goal.AllEnds ? 4L * sizeof(int) * progress.Ends.Count : 0);
        if (verdict == Verdict.NoMatch && progress.LongestStart >= 0)
        {
            progress.Longest.CopyTo(state.Slots);
            (state.AttemptStart, state.LogLength) = (progress.LongestStart, 0);
            return Verdict.Match;
        }

        state.NextStart = progress.PartialStart;
        return verdict == Verdict.NoMatch && progress.PartialStart >= 0 ? Verdict.Partial : verdict;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public override Verdict Continue(ReadOnlySpan<TUnit> text, int first, int last, Verdict verdict)
    {
        for (int bound = last; ; first = state.NextStart)
        {
            last = _bounds.Last(bound, text.Length, state.Origin);
            first = state.NextStart = first == state.Origin ? first : Runs<TUnit, TCodec>.Align(codec, text, first);
            if (first > last || state.Recorded > 0)
            {
                // Another strategy would overwrite the batch, so that is handed over first.
                return first > last ? Verdict.NoMatch : Verdict.Unfinished;
            }

            if (_alwaysMemoizes || (verdict == Verdict.SteppedAside && !TryReplace(text.Length)))
            {
                // One attempt that is sure to be linear costs less than a look through all the text.
                if (!(first == last && plan.CanMemoize) && !_alwaysMemoizes && IsHopeless(text, first))
                {
                    return Verdict.NoMatch;
                }

                if (plan.CanMemoize)
                {
                    return FindWith(FreshlyMemoized(), text, first, last);
                }
            }

            Planner.AdvanceStage(text);
            (Settled, IsRoutine) = (_alwaysMemoizes ? null : Planner.Unreviewed, Planner.HasRoutine);
            (long stepsBefore, int end) =
                (state.Budget.Steps, Planner.IsSettled ? last : first + Math.Min(last - first, Costs.ReviewSlice));
            (verdict, state.Used) = (Planner.Search(text, first, end), state.Used | Planner.InUse);
            int reached =
                verdict == Verdict.Match ? state.Slots[(state.Recorded * state.RecordLength) + 1] : Math.Min(state.NextStart, end);
            Planner.Record(Math.Max(0, reached - first), state.Budget.Steps - stepsBefore);
            if (verdict is Verdict.Match or Verdict.Partial)
            {
                return verdict;
            }

            state.NextStart = verdict == Verdict.NoMatch ? Math.Max(state.NextStart, end + 1) : state.NextStart;
        }
    }

    private Verdict Forward(ReadOnlySpan<TUnit> text, int first, int last) =>
        Settled is not { } search ? Continue(text, _bounds.First(first, text.Length, state.Origin), last, Verdict.Unfinished)
        : search(text, first, last) is var verdict && verdict <= Verdict.Partial ? verdict
        : Continue(text, state.NextStart, last, verdict);

    private Verdict Backward(ReadOnlySpan<TUnit> text, int first, int last)
    {
        first = _bounds.First(first, text.Length, state.Origin);
        last = BoundaryAtOrBefore(text, _bounds.Last(last, text.Length, state.Origin));
        if (codec.IsSelfSynchronizing && plan.Switches.Allows(EngineSwitches.NoPrefilter) && !plan.Pattern.FindsLongest && !_alwaysMemoizes)
        {
            last = BoundaryAtOrBefore(text, NearLastMatch(text, first, last));
        }

        state.Budget.BeginSearch(last);
        for (Search<TUnit> search = _alwaysMemoizes ? FreshlyMemoized().Anchored : Planner.Backtracker; last >= first;)
        {
            Verdict verdict = search(text, last, last);
            if (verdict == Verdict.SteppedAside && !IsHopeless(text, first))
            {
                search = plan.CanMemoize ? FreshlyMemoized().Anchored : search;
                continue;
            }

            if (verdict is Verdict.Match or Verdict.SteppedAside || last == first)
            {
                return verdict == Verdict.Match ? verdict : Verdict.NoMatch;
            }

            last = Runs<TUnit, TCodec>.Retreat(codec, text, last, first, _startGuard, state.Budget);
            state.Budget.Spend(1);
        }

        return Verdict.NoMatch;
    }

    /// <summary>
    /// Lowers the last start by forward searches, which are the fast ones: through stretches that double until one has a match, and then
    /// by halves. It stops early if they turn out slow.
    /// </summary>
    private int NearLastMatch(ReadOnlySpan<TUnit> text, int first, int last)
    {
        (int stretch, bool isFound, int tries) = (4 * FewStarts, false, 0);
        for (; last - first > FewStarts && !IsScanSlow(0); state.TextNumber++)
        {
            // The first match of a stretch is often its only one.
            int from = !isFound ? Math.Max(first, last - stretch) : tries++ == 0 ? first + 1 : first + ((last - first) / 2);
            state.Budget.BeginSearch(from);
            bool found = Forward(text, Runs<TUnit, TCodec>.Align(codec, text, from), last) == Verdict.Match;
            (first, last, isFound) = found ? (state.AttemptStart, last, true) : (first, from - 1, isFound);
            stretch = Node.Multiply(stretch, 2);
        }

        return last;
    }

    private int BoundaryAtOrBefore(ReadOnlySpan<TUnit> text, int position)
    {
        while (position > 0 && !codec.IsBoundary(text, position))
        {
            position--;
        }

        return position;
    }

    private Verdict Resume(ReadOnlySpan<TUnit> text, Resumption suspension)
    {
        bool isMemoized = state.Memory is not null;
        Verdict verdict = (isMemoized ? _memoized! : Planner.Machine).Resume(text, suspension);
        return verdict is Verdict.Match or Verdict.Partial ? verdict
            : isMemoized ? FindWith(_memoized!, text, state.NextStart, text.Length)
            : Continue(text, state.NextStart, text.Length, verdict);
    }

    private bool IsScanSlow(int position) => state.Budget.Steps > state.ScanAllowance + ((long)position * _scanStepsPerUnit);

    // What a strategy has wasted must not count against the next. A planner has only a few to offer.
    private bool TryReplace(int length) => Planner.TryReplace() && ResetStepCount(length);

    private bool TryFinalProgram(int length) =>
        !_alwaysMemoizes && state.ScanAllowance > 0 && Planner.UseFinalProgram() && ResetStepCount(length);

    private bool ResetStepCount(int length)
    {
        state.Budget.ResetStepCount();
        (state.ScanAllowance, Settled) = (state.Budget.Steps + Costs.ScanAllowance(length), null);
        return true;
    }

    /// <summary>Whether the text lacks something that a match needs. If not, the slow search goes on to its end.</summary>
    private bool IsHopeless(ReadOnlySpan<TUnit> text, int first)
    {
        state.Budget.AllowSlowSearch();
        using BuildScope scope = state.Building();
        return plan.RequiredPieces?.AreIn(text, first, state.Budget) == false;
    }

    private Verdict ScanMemoized(ReadOnlySpan<TUnit> text, int first, int last)
    {
        bool goesOn = state.ScanAllowance < 0 && _memoized is { Memoizer: { } own } && own == state.Memory;
        VirtualMachine<TUnit, TCodec> matcher = goesOn ? _memoized! : FreshlyMemoized();
        state.ScanAllowance = Exhausted;
        matcher.Memoizer?.KeepBeyond(Node.Add(first, plan.OriginReach));
        state.Budget.BeginSearch(first);
        state.Budget.Spend(1);
        int earliest = Runs<TUnit, TCodec>.Align(codec, text, _bounds.First(first, text.Length, state.Origin));
        return FindWith(matcher, text, earliest, _bounds.Last(last, text.Length, state.Origin));
    }

    /// <summary>The matcher that remembers visited states, with none remembered yet.</summary>
    private VirtualMachine<TUnit, TCodec> FreshlyMemoized()
    {
        state.ForgetStates();
        if (_memoized is null)
        {
            using BuildScope scope = state.Building();
            _memoized = new(codec, plan.MemoizedProgram, state, stepsPerUnit: 0);
            state.AddToCaches();
        }

        state.KeepStatesIn(_memoized.Memoizer);
        state.Used |= Strategies.Memory;
        return _memoized;
    }

    private Verdict FindWith(Matcher<TUnit> matcher, ReadOnlySpan<TUnit> text, int first, int last)
    {
        Verdict verdict = Verdict.NoMatch;
        for (; verdict == Verdict.NoMatch && first <= last; first = state.NextStart)
        {
            try
            {
                verdict = matcher.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored: false);
            }
            catch (OutOfMemoryException)
            {
                throw state.Stack.OutOfMemory();
            }

            state.Budget.CheckDeadline();
        }

        return verdict;
    }
}

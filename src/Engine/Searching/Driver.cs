using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>Takes a search through its range of starts, slice by slice, with whichever matcher the planner has chosen.</summary>
internal sealed class Driver<TUnit, TCodec>(TCodec codec, Plan plan, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    private const long Exhausted = long.MinValue / 2;

    private readonly Planner<TUnit, TCodec> _planner = new(codec, plan, state);
    private readonly StartBounds _bounds = plan.Bounds;
    private readonly bool _alwaysMemoizes = plan.Switches.Forces(EngineSwitches.ForceMemo) && plan.CanMemoize;
    private readonly int _scanStepsPerUnit = Costs.LinearStepsPerUnit(plan.FirstProgram);
    private readonly Guard? _startGuard = plan.FirstProgram.StartGuard;
    private VirtualMachine<TUnit, TCodec>? _memoized;

    // The count of steps up to which the current scan is linear, apart from what it earns by moving on.
    private long _scanAllowance;

    /// <summary>
    /// Finds the first match that starts from <paramref name="first"/> on. It may start after <paramref name="last"/>, unless the two are
    /// equal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Forward(ReadOnlySpan<TUnit> text, int first, int last)
    {
        int earliest = _bounds.First(first, text.Length, state.Origin);
        first = earliest > first ? Runs<TUnit, TCodec>.Align(codec, text, earliest) : first;
        last = _bounds.Last(last, text.Length, state.Origin);
        if (first > last)
        {
            return Verdict.NoMatch;
        }

        state.Budget.BeginSearch(first);
        bool anchored = first == last;
        Verdict verdict;
        if (_planner.Settled is { } matcher)
        {
            verdict = matcher.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored);
            verdict = IsFinal(verdict, last) ? verdict : Continue(text, state.NextStart, last, anchored, verdict);
        }
        else
        {
            verdict = Continue(text, first, last, anchored, Verdict.NoMatch);
        }

        // Matchers do not charge for finding a start, and a call can make any number of searches.
        if (verdict == Verdict.Match)
        {
            state.Budget.Spend(1 + ((state.AttemptStart - first) >> Budget.ScanShift));
        }

        return verdict;
    }

    /// <summary>Begins a scan, or takes over one that another matcher has begun.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginScan(int length)
    {
        state.TextNumber++;
        state.ForgetStates();
        _scanAllowance = _alwaysMemoizes ? Exhausted : state.Budget.Steps + Costs.ScanAllowance(length);
    }

    /// <summary>Finds the next match of a scan, which begins with <paramref name="first"/> at 0.</summary>
    /// <remarks>
    /// Searches that are each linear can add up to quadratic: on a line of <c>a</c>s, every match of <c>a.*b|a</c> looks to the end of
    /// the line first. Once a scan has taken too many steps, its searches share one memory of visited states.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Onward(ReadOnlySpan<TUnit> text, int first)
    {
        if (first == 0)
        {
            BeginScan(text.Length);
        }

        _scanAllowance += Costs.StepsPerMatch;
        bool isLinear = state.Budget.Steps <= _scanAllowance + ((long)first * _scanStepsPerUnit);
        return isLinear || !plan.CanMemoize || TryFinalProgram(text.Length)
            ? Forward(text, first, text.Length)
            : OnwardMemoized(text, first);
    }

    /// <summary>
    /// Finds the match with the last start from <paramref name="first"/> down to <paramref name="last"/>. Needs a plan for the VM alone.
    /// </summary>
    public Verdict Backward(ReadOnlySpan<TUnit> text, int first, int last)
    {
        first = _bounds.Last(first, text.Length, state.Origin);
        last = _bounds.First(last, text.Length, state.Origin);
        while (first > 0 && !codec.IsBoundary(text, first))
        {
            first--;
        }

        state.Budget.BeginSearch(first);
        Matcher<TUnit> matcher = _alwaysMemoizes ? FreshlyMemoized() : _planner.Matcher;
        while (first >= last)
        {
            Verdict verdict = matcher.Find(text, first, first, anchored: true);
            if (verdict == Verdict.SteppedAside)
            {
                if (IsHopeless(text, last))
                {
                    break;
                }

                matcher = plan.CanMemoize ? FreshlyMemoized() : matcher;
                continue;
            }

            if (verdict != Verdict.NoMatch || first == last)
            {
                return verdict;
            }

            first = Runs<TUnit, TCodec>.Retreat(codec, text, first, last, _startGuard, state.Budget);
            state.Budget.Spend(1);
        }

        return Verdict.NoMatch;
    }

    /// <summary>Goes on with a hard partial search that ran into the end of the text, which has grown since.</summary>
    public Verdict Resume(ReadOnlySpan<TUnit> text, Resumption suspension)
    {
        bool isMemoized = state.Memory is not null;
        VirtualMachine<TUnit, TCodec> machine = isMemoized ? _memoized! : (VirtualMachine<TUnit, TCodec>)_planner.Matcher;
        Verdict verdict = machine.Resume(text, suspension);
        return IsFinal(verdict, text.Length) ? verdict
            : isMemoized ? FindWith(machine, text, state.NextStart, text.Length)
            : Continue(text, state.NextStart, text.Length, anchored: false, verdict);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFinal(Verdict verdict, int last) =>
        verdict == Verdict.NoMatch ? state.NextStart > last : verdict != Verdict.SteppedAside;

    /// <summary>Goes on from <paramref name="first"/>, after a verdict that was not final.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict Continue(ReadOnlySpan<TUnit> text, int first, int last, bool anchored, Verdict verdict)
    {
        for (; ; first = state.NextStart)
        {
            if (_alwaysMemoizes || (verdict == Verdict.SteppedAside && !TryReplace(text.Length)))
            {
                // One attempt that is sure to be linear costs less than a look through all the text.
                if (!(anchored && plan.CanMemoize) && !_alwaysMemoizes && IsHopeless(text, first))
                {
                    return Verdict.NoMatch;
                }

                if (plan.CanMemoize)
                {
                    return FindMemoized(text, first, last);
                }
            }

            _planner.Review(text);
            long stepsBefore = state.Budget.Steps;
            int slice = _planner.Settled is not null ? Matcher<TUnit>.MaxSlice : Costs.ReviewSlice;
            verdict = _planner.Matcher.Find(text, first, first + Math.Min(last - first, slice), anchored);
            int reached = verdict == Verdict.Match ? state.Slots[1] : anchored ? first : state.NextStart;
            _planner.Record(Math.Max(0, reached - first), state.Budget.Steps - stepsBefore);
            if (IsFinal(verdict, last))
            {
                return verdict;
            }

            state.Budget.CheckDeadline();
        }
    }

    // What a matcher has wasted must not count against the next. A planner has only a few to offer.
    private bool TryReplace(int length) => _planner.TryReplace() && Forgive(length);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryFinalProgram(int length) => _scanAllowance > 0 && _planner.UseFinalProgram() && Forgive(length);

    private bool Forgive(int length)
    {
        state.Budget.Forgive();
        _scanAllowance = state.Budget.Steps + Costs.ScanAllowance(length);
        return true;
    }

    /// <summary>Whether the text lacks something that a match needs. If not, the slow search goes on to its end.</summary>
    private bool IsHopeless(ReadOnlySpan<TUnit> text, int first)
    {
        state.Budget.BePatient();
        using BuildScope scope = state.Building();
        return plan.RequiredPieces?.AreIn(text, first, state.Budget) == false;
    }

    private Verdict FindMemoized(ReadOnlySpan<TUnit> text, int first, int last)
    {
        Verdict verdict = FindWith(FreshlyMemoized(), text, first, last);
        if (verdict != Verdict.Partial)
        {
            state.ForgetStates();
        }

        return verdict;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict OnwardMemoized(ReadOnlySpan<TUnit> text, int first)
    {
        _scanAllowance = Exhausted;
        VirtualMachine<TUnit, TCodec> matcher = _memoized is { Memoizer: { } own } && own == state.Memory ? _memoized : FreshlyMemoized();
        matcher.Memoizer?.KeepBeyond(Node.Add(first, plan.OriginReach));
        state.Budget.BeginSearch(first);
        int earliest = Runs<TUnit, TCodec>.Align(codec, text, _bounds.First(first, text.Length, first));
        Verdict verdict = FindWith(matcher, text, earliest, _bounds.Last(text.Length, text.Length, first));
        state.Budget.Spend(1);
        return verdict;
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

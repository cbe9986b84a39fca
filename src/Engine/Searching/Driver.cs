using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>Takes a search through its range of starts, slice by slice, with whichever matcher the planner has chosen.</summary>
internal sealed class Driver<TUnit, TCodec>(TCodec codec, Plan plan, MatchState state)
    where TUnit : unmanaged
    where TCodec : struct, ICodec<TUnit>
{
    private const long Exhausted = long.MinValue / 2;

    private readonly Planner<TUnit, TCodec> _planner = new(codec, plan, state);
    private readonly StartBounds _bounds = plan.Bounds;
    private readonly bool _alwaysMemoizes = plan.Switches.Forces(EngineSwitches.ForceMemo) && plan.CanMemoize;
    private readonly int _scanStepsPerUnit = Costs.LinearStepsPerUnit(plan.FirstProgram);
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
        if (_planner.IsSettled && !_alwaysMemoizes)
        {
            verdict = _planner.Matcher.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored);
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

    /// <summary>Finds the next match of a scan, which begins with <paramref name="first"/> at 0.</summary>
    /// <remarks>
    /// Searches that are each linear can add up to quadratic: on a line of <c>a</c>s, every match of <c>a.*b|a</c> looks to the end of
    /// the line first. Once a scan has taken too many steps, its searches share one memory of visited states.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Verdict Onward(ReadOnlySpan<TUnit> text, int first)
    {
        long steps = state.Budget.Steps;
        if (first == 0)
        {
            state.ForgetStates();
            _scanAllowance = _alwaysMemoizes ? Exhausted : steps + Costs.ScanAllowance(text.Length);
        }

        _scanAllowance += Costs.StepsPerMatch;
        return steps <= _scanAllowance + ((long)first * _scanStepsPerUnit) || !plan.CanMemoize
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
                if (!plan.CanMemoize && IsHopeless(text, last))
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

            first = Runs<TUnit, TCodec>.Retreat(codec, text, first, last, plan.FirstProgram.StartGuard, state.Budget);
            state.Budget.Spend(1);
        }

        return Verdict.NoMatch;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFinal(Verdict verdict, int last) =>
        verdict == Verdict.NoMatch ? state.NextStart > last : verdict != Verdict.SteppedAside;

    /// <summary>Goes on from <paramref name="first"/>, after a verdict that was not final.</summary>
    private Verdict Continue(ReadOnlySpan<TUnit> text, int first, int last, bool anchored, Verdict verdict)
    {
        for (; ; first = state.NextStart)
        {
            if (_alwaysMemoizes || (verdict == Verdict.SteppedAside && !_planner.TryReplace()))
            {
                if (plan.CanMemoize)
                {
                    verdict = FindWith(FreshlyMemoized(), text, first, last);
                    state.ForgetStates();
                    return verdict;
                }

                if (IsHopeless(text, first))
                {
                    return Verdict.NoMatch;
                }
            }

            _planner.Review(text);
            long stepsBefore = state.Budget.Steps;
            int slice = _planner.IsSettled ? Matcher<TUnit>.MaxSlice : Costs.ReviewSlice;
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

    /// <summary>The last resort of a slow search that cannot be made linear. If there is hope, it goes on to the end.</summary>
    private bool IsHopeless(ReadOnlySpan<TUnit> text, int first)
    {
        state.Budget.BePatient();
        return plan.RequiredPieces?.AreIn(text, first, state.Budget) == false;
    }

    private Verdict OnwardMemoized(ReadOnlySpan<TUnit> text, int first)
    {
        _scanAllowance = Exhausted;
        VirtualMachine<TUnit, TCodec> matcher = _memoized is { Memoizer: { } own } && own == state.Memoizer ? _memoized : FreshlyMemoized();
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
        _memoized ??= new(codec, plan.MemoizedProgram, state, stepsPerUnit: 0);
        state.Memoizer = _memoized.Memoizer;
        return _memoized;
    }

    private Verdict FindWith(Matcher<TUnit> matcher, ReadOnlySpan<TUnit> text, int first, int last)
    {
        Verdict verdict = Verdict.NoMatch;
        for (; verdict == Verdict.NoMatch && first <= last; first = state.NextStart)
        {
            verdict = matcher.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored: false);
            state.Budget.CheckDeadline();
        }

        return verdict;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Planning;
using RubyRegex.Text;

namespace RubyRegex.Engine;

/// <summary>Takes a search through its range of starts, slice by slice, with whichever matcher the planner has chosen.</summary>
internal sealed class Driver<TUnit, TCodec>(TCodec codec, Plan plan, MatchState state)
    where TUnit : unmanaged
    where TCodec : struct, ICodec<TUnit>
{
    private readonly Planner<TUnit, TCodec> _planner = new(codec, plan, state);
    private readonly StartBounds _bounds = plan.Bounds;
    private readonly bool _alwaysMemoizes = plan.Switches.Forces(EngineSwitches.ForceMemo) && plan.CanMemoize;
    private VirtualMachine<TUnit, TCodec>? _memoized;

    private VirtualMachine<TUnit, TCodec> Memoized => _memoized ??= new(codec, plan.MemoizedProgram, state, stepsPerUnit: 0);

    /// <summary>Finds the first match that starts from <paramref name="first"/> on. It may start after <paramref name="last"/>, unless the two are equal.</summary>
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
        if (!_planner.IsSettled || _alwaysMemoizes)
        {
            return Continue(text, first, last, anchored);
        }

        Verdict verdict = _planner.Matcher.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored);
        return verdict == Verdict.Match || (verdict == Verdict.NoMatch && state.NextStart > last) ? verdict
            : verdict == Verdict.NoMatch || (verdict == Verdict.SteppedAside && _planner.TryReplace()) ? Continue(text, state.NextStart, last, anchored)
            : verdict == Verdict.SteppedAside ? ContinueMemoized(text, state.NextStart, last)
            : verdict;
    }

    /// <summary>Finds the match with the last start from <paramref name="first"/> down to <paramref name="last"/>. Needs a plan for the VM alone.</summary>
    public Verdict Backward(ReadOnlySpan<TUnit> text, int first, int last)
    {
        first = _bounds.Last(first, text.Length, state.Origin);
        last = _bounds.First(last, text.Length, state.Origin);
        while (first > 0 && !codec.IsBoundary(text, first))
        {
            first--;
        }

        state.Budget.BeginSearch(first);
        Matcher<TUnit> matcher = _alwaysMemoizes ? Memoized : _planner.Matcher;
        try
        {
            while (first >= last)
            {
                Verdict verdict = matcher.Find(text, first, first, anchored: true);
                if (verdict == Verdict.SteppedAside)
                {
                    matcher = Memoized;
                    continue;
                }

                if (verdict != Verdict.NoMatch || first == last)
                {
                    return verdict;
                }

                first = Runs<TUnit, TCodec>.Retreat(codec, text, first, last, plan.Program.StartGuard, state.Budget);
                state.Budget.Spend(1);
            }

            return Verdict.NoMatch;
        }
        finally
        {
            _memoized?.Forget();
        }
    }

    private Verdict Continue(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        while (!_alwaysMemoizes)
        {
            _planner.Review(text);
            long stepsBefore = state.Budget.Steps;
            int slice = _planner.IsSettled ? Matcher<TUnit>.MaxSlice : Costs.ReviewSlice;
            Verdict verdict = _planner.Matcher.Find(text, first, first + Math.Min(last - first, slice), anchored);
            int reached = verdict == Verdict.Match ? state.Slots[1] : anchored ? first : state.NextStart;
            _planner.Record(Math.Max(0, reached - first), state.Budget.Steps - stepsBefore);
            if (verdict is Verdict.Match or Verdict.Partial || (verdict == Verdict.NoMatch && state.NextStart > last))
            {
                return verdict;
            }

            first = state.NextStart;
            if (verdict == Verdict.SteppedAside && !_planner.TryReplace())
            {
                break;
            }

            state.Budget.CheckDeadline();
        }

        return ContinueMemoized(text, first, last);
    }

    private Verdict ContinueMemoized(ReadOnlySpan<TUnit> text, int first, int last)
    {
        try
        {
            Verdict verdict = Verdict.NoMatch;
            for (; verdict == Verdict.NoMatch && first <= last; first = state.NextStart)
            {
                verdict = Memoized.Find(text, first, first + Math.Min(last - first, Matcher<TUnit>.MaxSlice), anchored: false);
                state.Budget.CheckDeadline();
            }

            return verdict;
        }
        finally
        {
            _memoized?.Forget();
        }
    }
}

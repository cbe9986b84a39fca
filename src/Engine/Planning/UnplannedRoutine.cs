using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// Runs a generated routine with no plan, and so with nothing parsed, until that has cost about what a plan and its prefilter would.
/// </summary>
internal sealed class UnplannedRoutine<TUnit>(RoutineV1<TUnit> routine, MatchState state)
{
    // In starts. The first plan of a process takes a thousand times as long as any other, if the JIT must compile the planner.
    private const int Allowance = 50_000, FirstAllowance = 4_000_000, StartsPerSearch = 40;

    private readonly Search<TUnit> _search = routine.BindTo(state, new(state), interpreter: null);
    private int _left = WalkAllowance.HasPlanned || !DynamicCode.IsCompiled ? Allowance : FirstAllowance;

    public Verdict Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        if ((_left -= StartsPerSearch) < 0)
        {
            return Verdict.SteppedAside;
        }

        int end = last - first > _left ? first + _left : last;
        state.Used |= Strategies.Generated;
        state.Budget.BeginSearch(first);
        state.Budget.Spend(1);
        Verdict verdict = _search(text, first, end);
        _left = verdict == Verdict.Match ? _left - (state.Slots[1] - first) : verdict == Verdict.NoMatch ? _left - (end - first) : 0;
        return verdict == Verdict.NoMatch && end < last ? Verdict.SteppedAside : verdict;
    }
}

using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Finds the cheapest match under edits. The filter finds where matches can end, and the threads run only up to those.</summary>
internal sealed class ApproximateMatcher<TUnit, TCodec>(TCodec codec, EditProgram program, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    // The filter's rows take no more words than this. With more, the threads are as fast.
    private const int MaxFilterWords = 1 << 14;

    private const int LargeNfa = 2048;

    // How often the cost is raised a little before it goes to the limit.
    private const int NarrowRounds = 4;

    private readonly EditThreads<TUnit, TCodec> _threads = new(codec, program, state);
    private readonly EndFinder<TUnit, TCodec>? _ends = program.Filter is { } filter ? new(codec, filter, state.Budget) : null;

    /// <summary>Whether it is too large to stay with an idle regexp.</summary>
    public bool IsLarge => _threads.IsLarge || program.Nfa.States.Length > LargeNfa;

    private bool IsDone => _threads.Ceiling < 0 || (state.AsksExistence && _threads.Best is not null);

    /// <summary>Leaves the match in the state's slots, and gives its edits. If only existence is asked, neither means anything.</summary>
    /// <remarks>
    /// Caps on the kinds of edit multiply the threads. So the search is first made without them, which often finds a match that keeps
    /// to them anyway. If not, it is made at rising costs, with only the threads that could still end at that cost.
    /// </remarks>
    public Edits? Find(ReadOnlySpan<TUnit> text, int start, EditPrices prices)
    {
        state.Budget.BeginSearch(start);
        Edits? best = Search(text, start, prices, prices.HasCaps ? prices.Uncapped : prices, bounds: null);
        if (best is not { Cost: long least } uncapped || prices.AllowsCounts(uncapped))
        {
            return best;
        }

        var bounds = new CostBounds<TUnit, TCodec>(codec, program, prices, state.Budget);
        int highest = prices.Uncapped.MaxCost;
        long unit = Math.Max(1, least / Math.Max(1, uncapped.Count));
        for (int round = 0; ; round++)
        {
            EditPrices narrowed = prices.UpTo(round < NarrowRounds ? (int)Math.Min(highest, least + (unit << round) - unit) : highest);
            if ((best = Search(text, start, narrowed, narrowed, bounds)) is not null || narrowed.MaxCost == highest)
            {
                _threads.Begin(prices, bounds: null);
                return best;
            }
        }
    }

    /// <summary>The best match under <paramref name="followed"/>, among at least those that <paramref name="prices"/> allow.</summary>
    private Edits? Search(ReadOnlySpan<TUnit> text, int start, EditPrices prices, EditPrices followed, CostBounds<TUnit, TCodec>? bounds)
    {
        _threads.Begin(followed, bounds);
        long edits = prices.MostEdits(prices.MaxCost);

        // With as many edits as the pattern has characters, every position would pass.
        if (program.Filter is { } filter && edits <= Math.Min(program.MinLength, MaxFilterWords / filter.Words))
        {
            int end = _ends!.Begin((int)edits) ? start : _ends.Next(text, start, (int)edits);
            if (end >= 0 && state.AsksExistence && filter.IsExact && prices.AllowsAny(edits))
            {
                return default(Edits);
            }

            FindFiltered(text, start, end, prices, (int)edits);
        }
        else
        {
            _threads.Restart(text, start);
            RunThreads(text, text.Length);
        }

        if (_threads.Best is not null)
        {
            _threads.Report();
        }

        return _threads.Best;
    }

    private void FindFiltered(ReadOnlySpan<TUnit> text, int start, int firstEnd, EditPrices prices, int edits)
    {
        bool hasRun = false;
        for (int end = firstEnd; end >= 0; end = _ends!.Next(text, end, edits))
        {
            // No match that ends here or later begins before this.
            int earliest = Math.Max(start, StepBack(text, end, Node.Add(program.MaxLength, edits)));
            if (!hasRun || earliest > _threads.Position)
            {
                _threads.Restart(text, earliest);
            }

            hasRun = true;
            RunThreads(text, end);

            // Once a match has cost nothing, only the threads that are running can beat it.
            if (_threads.Best is { Cost: 0 })
            {
                RunThreads(text, text.Length);
                return;
            }

            if (IsDone)
            {
                return;
            }

            edits = (int)Math.Min(edits, prices.MostEdits(_threads.Ceiling));
        }
    }

    private void RunThreads(ReadOnlySpan<TUnit> text, int end)
    {
        while (_threads.Position < end && !IsDone)
        {
            _threads.Step(text);
        }
    }

    /// <summary>A boundary that is at least some characters before a position, or the start of the text.</summary>
    private int StepBack(ReadOnlySpan<TUnit> text, int position, int count) =>
        codec.IsSelfSynchronizing && count < position ? Math.Max(0, Assertions<TUnit, TCodec>.StepBack(codec, text, position, count)) : 0;
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>The loop over windows of starts, around a matcher that is no routine and so has none of its own.</summary>
internal sealed class WindowSearch<TUnit, TCodec>(
    TCodec codec, StartBounds bounds, StartFinder<TUnit> starts, MatchState state, Matcher<TUnit> matcher)
    where TCodec : struct, ICodec<TUnit>
{
    /// <inheritdoc cref="Search{TUnit}"/>
    public Verdict Search(ReadOnlySpan<TUnit> text, int first, int last)
    {
        first = AlignedAfter(text, first, bounds.First(first, text.Length, state.Origin));
        last = bounds.Last(last, text.Length, state.Origin);
        for (bool anchored = first == last; first <= last;)
        {
            int start = AlignedAfter(text, first, starts.Next(text, first, last));
            state.NextStart = start;
            Verdict verdict = start <= starts.WindowEnd ? matcher.Find(text, start, starts.WindowEnd, anchored) : Verdict.NoMatch;
            if (verdict > Verdict.Match)
            {
                return verdict;
            }

            // Matchers do not charge for finding a start. A DFA goes on past the last one while it has threads.
            first = verdict == Verdict.Match ? state.AttemptStart : state.NextStart;
            state.Budget.Spend(1 + (anchored ? 0 : (first - start) >> Budget.ScanShift));
            if (verdict == Verdict.Match && (first <= last || state.AsksExistence))
            {
                return verdict;
            }
        }

        state.NextStart = first;
        return Verdict.NoMatch;
    }

    // A start that the caller gave is taken as it is.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AlignedAfter(ReadOnlySpan<TUnit> text, int given, int start) =>
        start > given ? Runs<TUnit, TCodec>.Align(codec, text, start) : given;
}

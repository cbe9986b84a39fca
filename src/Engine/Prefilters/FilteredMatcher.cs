using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Scans for a landmark, and lets another matcher try only the starts that could lead to it.</summary>
/// <remarks>
/// Take the first landmark that a match from <c>first</c> on could have. A match that starts before it either uses it or passes
/// over it to a later one, and either way the text in between is all approach and no longer than the greatest distance. So the
/// starts to try form one window, found by walking back, and trying them in order keeps the leftmost match. The walk never goes
/// behind <c>first</c>, which then moves past the window: nothing is scanned twice.
/// </remarks>
internal sealed class FilteredMatcher<TUnit, TCodec>(TCodec codec, Prefilter prefilter, MatchState state, Matcher<TUnit> inner)
    : Matcher<TUnit>
    where TUnit : unmanaged
    where TCodec : struct, ICodec<TUnit>
{
    // A false candidate must have saved this many units to pay for itself. A filter deep enough in debt rests for a while.
    private const int CandidatePrice = 10;
    private const int MaxCredit = 2048;
    private const int RestLength = 1 << 16;

    private readonly Scanner<TUnit> _scanner = Scanner<TUnit>.Create(prefilter.Fingerprint, prefilter.Sieve);
    private readonly BackwardRun _approach = new(prefilter.Approach);
    private readonly int _minDistance = prefilter.MinDistance;
    private readonly int _maxDistance = prefilter.MaxDistance;
    private int _credit = MaxCredit;
    private int _resting;

    public Matcher<TUnit> Inner { get; set; } = inner;

    public override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        if (anchored || _resting > 0)
        {
            return FindUnfiltered(text, first, last, anchored);
        }

        while (first <= last && _resting <= 0)
        {
            // Near the start of the text there is no room for a landmark's context, and ^ needs none.
            (int windowFirst, int windowLast) = (first, first);
            if (first + (long)_minDistance >= 0)
            {
                int landmark = FindLandmark(text, first, last);
                if (landmark < 0)
                {
                    // With no bound on the distance, the scan went to the end of the text.
                    state.NextStart = Runs<TUnit, TCodec>.Align(codec, text, (_maxDistance == Ir.Node.Unbounded ? text.Length : last) + 1);
                    return Verdict.NoMatch;
                }

                windowLast = landmark - _minDistance;
                int earliest = _minDistance == _maxDistance ? windowLast : WalkBack(text, landmark, first);
                windowFirst = Runs<TUnit, TCodec>.Align(codec, text, earliest);
            }

            Verdict verdict = TryWindow(text, windowFirst, Math.Min(windowLast, text.Length));
            _credit = Math.Min(MaxCredit, _credit + Math.Min(MaxCredit, windowFirst - first));
            if (verdict != Verdict.NoMatch)
            {
                return verdict;
            }

            first = state.NextStart;
            if ((_credit -= CandidatePrice) < 0)
            {
                (_credit, _resting) = (MaxCredit, RestLength);
            }
        }

        return first > last ? Verdict.NoMatch : FindUnfiltered(text, first, last, anchored: false);
    }

    private Verdict FindUnfiltered(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        Verdict verdict = Inner.Find(text, first, last, anchored);
        _resting -= anchored ? 0 : 1 + Math.Max(0, (verdict == Verdict.Match ? state.AttemptStart : last) - first);
        return verdict;
    }

    private Verdict TryWindow(ReadOnlySpan<TUnit> text, int first, int last)
    {
        while (first <= last)
        {
            Verdict verdict = Inner.Find(text, first, first + Math.Min(last - first, MaxSlice), anchored: false);
            if (verdict != Verdict.NoMatch)
            {
                return verdict;
            }

            state.Budget.Spend(1 + ((state.NextStart - first) >> Budget.ScanShift));
            first = state.NextStart;
        }

        state.NextStart = first;
        return Verdict.NoMatch;
    }

    private int FindLandmark(ReadOnlySpan<TUnit> text, int first, int last)
    {
        long end = Math.Min((long)last + _maxDistance, text.Length);
        for (long from = (long)first + _minDistance; from <= end; from += MaxSlice + 1)
        {
            int found = _scanner.Find(text, (int)from, (int)Math.Min(from + MaxSlice, end));
            if (found >= 0 || from + MaxSlice >= end)
            {
                return found;
            }

            state.Budget.CheckDeadline();
        }

        return -1;
    }

    private int WalkBack(ReadOnlySpan<TUnit> text, int position, int floor)
    {
        floor = Math.Max(floor, position - _maxDistance);
        while (true)
        {
            int stop = Math.Max(floor, position - MaxSlice);
            position = stop + _approach.StartIn(text.Slice(stop, position - stop));
            if (position > stop || stop == floor)
            {
                return position;
            }

            state.Budget.CheckDeadline();
        }
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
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
    where TCodec : struct, ICodec<TUnit>
{
    // A false candidate must have saved this many units to pay for itself. A filter deep enough in debt rests for a while.
    private const int CandidatePrice = 6;
    private const int MaxCredit = 2048;
    private const int RestLength = 1 << 16;

    // Trying so few takes less time than a scan.
    private const int FewStarts = 4;

    private readonly Scanner<TUnit> _scanner = prefilter.NewScanner<TUnit>();
    private readonly Fingerprint _fingerprint = prefilter.Fingerprint;
    private readonly BackwardRun _approach = new(prefilter.Approach);
    private readonly int _minDistance = prefilter.MinDistance;
    private readonly int _maxDistance = prefilter.MaxDistance;
    private long _credit = MaxCredit;
    private int _resting;

    public Matcher<TUnit> Inner { get; set; } = inner;

    public override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored) =>
        last - first < FewStarts || _resting > 0 ? FindUnfiltered(text, first, last, anchored)
        : _minDistance == _maxDistance ? FindAtDistance(text, first, last)
        : FindInWindows(text, first, last);

    /// <summary>Each landmark stands for one start, and an attempt there is as quick as a closer look at the landmark.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict FindAtDistance(ReadOnlySpan<TUnit> text, int first, int last)
    {
        do
        {
            // Near the start of the text there is no room for a landmark's context, and ^ needs none.
            int start = first;
            if (first >= -_minDistance)
            {
                int landmark = _scanner.Find(text, Node.Add(first, _minDistance), Node.Add(last, _minDistance), state.TextNumber);
                if (landmark < 0)
                {
                    return NoneUpTo(text, last);
                }

                start = Runs<TUnit, TCodec>.Align(codec, text, landmark - _minDistance);
            }

            Verdict verdict = Inner.Find(text, start, start, anchored: false);
            _credit += start - first;
            if (verdict != Verdict.NoMatch)
            {
                return verdict;
            }

            state.Budget.Spend(1 + ((state.NextStart - start) >> Budget.ScanShift));
            first = state.NextStart;
        }
        while (PaysForFalseCandidate() && first <= last);
        return first > last ? Verdict.NoMatch : FindUnfiltered(text, first, last, anchored: false);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict FindInWindows(ReadOnlySpan<TUnit> text, int first, int last)
    {
        do
        {
            int landmark = FindLandmark(text, first, last);
            if (landmark < 0)
            {
                // With no bound on the distance, the scan went to the end of the text.
                return NoneUpTo(text, _maxDistance == Node.Unbounded ? text.Length : last);
            }

            int start = Runs<TUnit, TCodec>.Align(codec, text, WalkBack(text, landmark, first));
            Verdict verdict = TryWindow(text, start, landmark - _minDistance);
            _credit += start - first;
            if (verdict != Verdict.NoMatch)
            {
                return verdict;
            }

            first = state.NextStart;
        }
        while (PaysForFalseCandidate() && first <= last);
        return first > last ? Verdict.NoMatch : FindUnfiltered(text, first, last, anchored: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Verdict NoneUpTo(ReadOnlySpan<TUnit> text, int last)
    {
        state.NextStart = Runs<TUnit, TCodec>.Align(codec, text, last + 1);
        return Verdict.NoMatch;
    }

    /// <summary>Whether the filter is still worth having. If not, its rest begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool PaysForFalseCandidate()
    {
        if ((_credit = Math.Min(_credit, MaxCredit) - CandidatePrice) < 0)
        {
            (_credit, _resting) = (MaxCredit, RestLength);
        }

        return _resting <= 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict FindUnfiltered(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        Verdict verdict = Inner.Find(text, first, last, anchored);
        if (_resting > 0 && !anchored)
        {
            _resting -= 1 + Math.Max(0, (verdict == Verdict.Match ? state.AttemptStart : last) - first);
        }

        return verdict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindLandmark(ReadOnlySpan<TUnit> text, int first, int last)
    {
        int end = Math.Min(Node.Add(last, _maxDistance), text.Length);
        for (int from = Node.Add(first, _minDistance); from <= end;)
        {
            int to = from + Math.Min(end - from, MaxSlice);
            int found = _scanner.Find(text, from, to, state.TextNumber);
            if (found >= 0 ? _fingerprint.PassesAt(text, found) : to == end)
            {
                return found;
            }

            state.Budget.Spend(found >= 0 ? 1 : MaxSlice >> Budget.VectorShift);
            from = 1 + (found >= 0 ? found : to);
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Hands a search its starts in windows: with a prefilter, only those that could lead to a landmark.</summary>
/// <remarks>
/// Take the first landmark that a match from <c>first</c> on could have. A match that starts before it either uses it or passes
/// over it to a later one, and either way the text in between is all approach and no longer than the greatest distance. So the
/// starts to try form one window, found by walking back, and trying them in order keeps the leftmost match. The walk never goes
/// behind <c>first</c>, which then moves past the window: nothing is scanned twice.
/// </remarks>
internal sealed class StartFinder<TUnit>(MatchState state)
{
    private const int MaxSlice = Matcher<TUnit>.MaxSlice;

    // Without a prefilter, a window has this many starts, and the search is charged for each that it goes through.
    private const int PlainWindow = 1 << 12;

    // A candidate must have saved this many units to pay for itself. When most do not, the prefilter is switched off for some windows.
    private const int CandidatePrice = 4;
    private const int MaxCredit = 2048;
    private const int WindowsOff = 2048, WindowWhileOff = 256;

    private Scanner<TUnit> _scanner = null!;
    private Prefilter? _prefilter;
    private BackwardRun _approach = null!;
    private int _unfilteredStarts = PlainWindow;
    private int _minDistance, _maxDistance;
    private bool _isAtDistance;
    private int _credit = MaxCredit;
    private int _windowsOff;
    private int _chargedAt;

    // The last window before a landmark, which a search in slices asks for again.
    private long _windowText = -1;
    private int _windowFirst, _windowLast;

    /// <summary>The last start of the latest window.</summary>
    public int WindowEnd;

    public bool HasPrefilter => _prefilter is not null;

    public void Use(Prefilter prefilter)
    {
        (_prefilter, _scanner, _approach) = (prefilter, prefilter.NewScanner<TUnit>(), new(prefilter.Approach));
        (_minDistance, _maxDistance, _unfilteredStarts) = (prefilter.MinDistance, prefilter.MaxDistance, prefilter.FewStarts);
        _isAtDistance = (_minDistance == _maxDistance || prefilter.IsAtCharacterDistance) && prefilter.End == EndLandmark.None;
    }

    /// <summary>Gives the first start of the next window, before which no match starts, and sets <see cref="WindowEnd"/>.</summary>
    /// <remarks>A window can be empty, and its caller must then count a step. It need not begin at a character boundary.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(ReadOnlySpan<TUnit> text, int first, int last)
    {
        if (last - first < _unfilteredStarts)
        {
            WindowEnd = last;
            return first;
        }

        return _isAtDistance ? NextAtDistance(text, first, last) : NextOther(text, first, last);
    }

    /// <summary>The earliest start that was passed over up to a position, though a landmark after the text could still serve it.</summary>
    public int FirstOpenStart(ReadOnlySpan<TUnit> text, int first, int position) =>
        _prefilter is not null && _maxDistance == Node.Unbounded ? WalkBack(text, position, first) : position;

    /// <summary>
    /// Each landmark stands for one start, unless wide characters precede it, and an attempt there is as quick as a closer look at the
    /// landmark.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private int NextAtDistance(ReadOnlySpan<TUnit> text, int first, int last)
    {
        // Near the start of the text there is no room for a landmark's context, and ^ needs none.
        if (first < -_minDistance || _windowsOff > 0)
        {
            return first < -_minDistance ? WindowEnd = first : NextWhileOff(first, last);
        }

        last = last - first > MaxSlice ? first + MaxSlice : last;
        int landmark = _scanner.Find(text, Node.Add(first, _minDistance), Node.Add(last, _maxDistance), state.TextNumber);
        if (landmark < 0)
        {
            state.Budget.Fuel -= (last - first) >> Budget.VectorShift;
            return (WindowEnd = last) + 1;
        }

        if (_minDistance != _maxDistance && (landmark - _minDistance > last || !AreSingleUnits(text, landmark - _minDistance, landmark)))
        {
            return NextBeforeLandmark(text, first, last);
        }

        PayForCandidate(landmark - _minDistance - first);
        return WindowEnd = landmark - _minDistance;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int NextOther(ReadOnlySpan<TUnit> text, int first, int last) =>
        _prefilter is null ? NextPlain(first, last, PlainWindow)
        : _windowsOff > 0 ? NextWhileOff(first, last)
        : NextBeforeLandmark(text, first, last);

    private int NextWhileOff(int first, int last)
    {
        _windowsOff--;
        return NextPlain(first, last, WindowWhileOff);
    }

    private int NextPlain(int first, int last, int length)
    {
        bool mustStep = false;
        if (first > WindowEnd && first != _chargedAt)
        {
            (_chargedAt, mustStep) = (first, (state.Budget.Fuel -= length >> Budget.VectorShift) < 0);
        }

        WindowEnd = mustStep ? first - 1 : first + Math.Min(last - first, length);
        return first;
    }

    [MethodImpl(Jit.Kernel)]
    private int NextBeforeLandmark(ReadOnlySpan<TUnit> text, int first, int last)
    {
        if (_windowText != state.TextNumber || first > _windowLast)
        {
            int landmark = FindLandmark(text, first, last);
            if (landmark < 0)
            {
                WindowEnd = -1;
                return ~landmark;
            }

            (_windowText, _windowLast) = (state.TextNumber, landmark - _minDistance);
            _windowFirst = WalkBack(text, landmark, first);
            PayForCandidate(_windowFirst - first);
        }

        WindowEnd = Math.Min(_windowLast, last);
        return Math.Max(first, _windowFirst);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreSingleUnits(ReadOnlySpan<TUnit> text, int first, int end)
    {
        if (Simd.HasLookups && AsciiRun.SkipBlock(text, first, ulong.MaxValue, ulong.MaxValue, outside: false) >= end - first)
        {
            return true;
        }

        int all = 0;
        foreach (TUnit unit in text.Slice(first, end - first))
        {
            all |= Unit.Value(unit);
        }

        return all < (typeof(TUnit) == typeof(char) ? 0x8000 : CodePoint.AsciiLimit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PayForCandidate(int unitsSaved)
    {
        if ((_credit = Math.Min(_credit + Math.Min(unitsSaved, MaxCredit), MaxCredit) - CandidatePrice) < 0)
        {
            (_credit, _windowsOff) = (MaxCredit, WindowsOff);
        }
    }

    /// <summary>The next landmark; or, if there is none for a stretch of starts, the complement of the start after that stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindLandmark(ReadOnlySpan<TUnit> text, int first, int last)
    {
        int end = Math.Min(Node.Add(last, _maxDistance), text.Length), from = Node.Add(first, _minDistance);
        bool endCounts = _prefilter!.End != EndLandmark.None && end == text.Length && from <= end;
        for (int reach = Math.Min(last - first, MaxSlice) + Probe.MaxLength; from <= end && _prefilter.End != EndLandmark.Text;)
        {
            int to = from + Math.Min(end - from, reach);
            int found = _scanner.Find(text, from, to, state.TextNumber);
            if (found >= 0 ? _prefilter.Fingerprint.PassesAt(text, found) : to == end)
            {
                return found >= 0 ? found : endCounts ? end : ~((_maxDistance == Node.Unbounded ? end : last) + 1);
            }

            if (found < 0 && WalkBack(text, to, from) is int open && open > from)
            {
                state.Budget.Fuel -= (to - from) >> Budget.VectorShift;
                return ~open;
            }

            state.Budget.Spend(found >= 0 ? 1 : (to - from) >> Budget.VectorShift);
            (from, reach) = found >= 0 ? (found + 1, reach) : (to + 1, Math.Min(2 * reach, MaxSlice));
        }

        return endCounts ? end : ~(last + 1);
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

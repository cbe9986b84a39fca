using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Rules;

namespace RubyRegex.Api;

/// <summary>
/// Every match of every rule in a text that may still be arriving, by index and then by rule. One thread's, for one text.
/// </summary>
/// <remarks>
/// Each rule waits in a queue: at its next match, or at the first start that it has not ruled out. A rule that has a trigger is in the
/// queue only while the current block has windows left for it, and the next block is read once the queue has come to this one's end.
/// </remarks>
/// <param name="regexps">The rules.</param>
/// <param name="index">Tells where they can match. Without it, each is searched for through all the text.</param>
internal sealed class RuleScan<TUnit>(Regexp[] regexps, RuleIndex? index) : IGroupSource
{
    // Windows must be cheaper than one search to the next match, whose own prefilter takes over from this width, or past these steps.
    private const int WideWindow = 4096, FreeSteps = 8192, UnitsPerStep = 8;

    private readonly RuleCursor<TUnit>?[] _cursors = new RuleCursor<TUnit>?[regexps.Length];
    private readonly RuleQueue _queue = new(regexps.Length);
    private readonly RuleWindows? _windows = index is null ? null : new(index);

    // The rules that have been searched for, and those of them that hold a searcher.
    private readonly List<int> _begun = [], _renting = [];
    private readonly bool[] _isBegun = new bool[regexps.Length];

    private Wanted _wants;
    private int _blockEnd;
    private RuleCursor<TUnit>? _current;

    public long Stamp { get; private set; }

    /// <summary>The place in the list of the current match's rule.</summary>
    public int Rule => _queue.FirstRule;

    public Regexp Regexp => regexps[Rule];

    /// <inheritdoc cref="RuleCursor{TUnit}.Offsets"/>
    public ReadOnlySpan<int> Offsets => _current!.Offsets;

    /// <inheritdoc cref="RuleCursor{TUnit}.ReachesBack"/>
    public bool ReachesBack => _current!.ReachesBack;

    public string? Mark => _current!.Mark;

    /// <summary>No further match begins before this.</summary>
    public int Settled => Math.Min(_queue.FirstPosition, _blockEnd);

    public void Begin(Wanted wants)
    {
        (_wants, _blockEnd) = (wants, _windows is null ? int.MaxValue : 0);
        for (int i = 0; i < (index?.Unfiltered.Length ?? regexps.Length); i++)
        {
            _queue.Add(index?.Unfiltered[i] ?? i, 0);
        }
    }

    /// <summary>Goes to the next match, and says whether the text so far decides one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(ref SetCall<TUnit> call, in Arrival arrival)
    {
        Stamp++;
        if (_current is { } cursor && cursor.TryNextMatch())
        {
            int rule = _queue.FirstRule;
            _queue.MoveFirst(cursor.Offsets[0]);
            if (_queue.FirstRule == rule && _queue.FirstPosition < _blockEnd)
            {
                return true;
            }
        }

        return FindNext(ref call, in arrival);
    }

    /// <summary>Notes that some text before <see cref="Settled"/> has been dropped.</summary>
    public void Shift(int dropped)
    {
        _queue.Shift(dropped);
        _windows?.Shift(dropped);
        _blockEnd -= _windows is null ? 0 : dropped;
        foreach (int rule in _begun)
        {
            _cursors[rule]!.Shift(dropped);
        }
    }

    /// <summary>Returns the searchers, as it must before the text changes or the scan may be given up.</summary>
    public void Release()
    {
        foreach (int rule in _renting)
        {
            _cursors[rule]!.Release();
        }

        _renting.Clear();
    }

    /// <summary>Makes it ready for another whole text.</summary>
    public void End()
    {
        Release();
        foreach (int rule in _begun)
        {
            _cursors[rule]!.Reset();
            _isBegun[rule] = false;
        }

        _begun.Clear();
        _queue.Clear();
        _windows?.Clear();
        (_current, Stamp) = (null, Stamp + 1);
    }

    private bool FindNext(ref SetCall<TUnit> call, in Arrival arrival)
    {
        for (_current = null; ;)
        {
            if (_queue.FirstPosition >= _blockEnd)
            {
                if (!TryReadBlock(ref call, arrival.HasEnded))
                {
                    return false;
                }

                continue;
            }

            RuleCursor<TUnit> cursor = CursorOf(call.Rule = _queue.FirstRule);
            if (cursor.HasMatch)
            {
                (_current, call.Rule) = (cursor, -1);
                return true;
            }

            // A search looks at the clock only once it is long.
            call.Deadline.Check();
            if (Advance(ref call, in arrival, cursor) is not { } position)
            {
                _queue.RemoveFirst();
                continue;
            }

            bool isStuck = !cursor.HasMatch && position <= _queue.FirstPosition;
            _queue.MoveFirst(position);
            if (isStuck)
            {
                return false;
            }
        }
    }

    /// <summary>Searches for the first rule of the queue. Gives where it is to wait next, or null if it is to leave.</summary>
    private int? Advance(ref SetCall<TUnit> call, in Arrival arrival, RuleCursor<TUnit> cursor)
    {
        (int rule, int last) = (call.Rule, int.MaxValue);
        bool hasWindows = _windows?.Covers(rule) == true;
        for (int first = 0; !hasWindows || _windows!.TryFind(rule, cursor.Start, out first, out last);)
        {
            cursor.SkipTo(first);
            last = last - first >= WideWindow || cursor.Steps > FreeSteps + (first / UnitsPerStep) ? int.MaxValue : last;
            if (!cursor.HasSearcher)
            {
                _renting.Add(rule);
            }

            if (cursor.Find(ref call, in arrival, last, _wants))
            {
                return cursor.Offsets[0];
            }

            if (!hasWindows || cursor.Start <= Math.Min(last, _blockEnd - 1))
            {
                return arrival.HasEnded ? null : cursor.Earliest;
            }
        }

        return null;
    }

    private bool TryReadBlock(ref SetCall<TUnit> call, bool hasEnded)
    {
        if (_blockEnd == int.MaxValue)
        {
            return false;
        }

        call.Rule = -1;
        call.Deadline.Check();
        int start = _blockEnd, end = _windows!.Read(call.Text.Units, start, hasEnded, in call.Deadline);
        foreach (int rule in _windows.Triggered)
        {
            _queue.Add(rule, start);
        }

        _blockEnd = hasEnded && end == call.Text.Length ? int.MaxValue : end;
        return _blockEnd > start;
    }

    private RuleCursor<TUnit> CursorOf(int rule)
    {
        if (!_isBegun[rule])
        {
            _isBegun[rule] = true;
            _begun.Add(rule);
        }

        return _cursors[rule] ??= new(regexps[rule]);
    }
}

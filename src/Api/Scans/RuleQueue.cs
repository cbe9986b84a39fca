using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Rules in the order of a position that each has, and then of their places in the list. It is a binary heap.</summary>
internal sealed class RuleQueue(int ruleCount)
{
    private readonly long[] _entries = new long[ruleCount];
    private readonly bool[] _isQueued = new bool[ruleCount];
    private int _count;

    public int FirstRule => (int)_entries[0];

    /// <summary><see cref="int.MaxValue"/> when the queue is empty.</summary>
    public int FirstPosition => _count == 0 ? int.MaxValue : (int)(_entries[0] >> 32);

    /// <summary>Adds a rule, unless it is there already.</summary>
    public void Add(int rule, int position)
    {
        if (_isQueued[rule])
        {
            return;
        }

        (long entry, int index, _isQueued[rule]) = (Entry(rule, position), _count++, true);
        for (; index > 0 && _entries[(index - 1) / 2] > entry; index = (index - 1) / 2)
        {
            _entries[index] = _entries[(index - 1) / 2];
        }

        _entries[index] = entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveFirst(int position) => ReplaceFirst(Entry(FirstRule, position));

    public void RemoveFirst()
    {
        _isQueued[FirstRule] = false;
        ReplaceFirst(_entries[--_count]);
    }

    public void Shift(int dropped)
    {
        for (int i = 0; i < _count; i++)
        {
            _entries[i] -= (long)dropped << 32;
        }
    }

    public void Clear()
    {
        for (; _count > 0; _count--)
        {
            _isQueued[(int)_entries[_count - 1]] = false;
        }
    }

    private static long Entry(int rule, int position) => ((long)position << 32) + rule;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReplaceFirst(long entry)
    {
        int index = 0;
        for (int child = 1; child < _count; (index, child) = (child, (2 * child) + 1))
        {
            child += child + 1 < _count && _entries[child + 1] < _entries[child] ? 1 : 0;
            if (_entries[child] > entry)
            {
                break;
            }

            _entries[index] = _entries[child];
        }

        _entries[index] = entry;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>One thread's pass over a text, a block at a time, which gives each rule the windows in which its matches can start.</summary>
/// <remarks>
/// A match holds one of its rule's trigger words, so it starts in a window before that word. The last symbols of a block only serve to
/// find the words of the starts before them, and are read again with the next. A match whose word ends later still must lead up to the
/// block's end, so that end counts as a word too. No block therefore depends on another.
/// </remarks>
internal sealed class RuleWindows(RuleIndex index)
{
    private const int Overlap = 256;

    // A search costs as much as trying this many more starts.
    private const int JoinedGap = 16;

    // Past these, windows only grow, and a walk back is taken to go all the way.
    private const int MaxWindows = 1 << 14, MaxWalk = 1024;

    private const int HitsBetweenChecks = 1 << 14;
    private const int None = -1;

    private readonly SymbolBlock _block = new();
    private readonly int[] _starts = new int[SymbolBlock.Capacity + PairSieve.Overrun];
    private readonly int[] _farRules = [.. Enumerable.Range(0, index.Places.Length).Where(rule => index.Places[rule].Max > Overlap)];

    // Each rule's windows are a linked list.
    private readonly int[] _heads = [.. Enumerable.Repeat(None, index.Places.Length)];
    private readonly int[] _tails = new int[index.Places.Length];
    private readonly List<int> _triggered = [];
    private Window[] _windows = new Window[Overlap];
    private int _windowCount;

    // The symbols whose starts belong to this block.
    private int _startCount;
    private int _hitsUnchecked;

    /// <summary>The rules that have windows in the block.</summary>
    public List<int> Triggered => _triggered;

    /// <summary>Whether a rule has a trigger, and so can match only in its windows.</summary>
    public bool Covers(int rule) => index.Places[rule].Min > 0;

    /// <summary>Reads the block at a position, and gives where the next begins: there again, if it must wait for more text.</summary>
    /// <param name="text">Chars or UTF-8.</param>
    /// <param name="start">The position.</param>
    /// <param name="hasEnded">Whether the text is complete.</param>
    /// <param name="deadline">Of the call.</param>
    public int Read<TUnit>(ReadOnlySpan<TUnit> text, int start, bool hasEnded, in Deadline deadline)
    {
        Clear();
        _block.Fill(text, start);
        (int length, bool isLast) = (_block.Length, _block.PositionOf(_block.Length) == text.Length);

        // Few rules lead across a line feed, so a stream's latest line need not wait for the next.
        _startCount = isLast && hasEnded ? length : Math.Max(0, length - Overlap);
        _startCount += isLast ? 1 + _block.Items.AsSpan(_startCount, length - _startCount).LastIndexOf((byte)'\n') : 0;
        if (_startCount > 0)
        {
            FindWords(in deadline);
            if (!(isLast && hasEnded))
            {
                AddLeadsToEnd();
            }
        }

        return _block.PositionOf(_startCount);
    }

    /// <summary>Finds a rule's first window that does not end before a position. Earlier ones are forgotten.</summary>
    public bool TryFind(int rule, int from, out int first, out int last)
    {
        for (ref int head = ref _heads[rule]; head != None; head = _windows[head].Next)
        {
            if ((last = _block.PositionOf(_windows[head].Last)) >= from)
            {
                first = Math.Max(from, _block.PositionOf(_windows[head].First));
                return true;
            }
        }

        first = last = None;
        return false;
    }

    /// <summary>Notes that some text has been dropped from the start.</summary>
    public void Shift(int dropped) => _block.Start -= dropped;

    public void Clear()
    {
        foreach (int rule in _triggered)
        {
            _heads[rule] = None;
        }

        _triggered.Clear();
        _windowCount = 0;
    }

    /// <summary>Runs the automaton from each of the sieve's candidates, for as long as a word could have begun there.</summary>
    [MethodImpl(Jit.Kernel)]
    private void FindWords(in Deadline deadline)
    {
        WordAutomaton automaton = index.Automaton;
        ReadOnlySpan<byte> symbols = _block.Items.AsSpan(0, _block.Length);
        (int position, int state) = (0, 0);
        int count = index.Sieve!.Find(_block.Items.AsSpan(0, symbols.Length + PairSieve.Overrun), _starts);
        foreach (int start in _starts.AsSpan(0, count))
        {
            (position, state) = start >= position ? (start, 0) : (position, state);
            while (position < symbols.Length && automaton.Spans(state, position - start))
            {
                state = automaton.Next(state, symbols[position++]);
                if (automaton.LongestWord(state) is not WordAutomaton.None and int word)
                {
                    Note(word, position, in deadline);
                }
            }
        }
    }

    /// <summary>Adds the starts from which a rule could reach a word that ends after the block.</summary>
    private void AddLeadsToEnd()
    {
        // Such a rule must take all the symbols from the last start on. Among the ASCII ones, a few rule out most.
        const int Sampled = 32;
        (ulong low, ulong high) = (0, 0);
        foreach (byte symbol in _block.Items.AsSpan(_startCount - 1, Math.Min(Sampled, _block.Length - _startCount + 1)))
        {
            (low, high) = (low | ((ulong)Bits.Of(symbol >> 6 == 0) << symbol), high | ((ulong)Bits.Of(symbol >> 6 == 1) << symbol));
        }

        (TriggerPlace[] places, bool isNear) = (index.Places, _block.Length - _startCount < Overlap);
        for (int i = 0; i < (isNear ? places.Length : _farRules.Length); i++)
        {
            int rule = isNear ? i : _farRules[i];
            if (((low & ~places[rule].Symbols.Word(0)) | (high & ~places[rule].Symbols.Word(1))) == 0)
            {
                Add(rule, _block.Length + 1, walkFrom: _block.Length);
            }
        }
    }

    private void Note(int word, int end, in Deadline deadline)
    {
        for (; word != WordAutomaton.None; word = index.Automaton.ShorterWord(word))
        {
            foreach (int rule in index.Triggered[word])
            {
                Add(rule, end, walkFrom: end - index.Places[rule].Min);
                if (++_hitsUnchecked == HitsBetweenChecks)
                {
                    _hitsUnchecked = 0;
                    deadline.Check();
                }
            }
        }
    }

    /// <summary>Adds the starts, up to where the walk begins, from which a rule could reach a word that ends at an index.</summary>
    private void Add(int rule, int end, int walkFrom)
    {
        ref readonly TriggerPlace place = ref index.Places[rule];
        int tail = _heads[rule] == None ? None : _tails[rule];
        int floor = Math.Max(end - place.Max, tail == None ? 0 : _windows[tail].Last + 1), last = Math.Min(walkFrom, _startCount - 1);
        if (floor > last)
        {
            return;
        }

        int first = walkFrom;
        for (byte[] symbols = _block.Items; first > floor && place.Symbols.Contains(symbols[first - 1]);)
        {
            first = walkFrom - first < MaxWalk ? first - 1 : floor;
        }

        if (first > last)
        {
            return;
        }

        if (tail != None && (first - _windows[tail].Last <= JoinedGap || _windowCount >= MaxWindows))
        {
            _windows[tail].Last = last;
            return;
        }

        if (_windowCount == _windows.Length)
        {
            Array.Resize(ref _windows, 2 * _windowCount);
        }

        if (tail == None)
        {
            _triggered.Add(rule);
        }

        _windows[_windowCount] = new() { First = first, Last = last, Next = None };
        (tail == None ? ref _heads[rule] : ref _windows[tail].Next) = _tails[rule] = _windowCount++;
    }

    private struct Window
    {
        public int First, Last, Next;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>An Aho-Corasick automaton that finds every occurrence of many words of <see cref="Symbols"/>.</summary>
/// <remarks>
/// States are numbered breadth first. Text spends nearly all its time in the shallow ones, so those have a full row of transitions,
/// and the rest only their children, which have consecutive numbers, and a state to fall back to.
/// </remarks>
internal sealed class WordAutomaton
{
    /// <summary>Stands for no word.</summary>
    public const int None = -1;

    private const int MaxRowEntries = 1 << 20;

    // The symbols that are in no word share class 0.
    private readonly byte[] _classes = new byte[Symbols.Count];
    private readonly int _rowShift;
    private readonly int _rowCount;
    private readonly int[] _rows;
    private readonly int[] _firstChildren;
    private readonly byte[] _labels;
    private readonly int[] _fallbacks;
    private readonly int[] _longestWords;
    private readonly int[] _shorterWords;

    /// <param name="words">In ordinal order, distinct and not empty. A word is known by its place here.</param>
    public WordAutomaton(string[] words)
    {
        int classCount = AssignClasses(words);
        int stateCount = CountStates(words);
        while (1 << _rowShift < classCount)
        {
            _rowShift++;
        }

        _rowCount = Math.Min(stateCount, MaxRowEntries >> _rowShift);
        BuildMeter.Reserve(sizeof(int) * ((_rowCount << _rowShift) + (4L * stateCount) + words.Length));
        _rows = new int[_rowCount << _rowShift];
        _firstChildren = new int[stateCount + 1];
        _labels = new byte[stateCount];
        _fallbacks = new int[stateCount];
        _longestWords = new int[stateCount];
        _shorterWords = new int[words.Length];
        AddStates(words);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int state, int symbol) => Step(state, _classes[symbol]);

    /// <summary>The longest word that has just ended, in a state.</summary>
    public int LongestWord(int state) => _longestWords[state];

    /// <summary>The longest other word that ends a word.</summary>
    public int ShorterWord(int word) => _shorterWords[word];

    private static int CountStates(string[] words)
    {
        int count = 1;
        string last = "";
        foreach (string word in words)
        {
            int shared = 0;
            while (shared < last.Length && last[shared] == word[shared])
            {
                shared++;
            }

            (count, last) = (count + word.Length - shared, word);
        }

        return count;
    }

    private int AssignClasses(string[] words)
    {
        int count = 1;
        foreach (string word in words)
        {
            foreach (char symbol in word)
            {
                _classes[symbol] = _classes[symbol] == 0 ? (byte)count++ : _classes[symbol];
            }
        }

        return count;
    }

    // A state is the run of words that share its prefix.
    private void AddStates(string[] words)
    {
        var waiting = new Queue<(int First, int End, int Depth)>([(0, words.Length, 0)]);
        _longestWords[0] = None;
        for (int state = 0, child = 1; waiting.Count > 0; state++)
        {
            BuildMeter.Check();
            (int first, int end, int depth) = waiting.Dequeue();
            int fallback = _fallbacks[state];
            _longestWords[state] = _longestWords[fallback];
            if (first < end && words[first].Length == depth)
            {
                (_shorterWords[first], _longestWords[state]) = (_longestWords[fallback], first);
                first++;
            }

            Span<int> row = state < _rowCount ? Row(state) : default;
            if (!row.IsEmpty)
            {
                Row(fallback).CopyTo(row);
            }

            for (int next = first; first < end; first = next, child++)
            {
                char symbol = words[first][depth];
                while (next < end && words[next][depth] == symbol)
                {
                    next++;
                }

                waiting.Enqueue((first, next, depth + 1));
                (_labels[child], _fallbacks[child]) = (_classes[symbol], state == 0 ? 0 : Next(fallback, symbol));
                if (!row.IsEmpty)
                {
                    row[_classes[symbol]] = child;
                }
            }

            _firstChildren[state + 1] = child;
        }
    }

    private Span<int> Row(int state) => _rows.AsSpan(state << _rowShift, 1 << _rowShift);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Step(int state, int label) => state < _rowCount ? _rows[(state << _rowShift) + label] : StepWithoutRow(state, label);

    private int StepWithoutRow(int state, int label)
    {
        for (; state >= _rowCount; state = _fallbacks[state])
        {
            for (int child = _firstChildren[state]; child < _firstChildren[state + 1]; child++)
            {
                if (_labels[child] == label)
                {
                    return child;
                }
            }
        }

        return _rows[(state << _rowShift) + label];
    }
}

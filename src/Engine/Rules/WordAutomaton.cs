using System.Runtime.CompilerServices;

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
    private int _rowShift;
    private int _rowCount;
    private int[] _rows = [];
    private int[] _firstChildren = [];
    private byte[] _labels = [];
    private int[] _fallbacks = [];
    private int[] _longestWords = [];
    private int[] _shorterWords = [];
    private int[] _firstOfDepth = [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int state, int symbol) => Step(state, _classes[symbol]);

    /// <summary>The longest word that has just ended, in a state.</summary>
    public int LongestWord(int state) => _longestWords[state];

    /// <summary>The longest other word that ends a word.</summary>
    public int ShorterWord(int word) => _shorterWords[word];

    /// <summary>Whether a state stands for so many symbols or more: at most one more than the longest word has.</summary>
    public bool Spans(int state, int length) => state >= _firstOfDepth[length];

    /// <summary>Adds the words, in short steps. It must be enumerated to its end before the automaton is used.</summary>
    /// <param name="words">Distinct and not empty. A word is known by its place here.</param>
    public IEnumerable<bool> Build(List<string> words)
    {
        const int StatesPerStep = 1024;
        Allocate(words);

        // A state is the run of words that share its prefix. Each state sorts its own run by the next symbol.
        int[] order = [.. Enumerable.Range(0, words.Count)], keys = new int[words.Count];
        var waiting = new Queue<(int First, int End, int Depth)>([(0, words.Count, 0)]);
        for (int state = 0, child = 1; waiting.Count > 0; state++)
        {
            (int first, int end, int depth) = waiting.Dequeue();
            _firstOfDepth[depth] = Math.Min(_firstOfDepth[depth], state);
            for (int i = first; i < end; i++)
            {
                keys[i] = words[order[i]].Length == depth ? None : words[order[i]][depth];
            }

            Array.Sort(keys, order, first, end - first);
            BeginState(state, first < end && keys[first] == None ? order[first++] : None);
            for (int next = first; first < end; first = next, child++)
            {
                while (next < end && keys[next] == keys[first])
                {
                    next++;
                }

                waiting.Enqueue((first, next, depth + 1));
                AddChild(state, child, keys[first]);
            }

            _firstChildren[state + 1] = child;
            if (depth < 2 || state % StatesPerStep == 0)
            {
                yield return true;
            }
        }

        int stateCount = Math.Max(1, _firstChildren.Max());
        Array.Resize(ref _firstChildren, stateCount + 1);
        Array.Resize(ref _labels, stateCount);
        Array.Resize(ref _fallbacks, stateCount);
        Array.Resize(ref _longestWords, stateCount);
        Array.Resize(ref _rows, Math.Min(stateCount, _rowCount) << _rowShift);
    }

    private void Allocate(List<string> words)
    {
        (int classCount, int mostStates) = (1, 1);
        foreach (string word in words)
        {
            mostStates += word.Length;
            foreach (char symbol in word)
            {
                _classes[symbol] = _classes[symbol] == 0 ? (byte)classCount++ : _classes[symbol];
            }
        }

        while (1 << _rowShift < classCount)
        {
            _rowShift++;
        }

        _rowCount = Math.Min(mostStates, MaxRowEntries >> _rowShift);
        (_rows, _firstChildren, _labels) = (new int[_rowCount << _rowShift], new int[mostStates + 1], new byte[mostStates]);
        (_fallbacks, _longestWords, _shorterWords) = (new int[mostStates], new int[mostStates], new int[words.Count]);
        _longestWords[0] = None;
        _firstOfDepth = [.. Enumerable.Repeat(int.MaxValue, 2 + words.Select(static word => word.Length).DefaultIfEmpty().Max())];
    }

    private void BeginState(int state, int endingWord)
    {
        int fallback = _fallbacks[state];
        _longestWords[state] = _longestWords[fallback];
        if (endingWord != None)
        {
            (_shorterWords[endingWord], _longestWords[state]) = (_longestWords[fallback], endingWord);
        }

        if (state < _rowCount)
        {
            Row(fallback).CopyTo(Row(state));
        }
    }

    private void AddChild(int state, int child, int symbol)
    {
        (_labels[child], _fallbacks[child]) = (_classes[symbol], state == 0 ? 0 : Next(_fallbacks[state], symbol));
        if (state < _rowCount)
        {
            Row(state)[_classes[symbol]] = child;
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

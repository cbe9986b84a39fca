using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>One thread's pass over a text with a <see cref="RuleIndex"/>, which then gives the rules that can match, in order.</summary>
internal sealed class RuleSieve(RuleIndex index)
{
    // A word has been seen, or a rule triggered, when it bears the current stamp. So a pass clears nothing, however long the list.
    private readonly long[] _wordStamps = new long[index.Triggered.Length];
    private readonly long[] _ruleStamps = new long[index.Conditions.Length];
    private readonly int[] _triggered = new int[index.Conditions.Length];
    private long _stamp;
    private int _state;
    private int _triggeredCount;
    private int _nextTriggered;
    private int _nextUnfiltered;

    /// <summary>For each rule that the DFAs were last asked about, whether it matches, if they know.</summary>
    public bool?[] Answers => field ??= new bool?[_triggered.Length];

    public RuleDfas.Lane[] Lanes => field ??= new RuleDfas.Lane[_triggered.Length];

    private int[] Candidates => field ??= new int[_triggered.Length];

    public void Begin() => (_stamp, _state, _triggeredCount, _nextTriggered, _nextUnfiltered) = (_stamp + 1, 0, 0, 0, 0);

    /// <summary>Reads on in chars or UTF-8, and gives the position at which it stopped: the first boundary from the end on.</summary>
    [MethodImpl(Jit.Kernel)]
    public int Read<TUnit>(ReadOnlySpan<TUnit> text, int position, int end)
    {
        WordAutomaton automaton = index.Automaton;
        int state = _state;
        while (position < end)
        {
            (int code, int width) = Symbols.Read(text, position);
            position += width;
            state = automaton.Next(state, Symbols.Of(code));
            if (automaton.LongestWord(state) is not WordAutomaton.None and int word)
            {
                Note(word);
            }
        }

        _state = state;
        return position;
    }

    /// <summary>Ends the pass.</summary>
    public void End() => Array.Sort(_triggered, 0, _triggeredCount);

    /// <summary>The next rule that can match, or -1.</summary>
    public int NextRule()
    {
        int unfiltered = _nextUnfiltered < index.Unfiltered.Length ? index.Unfiltered[_nextUnfiltered] : -1;
        while (_nextTriggered < _triggeredCount && (uint)_triggered[_nextTriggered] < (uint)unfiltered)
        {
            int rule = _triggered[_nextTriggered++];
            if (MeetsConditions(rule))
            {
                return rule;
            }
        }

        _nextUnfiltered++;
        return unfiltered;
    }

    /// <summary>Lists all the rules that can match, after which <see cref="NextRule"/> has no more.</summary>
    public ReadOnlySpan<int> AllRules()
    {
        int count = 0;
        for (int rule; (rule = NextRule()) >= 0;)
        {
            Candidates[count++] = rule;
        }

        return Candidates.AsSpan(0, count);
    }

    private void Note(int word)
    {
        for (; word != WordAutomaton.None && _wordStamps[word] != _stamp; word = index.Automaton.ShorterWord(word))
        {
            _wordStamps[word] = _stamp;
            foreach (int rule in index.Triggered[word])
            {
                if (_ruleStamps[rule] != _stamp)
                {
                    (_ruleStamps[rule], _triggered[_triggeredCount++]) = (_stamp, rule);
                }
            }
        }
    }

    private bool MeetsConditions(int rule)
    {
        foreach (int[] words in index.Conditions[rule])
        {
            if (!HasAny(words))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasAny(int[] words)
    {
        foreach (int word in words)
        {
            if (_wordStamps[word] == _stamp)
            {
                return true;
            }
        }

        return false;
    }
}

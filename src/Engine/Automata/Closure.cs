namespace RubyRegex.Engine.Automata;

/// <summary>Follows an NFA from some states to those that consume a given character, in the order in which the VM would try them.</summary>
/// <param name="nfa">The graph.</param>
/// <param name="stopsAtMatch">Whether a match drops all that comes after it, as it does in a backtracker.</param>
internal sealed class Closure(Nfa nfa, bool stopsAtMatch)
{
    private readonly int[] _visitedInRound = new int[nfa.States.Length];
    private readonly int[] _reachedInRound = new int[nfa.States.Length];

    // Inside iterations that are empty so far, a state's future depends on how many of them there are.
    private readonly HashSet<long> _visitedWhileEmpty = [];
    private readonly Stack<(int State, int EmptyIterations)> _pending = new();
    private int _round;
    private Neighbours _neighbours;
    private int _consumed;

    /// <summary>The states reached by consuming the character.</summary>
    public List<int> Threads { get; } = [];

    public bool HasMatched { get; private set; }

    /// <summary>About what a closure keeps.</summary>
    public static int BytesFor(Nfa nfa) => 4 * sizeof(int) * nfa.States.Length;

    public void Begin(Neighbours neighbours, int consumed)
    {
        (_neighbours, _consumed, HasMatched) = (neighbours, consumed, false);
        _round++;
        _visitedWhileEmpty.Clear();
        Threads.Clear();
    }

    public void Follow(int root)
    {
        _pending.Clear();
        _pending.Push((root, 0));
        while (_pending.Count > 0 && !(HasMatched && stopsAtMatch))
        {
            (int index, int empty) = _pending.Pop();
            while (index >= 0 && Visit(index, empty))
            {
                index = Step(in nfa.States[index], ref empty);
            }
        }
    }

    /// <summary>Acts on one state, and returns the next on this way or -1.</summary>
    private int Step(in NfaState state, ref int emptyIterations)
    {
        switch (state.Kind)
        {
            case NfaKind.Split:
                _pending.Push((state.Other, emptyIterations));
                return state.Next;
            case NfaKind.Assert:
                return _neighbours.Satisfy(state.Assertion!) ? state.Next : -1;
            case NfaKind.BeginIteration:
                emptyIterations++;
                return state.Next;
            case NfaKind.EndIteration when emptyIterations > 0:
                emptyIterations--;
                return state.Other;
            case NfaKind.EndIteration or NfaKind.Save:
                return state.Next;
            case NfaKind.Match:
                HasMatched = true;
                return -1;
            default:
                if (_consumed != Neighbours.Edge && state.Set!.Contains(_consumed) && _reachedInRound[state.Next] != _round)
                {
                    _reachedInRound[state.Next] = _round;
                    Threads.Add(state.Next);
                }

                return -1;
        }
    }

    private bool Visit(int index, int emptyIterations)
    {
        if (emptyIterations > 0)
        {
            return _visitedWhileEmpty.Add(((long)emptyIterations * nfa.States.Length) + index);
        }

        bool isNew = _visitedInRound[index] != _round;
        _visitedInRound[index] = _round;
        return isNew;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>The lazy DFAs of a list's busy rules, run side by side to tell which of them match a short text. Thread-safe.</summary>
/// <remarks>
/// One search after another spends its time waiting: for each rule's scattered state, and in a DFA for each look-up before the next.
/// Side by side, the waits overlap. The tables only grow, so threads share them and read them without a lock. Where a transition is
/// missing and cannot be added, the rule is left to its own search.
/// </remarks>
/// <param name="ruleCount">How many rules the list has.</param>
/// <param name="sizeLimit">The most bytes that all the DFAs may take.</param>
internal sealed class RuleDfas(int ruleCount, long sizeLimit)
{
    // A rule gets a DFA after so many searches of its own.
    private const int BusyRuns = 32;

    private const int Matched = LazyDfa.MatchFromIdle | LazyDfa.MatchFromLater;

    private readonly Lane[] _firstLanes = new Lane[ruleCount];
    private readonly (LazyDfa Dfa, CharacterPartition Partition)[] _dfas = new (LazyDfa, CharacterPartition)[ruleCount];
    private readonly int[] _runs = new int[ruleCount];

    // It counts the DFAs' bytes, and is the lock for changing them.
    private readonly MatchState _owner = new(1, new());

    /// <summary>Notes a search of a rule's own, and says whether it is time to <see cref="Add"/> the rule.</summary>
    public bool IsDue(int rule) => _runs[rule] < BusyRuns && ++_runs[rule] == BusyRuns && _owner.CacheBytes < sizeLimit;

    /// <summary>Gives a rule its DFA.</summary>
    /// <param name="rule">Its place in the list.</param>
    /// <param name="automaton">Its automaton.</param>
    /// <param name="isAnchored">Whether it can match only at the start of the text.</param>
    /// <param name="hasLooseEnd">Whether the automaton is right only for text that does not end in a line feed.</param>
    public void Add(int rule, Automaton automaton, bool isAnchored, bool hasLooseEnd)
    {
        lock (_owner)
        {
            if (_dfas[rule].Dfa is null)
            {
                CharacterPartition partition = automaton.Partition;
                var dfa = new LazyDfa(automaton.Forward, partition, _owner, reversed: false);
                ref Lane lane = ref _firstLanes[rule];
                (_dfas[rule], lane.Classes, lane.EdgeClass, lane.Rule) =
                    ((dfa, partition), partition.LowClasses, partition.EdgeClass, rule);
                (lane.State, lane.HasLooseEnd) = (dfa.Start(partition.KindOf(partition.EdgeClass), isAnchored), hasLooseEnd);
                Volatile.Write(ref lane.Table, dfa.Table);
            }
        }
    }

    /// <summary>Answers for those of some rules that it can.</summary>
    /// <param name="text">Chars or UTF-8.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="answers">Gets, at the place of each of those rules in the list, whether it matches or else null.</param>
    /// <param name="lanes">Room for a lane for each.</param>
    /// <param name="deadline">Of the call.</param>
    [MethodImpl(Jit.Kernel)]
    public void Run<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<int> rules, bool?[] answers, Span<Lane> lanes, in Deadline deadline)
    {
        (int count, bool endsLine) = (0, !text.IsEmpty && Unit.Value(text[text.Length - 1]) == '\n');
        foreach (int rule in rules)
        {
            answers[rule] = null;
            if (Volatile.Read(ref _firstLanes[rule].Table) is not null && !(endsLine && _firstLanes[rule].HasLooseEnd))
            {
                lanes[count++] = _firstLanes[rule];
            }
        }

        for (int position = 0; count > 0;)
        {
            (int code, int width) = position < text.Length ? Symbols.Read(text, position) : new(Neighbours.Edge, 0);
            position += width;
            for (int i = 0; (i = (uint)code <= byte.MaxValue ? StepWhileKnown(lanes.Slice(0, count), i, code) : i) < count;)
            {
                ref Lane lane = ref lanes[i];
                int next = Step(ref lane, code, in deadline);
                if ((next & (LazyDfa.Dead | Matched)) == 0)
                {
                    (lane.State, i) = (next, i + 1);
                    continue;
                }

                answers[lane.Rule] = next == LazyDfa.Unknown ? null : (next & Matched) != 0;
                lane = lanes[--count];
            }
        }
    }

    /// <summary>Moves lanes on, from one of them, and gives the first whose transition is missing or ends its search.</summary>
    [MethodImpl(Jit.Kernel)]
    private static int StepWhileKnown(Span<Lane> lanes, int first, int code)
    {
        for (; (uint)first < (uint)lanes.Length; first++)
        {
            ref Lane lane = ref lanes[first];
            int next = lane.Table[lane.State + lane.Classes[code]];
            if ((next & (LazyDfa.Dead | Matched)) != 0)
            {
                break;
            }

            lane.State = next;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Step(ref Lane lane, int code, in Deadline deadline)
    {
        int characterClass = code == Neighbours.Edge ? lane.EdgeClass
            : (uint)code <= byte.MaxValue ? lane.Classes[code]
            : _dfas[lane.Rule].Partition.ClassOf(code);
        return lane.Table[lane.State + characterClass] is not LazyDfa.Unknown and int next
            ? next
            : AddTransition(ref lane, characterClass, in deadline);
    }

    /// <summary>Adds a transition, unless there is no room or another thread is at work.</summary>
    private int AddTransition(ref Lane lane, int characterClass, in Deadline deadline)
    {
        deadline.Check();
        LazyDfa dfa = _dfas[lane.Rule].Dfa;
        if (dfa.IsFull || _owner.CacheBytes > sizeLimit || !Monitor.TryEnter(_owner))
        {
            return LazyDfa.Unknown;
        }

        try
        {
            int next = dfa.IsFull ? LazyDfa.Unknown : dfa.Transition(lane.State, characterClass);
            Volatile.Write(ref _firstLanes[lane.Rule].Table, lane.Table = dfa.Table);
            return next;
        }
        finally
        {
            Monitor.Exit(_owner);
        }
    }

    /// <summary>A rule's DFA at work.</summary>
    internal struct Lane
    {
        public int[] Table;
        public byte[] Classes;
        public int State, EdgeClass, Rule;
        public bool HasLooseEnd;
    }
}

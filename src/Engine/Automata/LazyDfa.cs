using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Automata;

/// <summary>A DFA whose states are made as the text asks for them, in a cache of bounded size.</summary>
/// <remarks>
/// <para>
/// A state is an ordered list of NFA threads and the kind of the last character. Assertions need the next character too, so a
/// transition first follows the threads and then consumes: a match shows one character late, as a flag on the state entered.
/// </para>
/// <para>A state's number is the offset of its row in <see cref="Table"/>, and rows are placed so that its low bits are its flags.</para>
/// </remarks>
internal sealed class LazyDfa
{
    /// <summary>No thread is alive, so no match starts before the next character.</summary>
    public const int Idle = 1;

    /// <summary>A match ended before the character just read, and began where the DFA was last idle.</summary>
    public const int MatchFromIdle = 2;

    /// <summary>A match ended before the character just read, and began later than that.</summary>
    public const int MatchFromLater = 4;

    public const int Flags = Idle | MatchFromIdle | MatchFromLater;

    /// <summary>With flags: the scan is over. Negative, like the two below.</summary>
    public const int Dead = int.MinValue;

    /// <summary>In the table: not worked out yet.</summary>
    public const int Unknown = -1;

    /// <summary>From <see cref="Transition"/>: the cache fills so fast that the DFA is no gain.</summary>
    public const int GaveUp = -2;

    public const int MaxCacheBytes = 4 << 20;

    // A cache that filled with fewer units read for each state made is thrashing.
    private const int MinUnitsPerState = 64;

    private readonly Nfa _nfa;
    private readonly CharacterPartition _partition;
    private readonly Closure _closure;
    private readonly MatchState _owner;
    private readonly bool _reversed;
    private readonly int _rowLength;
    private readonly int[] _starts;
    private List<State> _states = [];
    private Dictionary<State, int> _numbers = [];
    private int _stateBytes;

    public LazyDfa(Nfa nfa, CharacterPartition partition, MatchState owner, bool reversed)
    {
        (_nfa, _partition, _owner, _reversed) = (nfa, partition, owner, reversed);
        owner.AddToCaches(Closure.BytesFor(nfa));
        _closure = new Closure(nfa, stopsAtMatch: !reversed);
        _rowLength = (partition.EdgeClass + MatchFromLater + Flags + 1) & ~Flags;
        _starts = new int[2 * partition.KindCount];
        _starts.AsSpan().Fill(Unknown);
    }

    /// <summary>The next state, at a state's number plus a class. A transition can replace the array.</summary>
    public int[] Table { get; private set; } = [];

    /// <summary>Scans add what they read, so that thrashing can be told from a large but useful automaton.</summary>
    public long UnitsRead { get; set; }

    /// <summary>Whether the next transition would empty the cache.</summary>
    public bool IsFull => _stateBytes + (sizeof(int) * Table.Length) > MaxCacheBytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(int kind, bool anchored)
    {
        int index = (2 * kind) + (anchored ? 1 : 0);
        int start = _starts[index];
        return start >= 0 ? start : _starts[index] = Number(anchored ? new([_nfa.Start], 1, kind, false, 0) : new([], 0, kind, true, Idle));
    }

    /// <summary>
    /// Works out a missing transition. Numbers of other states are void afterwards, since the cache may have been emptied.
    /// </summary>
    public int Transition(int from, int characterClass)
    {
        State source = _states[from / _rowLength];
        if (IsFull)
        {
            bool thrashes = UnitsRead < (long)MinUnitsPerState * _states.Count;
            Clear();
            if (thrashes)
            {
                return GaveUp;
            }

            from = Number(source);
        }

        State target = Successor(source, characterClass);
        int to = target.Threads.Length == 0 && !target.IsSeeking ? Dead | target.Flags : Number(target);

        // Where threads share the table, none may see a state before its row.
        Volatile.Write(ref Table[from + characterClass], to);
        return to;
    }

    private State Successor(State source, int characterClass)
    {
        (int last, int next) = (_partition.KindExamples[source.Kind], _partition.Examples[characterClass]);
        _closure.Begin(_reversed ? new(next, last) : new(last, next), next);
        (int elders, bool elderMatched) = (0, false);
        for (int i = 0; i < source.Threads.Length + (source.IsSeeking ? 1 : 0); i++)
        {
            _closure.Follow(i < source.Threads.Length ? source.Threads[i] : _nfa.Start);
            if (i < source.Elders || source.Threads.Length == 0)
            {
                (elders, elderMatched) = (_closure.Threads.Count, _closure.HasMatched);
            }
        }

        _owner.Budget.CheckDeadline();
        bool seeks = source.IsSeeking && !_closure.HasMatched && next != Neighbours.Edge;
        int flags = elderMatched ? MatchFromIdle : _closure.HasMatched ? MatchFromLater : seeks && _closure.Threads.Count == 0 ? Idle : 0;
        return new([.. _closure.Threads], elders, _partition.KindOf(characterClass), seeks, flags);
    }

    private int Number(State state)
    {
        const int StateOverhead = 128;
        if (_numbers.TryGetValue(state, out int number))
        {
            return number;
        }

        int row = _states.Count * _rowLength;
        if (row == Table.Length)
        {
            int[] larger = new int[Math.Max(8 * _rowLength, 2 * row)];
            Table.CopyTo(larger, 0);
            _owner.AddToCaches(sizeof(int) * (larger.Length - row));
            Table = larger;
        }

        Table.AsSpan(row, _rowLength).Fill(Unknown);
        _states.Add(state);
        int bytes = StateOverhead + (sizeof(int) * state.Threads.Length);
        _stateBytes += bytes;
        _owner.AddToCaches(bytes);
        return _numbers[state] = row + state.Flags;
    }

    private void Clear()
    {
        (_states, _numbers, Table) = ([], [], []);
        _starts.AsSpan().Fill(Unknown);
        (_stateBytes, UnitsRead) = (0, 0);
    }

    /// <param name="Threads">NFA states, the preferred first.</param>
    /// <param name="Elders">How many of them began where the DFA was last idle.</param>
    /// <param name="Kind">The kind of the last character.</param>
    /// <param name="IsSeeking">Whether a new thread begins at each position, because nothing has matched yet.</param>
    /// <param name="Flags">The flags in the state's number.</param>
    private sealed record State(int[] Threads, int Elders, int Kind, bool IsSeeking, int Flags)
    {
        public bool Equals(State? other) =>
            other is not null && (Elders, Kind, IsSeeking, Flags) == (other.Elders, other.Kind, other.IsSeeking, other.Flags) &&
            Threads.AsSpan().SequenceEqual(other.Threads);

        public override int GetHashCode()
        {
            int hash = (((Elders * 31) + Kind) * 31) + Flags;
            foreach (int thread in Threads)
            {
                hash = (hash * 1_000_003) + thread;
            }

            return hash;
        }
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>Finds a match's bounds with lazy DFAs, one table look-up a character, and leaves the groups to another matcher.</summary>
/// <remarks>
/// The forward scan finds the end, and mostly knows the start too. When it does not, a scan of the mirrored pattern does.
/// </remarks>
internal sealed class DfaMatcher<TUnit, TCodec>(TCodec codec, Automaton automaton, MatchState state) : Matcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    private const int Matched = LazyDfa.MatchFromIdle | LazyDfa.MatchFromLater;

    // What entering and leaving the inner loop costs, in steps of two units each.
    private const int ScanSteps = 10;

    private readonly CharacterPartition _partition = automaton.Partition;
    private readonly LazyDfa _forward = new(automaton.Forward, automaton.Partition, state, reversed: false);

    // For each value of the flags, where the scan last entered a state with them. Storing always is cheaper than branching.
    private readonly int[] _marks = new int[LazyDfa.Flags + 1];
    private LazyDfa? _reverse;

    /// <summary>Fills in the groups of a match whose start is known; null when there are none.</summary>
    public Search<TUnit>? Capturer { get; set; }

    public Automaton Automaton => automaton;

    public bool HasGivenUp { get; private set; }

    /// <summary>The steps that the scans have charged, leaving out the capturer's.</summary>
    public long Steps { get; private set; }

    public override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        int[] marks = _marks;
        marks[LazyDfa.Idle] = marks[LazyDfa.MatchFromIdle] = marks[LazyDfa.MatchFromLater] = -1;
        int stop = Scan(text, first, last, anchored);
        if (stop < 0)
        {
            return GiveUp(first);
        }

        if (stop > state.Horizon)
        {
            state.NextStart = AfterIdle(text, first);
            return Verdict.Partial;
        }

        int end = Math.Max(marks[LazyDfa.MatchFromIdle], marks[LazyDfa.MatchFromLater]);
        if (end < 0)
        {
            state.NextStart = anchored ? text.Length + 1 : stop;
            return Verdict.NoMatch;
        }

        if (state.AsksExistence)
        {
            state.AttemptStart = state.Slots[1] = end;
            return Verdict.Match;
        }

        int start = AfterIdle(text, first);
        if (end != marks[LazyDfa.MatchFromIdle] && (start = ScanBack(text, end, start)) < 0)
        {
            return GiveUp(first);
        }

        if (Capturer is { } capturer)
        {
            // A routine must not go on to the next match.
            state.MoreWanted = 0;
            return capturer(text, start, start);
        }

        int[] slots = state.Slots;
        (slots[0], slots[1], state.AttemptStart) = (start, end, start);
        return Verdict.Match;
    }

    /// <summary>The earliest start of the threads that the last scan ended with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AfterIdle(ReadOnlySpan<TUnit> text, int first) =>
        _marks[LazyDfa.Idle] < 0 ? first : Runs<TUnit, TCodec>.After(codec, text, _marks[LazyDfa.Idle]);

    /// <summary>Scans until no thread is left: past <paramref name="last"/>, or after a match. Returns where, or -1 on giving up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Scan(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        int stopOn = state.AsksExistence ? LazyDfa.Dead | Matched : LazyDfa.Dead;
        var cursor = new Cursor(first, _forward.Start(_partition.KindBefore(codec, text, first), anchored));
        while (true)
        {
            int from = cursor.Position;
            int pause = from < last ? last : from + Math.Min(text.Length - from, MaxSlice);
            cursor = Run(text, cursor, pause, from < last ? stopOn : stopOn | LazyDfa.Idle);
            int position = cursor.Position;
            Account(_forward, position - from + 1, ScanSteps);

            Character character = position < text.Length ? codec.Read(text, position) : new(Neighbours.Edge, 1);
            int next = Next(_forward, cursor.State, character.Code);
            if (next == LazyDfa.GaveUp)
            {
                return -1;
            }

            // Threads that die past the horizon might have lived in another text, so their starts stay open.
            if (position <= state.Horizon)
            {
                _marks[next & LazyDfa.Flags] = position;
            }

            cursor = new(position + character.Width, next);
            if ((next & stopOn) != 0 || ((next & LazyDfa.Idle) != 0 && cursor.Position > last))
            {
                return cursor.Position;
            }
        }
    }

    /// <summary>
    /// The inner loop: takes known transitions until <paramref name="pause"/>, or until one has a bit of <paramref name="stopOn"/>.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private Cursor Run(ReadOnlySpan<TUnit> text, Cursor cursor, int pause, int stopOn)
    {
        (int position, int current) = cursor;
        (int[] table, int[] marks, CharacterPartition partition) = (_forward.Table, _marks, _partition);
        while (position < pause)
        {
            Character character = codec.Read(text, position);
            int next = table[current + partition.ClassOf(character.Code)];
            if ((next & stopOn) != 0)
            {
                break;
            }

            marks[next & LazyDfa.Flags] = position;
            (position, current) = (position + character.Width, next);
        }

        return new(position, current);
    }

    /// <summary>
    /// The earliest start, not before <paramref name="floor"/>, of a match that ends at <paramref name="end"/>; -1 on giving up.
    /// </summary>
    private int ScanBack(ReadOnlySpan<TUnit> text, int end, int floor)
    {
        LazyDfa dfa = _reverse ??= new(automaton.Reverse, _partition, state, reversed: true);
        int following = end < text.Length ? _partition.ClassOf(codec.Read(text, end).Code) : _partition.EdgeClass;
        int start = floor;
        for (int position = end, current = dfa.Start(_partition.KindOf(following), anchored: true); position >= floor && current >= 0;)
        {
            Character character = position > 0 ? codec.ReadBefore(text, position) : new(Neighbours.Edge, 1);
            if ((current = Next(dfa, current, character.Code)) == LazyDfa.GaveUp)
            {
                return -1;
            }

            start = (current & Matched) != 0 ? position : start;
            position -= character.Width;
            Account(dfa, 1, 1);
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Next(LazyDfa dfa, int current, int code)
    {
        int characterClass = code == Neighbours.Edge ? _partition.EdgeClass : _partition.ClassOf(code);
        int next = dfa.Table[current + characterClass];
        return next == LazyDfa.Unknown ? dfa.Transition(current, characterClass) : next;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Account(LazyDfa dfa, int units, int overhead)
    {
        dfa.UnitsRead += units;
        Steps += overhead + (units >> 1);
        state.Budget.Spend(overhead + (units >> 1));
    }

    private Verdict GiveUp(int first)
    {
        HasGivenUp = true;
        state.NextStart = first;
        return Verdict.SteppedAside;
    }

    private readonly record struct Cursor(int Position, int State);
}

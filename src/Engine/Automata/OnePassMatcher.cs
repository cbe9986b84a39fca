using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Automata;

/// <summary>Finds the groups of a match at a given start without backtracking, as long as each character leaves only one way on.</summary>
/// <remarks>
/// With one thread there is one set of slots, so each transition can say which of them to write. Transitions are worked out on demand.
/// The first that would have two threads shows that the pattern is ambiguous, and from then on the fallback does the work.
/// </remarks>
internal sealed class OnePassMatcher<TUnit, TCodec>(TCodec codec, Automaton automaton, MatchState state, Matcher<TUnit> fallback)
    : Matcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    // An entry of the table is the next row if nothing else is to be done, and otherwise the complement of an index into _moves.
    private const int Unknown = int.MinValue;
    private const int NoRow = -1;
    private const int MoveBytes = 128;

    private readonly CharacterPartition _partition = automaton.Partition;
    private readonly Closure _closure = new(automaton.Forward, stopsAtMatch: true, tracksSaves: true);
    private readonly Dictionary<(int State, int Kind), int> _rowNumbers = [];
    private readonly List<(int State, int Kind)> _rows = [];
    private readonly List<Move> _moves = [];
    private readonly int[] _startRows = [.. Enumerable.Repeat(NoRow, automaton.Partition.KindCount)];
    private readonly int[] _working = new int[2 * automaton.GroupCount];
    private int[] _table = [];
    private long _bytes;
    private bool _isAmbiguous;

    public override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        Verdict verdict = _isAmbiguous ? Verdict.SteppedAside : Match(text, first);
        _isAmbiguous = verdict == Verdict.SteppedAside;
        return _isAmbiguous ? fallback.Find(text, first, last, anchored) : verdict;
    }

    private static void Save(int[] saves, int[] slots, int position)
    {
        foreach (int slot in saves)
        {
            slots[slot] = position;
        }
    }

    [MethodImpl(Jit.Kernel)]
    private Verdict Match(ReadOnlySpan<TUnit> text, int start)
    {
        int kind = _partition.KindBefore(codec, text, start);
        int row = _startRows[kind] != NoRow ? _startRows[kind] : _startRows[kind] = RowOf(automaton.Forward.Start, kind);
        _working.AsSpan().Fill(-1);

        // The latest match, which holds unless the thread finds a later one. Its slots are copied out only when about to change.
        (int end, int[]? pendingSaves) = (-1, null);
        for (int position = start, accounted = start; row != NoRow;)
        {
            Character character = position < text.Length ? codec.Read(text, position) : new(Neighbours.Edge, 1);
            int characterClass = position < text.Length ? _partition.ClassOf(character.Code) : _partition.EdgeClass;
            int entry = _table[row + characterClass];
            if (entry == Unknown && (entry = Transition(row, characterClass)) == Unknown)
            {
                return Verdict.SteppedAside;
            }

            row = entry;
            if (entry < 0)
            {
                Move move = _moves[~entry];
                (end, pendingSaves) = move.MatchSaves is null ? (end, pendingSaves) : (position, move.MatchSaves);
                if (pendingSaves is not null && (move.Saves.Length > 0 || move.Row == NoRow))
                {
                    _working.AsSpan().CopyTo(state.Slots);
                    Save(pendingSaves, state.Slots, end);
                    pendingSaves = null;
                }

                Save(move.Saves, _working, position);
                row = move.Row;
            }

            position += character.Width;
            if (row == NoRow || position - accounted > MaxSlice)
            {
                state.Budget.Spend(2 + ((position - accounted) >> 2));
                accounted = position;
            }
        }

        (state.Slots[0], state.Slots[1], state.AttemptStart, state.NextStart) = (start, end, start, text.Length + 1);
        return end < 0 ? Verdict.NoMatch : Verdict.Match;
    }

    private int Transition(int row, int characterClass)
    {
        (int nfaState, int kind) = _rows[row / (_partition.EdgeClass + 1)];
        int next = _partition.Examples[characterClass];
        state.Budget.CheckDeadline();
        _closure.Begin(new(_partition.KindExamples[kind], next), next);
        _closure.Follow(nfaState);
        if (_closure.Threads.Count > 1 || _bytes > LazyDfa.MaxCacheBytes)
        {
            return Unknown;
        }

        int[]? matchSaves = _closure.HasMatched ? _closure.MatchSaves : null;
        Move move = _closure.Threads is [int thread]
            ? new(RowOf(thread, _partition.KindOf(characterClass)), _closure.ThreadSaves, matchSaves)
            : new(NoRow, [], matchSaves);
        if (move is { Row: not NoRow, Saves: [], MatchSaves: null })
        {
            return _table[row + characterClass] = move.Row;
        }

        _moves.Add(move);
        Account(MoveBytes + (sizeof(int) * (move.Saves.Length + (matchSaves?.Length ?? 0))));
        return _table[row + characterClass] = ~(_moves.Count - 1);
    }

    private int RowOf(int nfaState, int kind)
    {
        if (!_rowNumbers.TryGetValue((nfaState, kind), out int row))
        {
            int rowLength = _partition.EdgeClass + 1;
            _rowNumbers[(nfaState, kind)] = row = _rows.Count * rowLength;
            _rows.Add((nfaState, kind));
            if (row == _table.Length)
            {
                Array.Resize(ref _table, Math.Max(8 * rowLength, 2 * row));
                _table.AsSpan(row).Fill(Unknown);
                Account((sizeof(int) * (_table.Length - row)) + (row == 0 ? Closure.BytesFor(automaton.Forward) : 0));
            }
        }

        return row;
    }

    private void Account(int bytes)
    {
        _bytes += bytes;
        state.AddToCaches(bytes);
    }

    /// <summary>A transition that writes slots, passes a match, or ends the thread.</summary>
    private sealed record Move(int Row, int[] Saves, int[]? MatchSaves);
}

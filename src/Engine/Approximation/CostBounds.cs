using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>For each state and position, a cost below which no thread can go on from there to a match.</summary>
/// <remarks>
/// It is the usual table of edit distances, filled from right to left, with every assertion taken to hold and no cap on a kind of edit
/// but zero. It covers a block of the text at a time, beyond which a match is taken to cost nothing more.
/// </remarks>
internal sealed class CostBounds<TUnit, TCodec>(TCodec codec, EditProgram program, EditPrices prices, Budget budget)
    where TCodec : struct, ICodec<TUnit>
{
    private const int MaxCells = 1 << 19;
    private const long Never = long.MaxValue / 4;

    private readonly NfaState[] _states = program.Nfa.States;

    // The second half of a block is there only to make the bounds of the first half sharp, so it should hold a whole match.
    private readonly int _blockLength = (int)Math.Max(2, Math.Min(4L * program.MaxLength, MaxCells / program.Nfa.States.Length));
    private long[] _table = [];
    private int[] _codes = [];
    private int _row;
    private int _sharpRows;

    public long this[int state] => _table[(_row * _states.Length) + state];

    /// <summary>Moves to a position: the next character's, unless the threads have started again.</summary>
    public void MoveTo(ReadOnlySpan<TUnit> text, int position, bool isNext)
    {
        if (!isNext || ++_row >= _sharpRows)
        {
            Fill(text, position);
        }
    }

    private static long CostOf(EditKind kind) => kind.MaxCount == 0 ? Never : kind.Cost;

    private void Fill(ReadOnlySpan<TUnit> text, int position)
    {
        int length = 0, count = _states.Length, most = Math.Min(_blockLength, text.Length - position);
        (_table, _codes) = _table.Length <= most * count ? (new long[(most + 1) * count], new int[most]) : (_table, _codes);
        for (; length < most && position < text.Length; length++)
        {
            (_codes[length], int width) = codec.Read(text, position);
            position += width;
        }

        (_row, _sharpRows) = (0, position == text.Length ? length + 1 : length / 2);
        _table.AsSpan(length * count, count).Fill(position == text.Length ? Never : 0);
        for (int row = length; row >= 0; row--)
        {
            Span<long> here = _table.AsSpan(row * count, count);
            if (row < length)
            {
                Consume(_codes[row], _table.AsSpan((row + 1) * count, count), here);
            }

            while (PassWithoutText(here))
            {
                budget.Spend(count >> Budget.ScanShift);
            }

            budget.Spend(1 + (count >> Budget.ScanShift));
        }
    }

    private void Consume(int code, ReadOnlySpan<long> next, Span<long> here)
    {
        (long insertion, long substitution) = (CostOf(prices.Insertion), CostOf(prices.Substitution));
        for (int index = 0; index < here.Length; index++)
        {
            ref readonly NfaState state = ref _states[index];
            long passing = state.Set is null ? Never : next[state.Next] + (state.Set.Contains(code) ? 0 : substitution);
            here[index] = Math.Min(Never, Math.Min(passing, next[index] + insertion));
        }
    }

    /// <summary>Says whether another sweep is needed. Only a loop leads to a later state, so most patterns need one.</summary>
    private bool PassWithoutText(Span<long> here)
    {
        (long deletion, bool hasChanged, bool hasLoop) = (CostOf(prices.Deletion), false, false);
        for (int index = 0; index < here.Length; index++)
        {
            ref readonly NfaState state = ref _states[index];
            int other = state.Kind is NfaKind.Split or NfaKind.EndIteration ? state.Other : state.Next;
            long cost = state.Kind == NfaKind.Match ? 0 : Math.Min(here[state.Next], here[other]) + (state.Set is null ? 0 : deletion);
            (hasChanged, hasLoop) = (hasChanged || cost < here[index], hasLoop || Math.Max(state.Next, other) > index);
            here[index] = Math.Min(here[index], cost);
        }

        return hasChanged && hasLoop;
    }
}

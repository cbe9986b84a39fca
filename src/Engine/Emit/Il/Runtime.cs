using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>What emitted code calls: the VM's own building blocks, in shapes that are easy to call from IL.</summary>
internal static class Runtime<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    [MethodImpl(Inline)]
    public static MatchState State(CompiledMatcher<TUnit> host) => host.State;

    [MethodImpl(Inline)]
    public static ref byte Units(ReadOnlySpan<TUnit> text) => ref Unsafe.As<TUnit, byte>(ref MemoryMarshal.GetReference(text));

    [MethodImpl(Inline)]
    public static ref byte Tables(CompiledMatcher<TUnit> host) => ref Arrays.First(host.Tables);

    [MethodImpl(Inline)]
    public static int Length(ReadOnlySpan<TUnit> text) => text.Length;

    [MethodImpl(Inline)]
    public static ref byte Slots(MatchState state) => ref Unsafe.As<int, byte>(ref Arrays.First(state.Slots));

    [MethodImpl(Inline)]
    public static ref byte Frames(MatchState state) => ref Unsafe.As<Frame, byte>(ref state.Stack.Bottom);

    [MethodImpl(Inline)]
    public static Budget BudgetOf(MatchState state) => state.Budget;

    [MethodImpl(Inline)]
    public static int Height(MatchState state) => state.Stack.Height;

    [MethodImpl(Inline)]
    public static void SetHeight(MatchState state, int height) => state.Stack.Height = height;

    [MethodImpl(Inline)]
    public static bool HasRoom(MatchState state, int height) => height <= state.Stack.Capacity;

    [MethodImpl(Jit.Kernel)]
    public static bool TryMakeRoom(MatchState state, int height, int frames)
    {
        state.Stack.Height = height;
        return state.Stack.TryMakeRoom(frames);
    }

    [MethodImpl(Jit.Kernel)]
    public static int Cut(MatchState state, int height, int mark)
    {
        state.Stack.Height = height;
        state.Stack.Cut(mark);
        return state.Stack.Height;
    }

    [MethodImpl(Inline)]
    public static bool Step(Budget budget, CompiledMatcher<TUnit> host, int position) =>
        --budget.Fuel >= 0 || budget.Refuel(position, host.StepsPerUnit);

    [MethodImpl(Inline)]
    public static void CountBacktrack(Budget budget) => budget.Backtracks++;

    [MethodImpl(Inline)]
    public static void UnsetGroups(MatchState state, int slotCount) => state.Slots.AsSpan(2, slotCount - 2).Fill(-1);

    [MethodImpl(Inline)]
    public static void SetAttemptStart(MatchState state, int start) => state.AttemptStart = start;

    [MethodImpl(Inline)]
    public static void SetNextStart(MatchState state, ReadOnlySpan<TUnit> text, int start) =>
        state.NextStart = Runs<TUnit, TCodec>.Align(default, text, start);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Verdict Interpret(CompiledMatcher<TUnit> host, ReadOnlySpan<TUnit> text, int first, int last) =>
        host.Interpreter.Find(text, first, last, anchored: false);

    [MethodImpl(Inline)]
    public static int NextLine(ReadOnlySpan<TUnit> text, int position, int last) => Runs<TUnit, TCodec>.NextLine(text, position, last);

    [MethodImpl(Inline)]
    public static int Digest(int unit) => Unsafe.SizeOf<TUnit>() == 1 ? unit : Unit.Digest((char)unit);

    [MethodImpl(Inline)]
    public static bool IsBoundary(ReadOnlySpan<TUnit> text, int position) => default(TCodec).IsBoundary(text, position);

    /// <summary>The position after a member, or -1.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int Consume(ReadOnlySpan<TUnit> text, int position, CharacterClass members) =>
        default(TCodec).Read(text, position) is var character && members.Contains(character.Code) ? position + character.Width : -1;

    [MethodImpl(Jit.Kernel)]
    public static bool IsAt(ReadOnlySpan<TUnit> text, int position, CharacterClass members) =>
        Assertions<TUnit, TCodec>.IsAt(default, text, position, members);

    [MethodImpl(Jit.Kernel)]
    public static bool IsBefore(ReadOnlySpan<TUnit> text, int position, CharacterClass members) =>
        Assertions<TUnit, TCodec>.IsBefore(default, text, position, members);

    [MethodImpl(Jit.Kernel)]
    public static bool Holds(ReadOnlySpan<TUnit> text, int position, int kind, MatchState state) =>
        Assertions<TUnit, TCodec>.Holds(default, text, position, (AnchorKind)kind, state);

    [MethodImpl(Inline)]
    public static int StepBack(ReadOnlySpan<TUnit> text, int position, int count, Budget budget)
    {
        budget.Fuel -= count >> Budget.ScanShift;
        return Assertions<TUnit, TCodec>.StepBack(default, text, position, count);
    }

    [MethodImpl(Inline)]
    public static int SkipBlock(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside) =>
        AsciiRun.SkipBlock(text, position, low, high, outside);

    [MethodImpl(Inline)]
    public static int SkipUnits(ReadOnlySpan<TUnit> text, int position, CharacterClass members, Budget budget) =>
        members.SkipUnits(text, position, budget);

    [MethodImpl(Jit.Kernel)]
    public static int SkipAll(ReadOnlySpan<TUnit> text, int position, CharacterClass members, Budget budget) =>
        members.Skip(default(TCodec), text, position, budget);

    [MethodImpl(Inline)]
    public static int Skip(ReadOnlySpan<TUnit> text, int position, CharacterClass members, Budget budget, int max) =>
        members.Skip(default(TCodec), text, position, max, budget).End;

    /// <summary>The position after exactly so many members; or, if there are fewer, the complement of the position after those.</summary>
    [MethodImpl(Inline)]
    public static int Repeat(ReadOnlySpan<TUnit> text, int position, CharacterClass members, Budget budget, int count) =>
        members.Skip(default(TCodec), text, position, count, budget) is var run && run.Count == count ? run.End : ~run.End;

    [MethodImpl(Inline)]
    public static int Retreat(ReadOnlySpan<TUnit> text, int position, int floor, Guard? guard, Budget budget) =>
        Runs<TUnit, TCodec>.Retreat(default, text, position, floor, guard, budget);

    /// <summary>The position after the text of a reference to one group, case counting; negative if it does not match.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int MatchGroup(ReadOnlySpan<TUnit> text, int position, int start, int end, Budget budget) =>
        end < 0 ? -1 : References<TUnit, TCodec>.MatchCaptured(default, text, position, start, end, null, budget);

    /// <summary>Runs a rare instruction, and gives the next address in the low half and the position in the high half.</summary>
    [MethodImpl(Inline)]
    public static long Execute(CompiledMatcher<TUnit> host, ReadOnlySpan<TUnit> text, int address, int position)
    {
        Resumption next = host.Execute(text, address, position);
        return ((long)next.Position << 32) | (uint)next.Address;
    }
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>Runs the instructions that few patterns use.</summary>
internal sealed class RareInstructions<TUnit, TCodec>(TCodec codec, Program program, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    private readonly CalloutRunner<TUnit>? _callouts = program.Pattern.Has(Traits.Callout) ? new(program, state) : null;
    private int _outermostLimit;

    public Memoizer? Memoizer { get; } = program.IsMemoized ? new(program, state) : null;

    /// <summary>Nothing at or past this position can be consumed.</summary>
    public int Limit { get; private set; }

    /// <summary>Where anchors see the subject end.</summary>
    public int End { get; private set; }

    private int[] Slots => state.Slots;

    private BacktrackStack Stack => state.Stack;

    public static bool IsNeededBy(Program program) => Array.Exists(program.Code, static instruction => instruction.Op > OpCode.Match);

    public void SetBounds(int end, int limit) => (End, Limit, _outermostLimit) = (end, limit, limit);

    public void BeginAttempt(int end, int limit)
    {
        SetBounds(end, limit);
        _callouts?.BeginAttempt();
        Slots.AsSpan(program.CallSlot, Program.CallSlotCount).Clear();
        Memoizer?.BeginAttempt();
    }

    public Resumption Execute(ReadOnlySpan<TUnit> whole, int address, int position)
    {
        ref readonly Instruction instruction = ref program.Code[address];
        Resumption next = new(address + 1, position);
        switch (instruction.Op)
        {
            case OpCode.Memo:
                return Memoizer!.Visit(address, position, Limit);
            case OpCode.MemoCut:
                Memoizer!.Cut(Slots[instruction.Slot], position);
                return next;
            case OpCode.BackReference:
                var reference = (BackReference)instruction.Operand!;
                return Consumed(next, MatchReference(whole.Slice(0, Limit), position, reference), whole.Length);
            case OpCode.FoldedLiteral:
                int[] folded = ((FoldedLiteral)instruction.Operand!).Folded;
                CaseFolding folding = program.Pattern.Encoding.CaseFolding;
                int end = References<TUnit, TCodec>.MatchFolded(codec, whole.Slice(0, Limit), position, folded, folding);
                state.Budget.Fuel -= folded.Length;
                return Consumed(next, end, whole.Length);
            case OpCode.GroupTest:
                return Holds((GroupTest)instruction.Operand!) ? next : Resumption.Fail;
            case OpCode.StoreHeight:
                Stack.Store(Slots, instruction.Slot, Stack.Height);
                return next;
            case OpCode.JumpIfUnchanged:
                return Slots[instruction.Slot] != position ? next : EmptyIterations.Decide(state, in instruction, next);
            case OpCode.CloseCalled:
                // The opening left an undo frame for the group; these must not look like another opening.
                Stack.Store(Slots, instruction.Slot, Slots[instruction.Value]);
                Stack.Store(Slots, instruction.Slot + 1, position);
                return next;
            case OpCode.LogOpen or OpCode.LogClose:
                CaptureLog.Add(
                    program, state, new(instruction.Value, position, instruction.Op == OpCode.LogClose, Slots[program.DepthSlot]));
                return next;
            case OpCode.Call:
                return next with { Address = Subroutines.Call(program, state, address) };
            case OpCode.Return:
                return next with { Address = Subroutines.Return(program, state, instruction.Value) };
            case OpCode.StepBackFurther:
                Stack.Push(address, position, instruction.Value);
                return next;
            case OpCode.RequirePosition:
                return Slots[instruction.Slot] == position ? next : Resumption.Fail;
            case OpCode.StoreLimit:
                Stack.Store(Slots, instruction.Slot, Limit);
                return next;
            case OpCode.SetLimit:
                SetLimit(instruction.Slot < 0 ? _outermostLimit : Slots[instruction.Slot], End);
                return next;
            case OpCode.Absent:
                Stack.Store(Slots, instruction.Slot, position);
                return TryAbsent(whole, address, position, Limit);
            case OpCode.AbsentFound:
                return CutAbsent(whole, Slots[instruction.Slot + 1], position);
            case OpCode.Callout:
                return _callouts!.Run(whole, Limit, (Callout)instruction.Operand!, next);
            case OpCode.Copy:
                Stack.Store(Slots, instruction.Slot, Slots[instruction.Value]);
                return next;
            case OpCode.Verb:
                Verbs.Pass(program, state, address, position);
                return next;
            case OpCode.DropRetractions:
                Stack.DropRetractions(Slots[instruction.Slot]);
                return next;
            default:
                return Signals<TUnit, TCodec>.Execute(codec, whole, (SignalKind)instruction.Value, next, program, state);
        }
    }

    /// <summary>Acts on a frame that the VM has popped and does not know.</summary>
    public Resumption Backtrack(ReadOnlySpan<TUnit> whole, Frame frame)
    {
        switch (frame.Code)
        {
            case Frame.UndoLimit:
                (Limit, End) = (frame.First, frame.Second);
                return Resumption.Fail;
            case Frame.UndoCallout:
                _callouts!.Retract(whole, Limit, frame);
                return Resumption.Fail;
        }

        ref readonly Instruction instruction = ref program.Code[frame.Code];
        switch (instruction.Op)
        {
            case OpCode.StepBackFurther when frame is { First: > 0, Second: > 0 }:
                int position = frame.First - codec.ReadBefore(whole, frame.First).Width;
                Stack.Push(frame.Code, position, frame.Second - 1);
                return new(frame.Code + 1, position);
            case OpCode.Absent when frame.Second >= Slots[instruction.Slot]:
                int cursor = frame.First < frame.Second ? Runs<TUnit, TCodec>.After(codec, whole, frame.First) : frame.First;
                return TryAbsent(whole, frame.Code, cursor, frame.Second);
            case OpCode.Verb:
                Verbs.Trigger(program, state, frame, whole.Length);
                return Resumption.Fail;
            default:
                // Nothing was resumed, so this was no backtrack.
                state.Budget.Backtracks--;
                return Resumption.Fail;
        }
    }

    private void SetLimit(int limit, int end)
    {
        Stack.Push(Frame.UndoLimit, Limit, End);
        (Limit, End) = (limit, end);
    }

    /// <summary>
    /// Tries the absent operator's body at a cursor; or, if that has reached the bound, goes on as a greedy run up to it.
    /// </summary>
    private Resumption TryAbsent(ReadOnlySpan<TUnit> whole, int address, int cursor, int bound)
    {
        const int MaxSkip = 1 << 16;
        ref readonly Instruction instruction = ref program.Code[address];
        int skipped = Runs<TUnit, TCodec>.Advance(codec, whole, cursor, cursor + Math.Min(bound - 1 - cursor, MaxSkip), instruction.Guard);
        state.Budget.Fuel -= (skipped - cursor) >> Budget.ScanShift;
        cursor = Runs<TUnit, TCodec>.Align(codec, whole, skipped);
        if (cursor < bound)
        {
            Slots[instruction.Slot + 1] = Stack.Height;
            Stack.Push(address, cursor, bound);
            SetLimit(bound, bound);
            return new(address + 1, cursor);
        }

        if (cursor > Slots[instruction.Slot])
        {
            Stack.Push(instruction.Target, cursor, Slots[instruction.Slot]);
        }

        return new(instruction.Target + 1, cursor);
    }

    /// <summary>
    /// Lowers the bound in the frame of the current try to before the last character matched, and backtracks to that frame.
    /// </summary>
    private Resumption CutAbsent(ReadOnlySpan<TUnit> whole, int height, int position)
    {
        Stack[height] = Stack[height] with { Second = position == 0 ? -1 : position - codec.ReadBefore(whole, position).Width };
        Stack.Cut(height + 1);
        return Resumption.Fail;
    }

    private int MatchReference(ReadOnlySpan<TUnit> text, int position, BackReference reference)
    {
        CaseFolding? folding = !reference.IgnoreCase ? null
            : program.Pattern.FoldsOnlyAscii ? RubyEncoding.UsAscii.CaseFolding
            : program.Pattern.Encoding.CaseFolding;
        if (reference.Level is not int level)
        {
            return References<TUnit, TCodec>.Match(codec, text, position, reference, state, folding);
        }

        return CaptureLog.Find(program, state, reference.Groups, level) is var (start, end)
            ? References<TUnit, TCodec>.MatchCaptured(codec, text, position, start, end, folding, state.Budget)
            : References<TUnit, TCodec>.Mismatch;
    }

    private bool Holds(GroupTest test)
    {
        if (test.Level is int level)
        {
            return CaptureLog.Find(program, state, test.Groups, level) is not null;
        }

        foreach (int group in test.Groups)
        {
            if (group < program.Pattern.GroupCount && Slots[(2 * group) + 1] >= 0)
            {
                return true;
            }
        }

        return false;
    }

    private Resumption Consumed(Resumption next, int end, int length) =>
        end >= 0 ? next with { Position = end }
        : end == References<TUnit, TCodec>.RanOut && Limit == length ? Signals<TUnit, TCodec>.HitEnd(state, next, Resumption.Fail)
        : Resumption.Fail;
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds the instructions that keep state: groups, counters, atomic scopes and calls.</summary>
/// <remarks>The slots of groups are items of the match's record, and all others are locals.</remarks>
internal sealed class Slots(Program program, Layout layout, Code code, Choices choices, Flow flow)
{
    // What the groups opened in an empty iteration say of the loop, in rising order of precedence.
    private const int Ends = 0, Fails = 1, GoesOn = 2;

    private static readonly Variable CallFrame = new("callFrame"), ReturnTo = new("returnTo");

    // For each scope's slot, the latest point at its start.
    private readonly Dictionary<int, int> _scopes = [];
    private readonly List<Label?> _returns = [];
    private readonly Label _return = new("Return");

    public Expression this[int slot] => slot < program.CaptureSlotCount ? new Element(Groups, slot) : code.Variable($"slot{slot}");

    public void Store(int slot, Expression value)
    {
        choices.PushUndo(this[slot]);
        code.Set(this[slot], value);
    }

    public void Open(int slot, int address)
    {
        (Expression start, Expression end) = (this[slot], this[slot + 1]);
        List<Instruction> checks = program.Pattern.Has(Traits.CaptureAwareLoop) ? layout.ChecksOfGroupAt(address) : [];
        if (!choices.Repeats && program.Code.Count(other => WritesGroup(other, slot)) == 1)
        {
            choices.Push([], () =>
            {
                code.Set(start, -1);
                code.Set(end, -1);
                code.Goto(choices.Failure);
            });
            code.Set(start, Position);
            return;
        }

        choices.PushUndo([start, end, .. checks.ConvertAll(check => this[check.Slot + 1])]);
        foreach (Instruction check in checks)
        {
            Expression verdict = this[check.Slot + 1];
            bool canFail = ((Loop)check.Operand!).EmptyRule == EmptyRule.RubyCaptures;
            code.If(
                end < 0 | start.IsNot(end),
                () => code.Set(verdict, GoesOn),
                canFail ? () => code.If(end.IsNot(Position) & verdict.Is(Ends), () => code.Set(verdict, Fails)) : null);
        }

        code.Set(start, Position);
        code.Set(end, -1);
    }

    public void BeginIteration(int slot) => Store(slot, Ends);

    public void EndIteration(Instruction check) => code.If(this[check.Slot].Is(Position) & this[check.Slot + 1].IsNot(GoesOn), () =>
    {
        code.GotoIf(this[check.Slot + 1].Is(Fails), choices.Failure);
        code.Goto(flow.To(check.Target));
    });

    public void CloseCalled(int slot, int ownStart)
    {
        choices.PushUndo(this[slot], this[slot + 1]);
        code.Set(this[slot], this[ownStart]);
        code.Set(this[slot + 1], Position);
    }

    /// <summary>The cut will drop every point of the scope, so one point before it stands for all that it may have to undo.</summary>
    public void Mark(int slot, int address)
    {
        int cut = layout.Find(OpCode.Cut, slot, address);
        if (!layout.LeavesChoices(address, cut))
        {
            return;
        }

        if (ChangedIn(address, cut) is [_, ..] changed)
        {
            choices.PushUndo([.. changed.Select(each => this[each])]);
        }

        _scopes[slot] = choices.Latest;
        code.Set(this[slot], Choices.Height);
        code.If(Truth.Of(choices.Latest == Choices.Unknown), () => code.Set(ResumeOf(slot), Choices.Resume));
    }

    public void Cut(int slot)
    {
        if (_scopes.TryGetValue(slot, out int latest))
        {
            code.Set(Choices.Height, this[slot]);
            code.If(Truth.Of(latest == Choices.Unknown), () => code.Set(Choices.Resume, ResumeOf(slot)));
            choices.Restore(latest);
        }
    }

    /// <summary>The point that undoes a call is also the copy of the caller's values, from which the return takes them.</summary>
    public void Call(Instruction call, int address)
    {
        code.Set(Scratch, Choices.Height);
        choices.PushUndo(KeptAcrossCalls(call.Slot, call.Value));
        code.Set(CallFrame, Scratch);
        code.Set(ReturnTo, _returns.Count);
        _returns.Add(flow.To(address + 1));
        flow.Jump(int.MaxValue, call.Target);
        flow.Leave();
    }

    public void Return(int address)
    {
        Instruction call =
            program.Code.Where(each => each.Op == OpCode.Call && each.Target <= address).OrderBy(static each => each.Target).Last();
        Expression[] kept = KeptAcrossCalls(call.Slot, call.Value);
        choices.PushUndo(kept);
        code.Set(Scratch, ReturnTo);
        for (int i = 0; i < kept.Length; i++)
        {
            code.Set(kept[i], new Element(Choices.Stack, CallFrame + i));
        }

        code.Goto(_return);
        flow.Leave();
    }

    /// <summary>Adds the code that goes from a return to its caller.</summary>
    public void Finish(Label failure)
    {
        if (layout.HasCalls)
        {
            code.Add(_return);
            code.Add(new SwitchStatement(Scratch, [.. _returns]));
            code.Goto(failure);
        }
    }

    private static bool WritesGroup(in Instruction instruction, int slot) =>
        instruction.Slot == slot && instruction.Op is OpCode.Open or OpCode.Save or OpCode.CloseCalled or OpCode.Copy;

    private Variable ResumeOf(int slot) => code.Variable($"resume{slot}");

    // The frame's own place comes last, since the others are read through it.
    private Expression[] KeptAcrossCalls(int firstSlot, int count) =>
    [
        .. Enumerable.Range(firstSlot, count).Select(slot => this[slot]),
        .. program.Code.Where(each => each.Op == OpCode.Mark && each.Slot >= firstSlot && each.Slot < firstSlot + count)
            .Select(mark => ResumeOf(mark.Slot)),
        ReturnTo,
        CallFrame,
    ];

    /// <summary>The slots that a scope can change undoably, and that matter after it.</summary>
    private List<int> ChangedIn(int first, int last)
    {
        bool calls = Array.FindIndex(program.Code, first, last - first, static each => each.Op == OpCode.Call) >= 0;
        List<int> changed = [];
        for (int address = calls ? 0 : first; address < (calls ? program.Code.Length : last); address++)
        {
            Instruction instruction = program.Code[address];
            changed.AddRange(instruction.Op switch
            {
                OpCode.Open =>
                    [instruction.Slot, instruction.Slot + 1, .. layout.ChecksOfGroupAt(address).Select(static check => check.Slot + 1)],
                OpCode.CloseCalled => [instruction.Slot, instruction.Slot + 1],
                OpCode.Store or OpCode.Copy when instruction.Slot < program.CaptureSlotCount => [instruction.Slot],
                _ => (int[])[],
            });
        }

        return [.. changed.Distinct()];
    }
}

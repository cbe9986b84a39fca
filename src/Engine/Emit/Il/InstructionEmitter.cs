using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;
using OpCode = RubyRegex.Engine.Bytecode.OpCode;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Emits one attempt: for each instruction, the code that does what the VM would.</summary>
internal sealed class InstructionEmitter(
    Program program, IlWriter il, CharacterEmitter characters, Resumptions resumptions, StackRoom room, LocalBuilder nextStart)
{
    private readonly RunEmitter _runs = new(il, characters, resumptions, nextStart);
    private readonly Label[] _labels = Array.ConvertAll(program.Code, _ => il.NewLabel());

    private Value Position => il.Get(il.Position);

    private Value State => il.Get(il.State);

    public void EmitAll()
    {
        for (int address = 0; address < _labels.Length; address++)
        {
            il.Place(_labels[address]);
            EmitInstruction(program.Code[address], address);
        }
    }

    private void EmitInstruction(Instruction instruction, int address)
    {
        int slot = instruction.Slot;
        Label next = address + 1 < _labels.Length ? _labels[address + 1] : default;
        switch (instruction.Op)
        {
            case OpCode.Unit:
                characters.ConsumeUnits(((char)instruction.Value).ToString());
                break;
            case OpCode.Units:
                characters.ConsumeUnits((string)instruction.Operand!);
                break;
            case OpCode.OneOf:
                characters.Consume(instruction.Class!, il.Fail);
                break;
            case OpCode.Repeat:
                _runs.Repeat(in instruction);
                break;
            case OpCode.PossessiveRun:
                _runs.Possessive(in instruction);
                break;
            case OpCode.GreedyRun:
                _runs.Greedy(in instruction);
                break;
            case OpCode.LazyRun:
                _runs.Lazy(in instruction);
                break;
            case OpCode.Split:
                EmitSplit(in instruction, address);
                break;
            case OpCode.Dispatch:
                EmitDispatch((DispatchTable)instruction.Operand!);
                break;
            case OpCode.Jump:
                il.Goto(_labels[instruction.Target]);
                break;
            case OpCode.Save:
                il.SetSlot(slot, Position);
                break;
            case OpCode.Store or OpCode.Assign:
                StoreUndoably(slot, instruction.Op == OpCode.Store ? Position : il.Int(instruction.Value));
                break;
            case OpCode.Open:
                il.Push(Frame.UndoGroup - slot, il.Slot(slot), il.Slot(slot + 1));
                il.SetSlot(slot, Position);
                il.SetSlot(slot + 1, il.Int(-1));
                break;
            case OpCode.Anchor:
                characters.TestAnchor((AnchorKind)instruction.Value);
                break;
            case OpCode.WordBoundary:
                characters.TestBoundary(in instruction);
                break;
            case OpCode.PeekAhead or OpCode.PeekBehind:
                (Label member, Label otherwise) = instruction.Value == 0 ? (next, il.Fail) : (il.Fail, next);
                characters.Peek(instruction.Class!, instruction.Op == OpCode.PeekBehind, member, otherwise);
                break;
            case OpCode.Mark:
                il.SetSlot(slot, il.Get(il.Height));
                break;
            case OpCode.Cut:
                il.If(il.Get(il.Height), OpCodes.Beq, il.Slot(slot), next);
                il.Set(il.Height, il.Call(nameof(Names.Cut), State, il.Get(il.Height), il.Slot(slot)));
                break;
            case OpCode.Rewind:
                il.Set(il.Position, il.Slot(slot));
                break;
            case OpCode.StepBack:
                MoveOrFail(il.Call(nameof(Names.StepBack), il.Text, Position, il.Int(instruction.Value), il.Get(il.Budget)));
                break;
            case OpCode.Increment:
                il.If(il.Slot(slot), OpCodes.Bge, il.Int(instruction.Value), next);
                StoreUndoably(slot, il.Apply(il.Slot(slot), OpCodes.Add, il.Int(1)));
                break;
            case OpCode.JumpIfBelow:
                il.If(il.Slot(slot), OpCodes.Bge, il.Int(instruction.Value), next);
                Jump(address, instruction.Target);
                break;
            case OpCode.JumpIfEmpty:
                il.If(il.Slot(slot), OpCodes.Beq, Position, _labels[instruction.Target]);
                break;
            case OpCode.Fail:
                il.Goto(il.Fail);
                break;
            case OpCode.Match:
                EmitMatch();
                break;
            case OpCode.BackReference when instruction.Operand is BackReference { Groups: [int group], IgnoreCase: false }
                && group < program.Pattern.GroupCount:
                (Value start, Value end) = (il.Slot(2 * group), il.Slot((2 * group) + 1));
                MoveOrFail(il.Call(nameof(Names.MatchGroup), il.Text, Position, start, end, il.Get(il.Budget)));
                break;
            default:
                EmitRareInstruction(in instruction, address);
                break;
        }
    }

    private void EmitSplit(in Instruction split, int address)
    {
        (Label preferred, Label alternative) = (il.NewLabel(), il.NewLabel());
        characters.Unless(split.Guard, alternative);
        characters.Unless(split.AlternativeGuard, preferred);
        il.Push(resumptions.To(alternative), Position);
        il.Place(preferred);
        Jump(address, split.Target);
        il.Place(alternative);
        Jump(address, split.Alternative);
    }

    /// <summary>A switch over the distinct lists. Each entry of a list pushes a choice of the next and goes to its branch.</summary>
    private void EmitDispatch(DispatchTable table)
    {
        int[] lists = table.Lists;
        int[] heads = [.. lists.Take(DispatchTable.EndKey).Distinct()];
        Dictionary<int, Label> labels = heads.Append(lists[DispatchTable.EndKey]).ToDictionary(static head => head, _ => il.NewLabel());
        il.IfAtEnd(labels[lists[DispatchTable.EndKey]]);
        int headIndexes = il.NewTable(digest => Array.IndexOf(heads, lists[digest]));
        il.Switch(il.Lookup(headIndexes, characters.DigestAtPosition), Array.ConvertAll(heads, head => labels[head]));
        il.Goto(il.Fail);
        foreach (int head in labels.Keys)
        {
            il.Place(labels[head]);
            int index = head;
            for (; lists[index] != DispatchTable.NoMore && lists[index + 1] != DispatchTable.NoMore; index++)
            {
                (int code, Label rest) = resumptions.New();
                il.Push(code, Position);
                il.Goto(_labels[lists[index]]);
                il.Place(rest);
            }

            il.Goto(lists[index] == DispatchTable.NoMore ? il.Fail : _labels[lists[index]]);
        }
    }

    private void EmitRareInstruction(in Instruction instruction, int address)
    {
        // (other, position) = host.Execute(text, address, position), with the stack's height passed there and back.
        LocalBuilder result = il.NewLocal(typeof(long));
        il.Do(nameof(Names.SetHeight), State, il.Get(il.Height));
        il.Set(result, il.Call(nameof(Names.Execute), il.Host, il.Text, il.Int(address), Position));
        il.Set(il.Other, il.Apply(il.Get(result), OpCodes.Conv_I4));
        il.Set(il.Position, il.Apply(il.Apply(il.Get(result), OpCodes.Shr, il.Int(32)), OpCodes.Conv_I4));
        il.Set(il.Height, il.Call(nameof(Names.Height), State));
        room.Make(reload: true);
        resumptions.Step();
        IEnumerable<int> successors = instruction.Op switch
        {
            OpCode.Call => [instruction.Target],
            OpCode.JumpIfUnchanged => [address + 1, instruction.Target],
            OpCode.Return => Enumerable.Range(1, _labels.Length - 1).Where(after => program.Code[after - 1].Op == OpCode.Call),
            _ => [address + 1],
        };
        foreach (int successor in successors)
        {
            il.If(il.Get(il.Other), OpCodes.Beq, il.Int(successor), _labels[successor]);
        }

        il.Goto(il.Fail);
    }

    private void EmitMatch()
    {
        // \K in a look-ahead can put the start after the end.
        Label ordered = il.NewLabel();
        if (program.Pattern.Has(Traits.Keep))
        {
            il.If(il.Slot(0), OpCodes.Ble, Position, ordered);
            il.SetSlot(0, Position);
        }

        il.Place(ordered);
        il.SetSlot(1, Position);
        il.Do(nameof(Names.SetAttemptStart), State, il.Get(il.Start));
        il.Return(il.Int((int)Verdict.Match));
    }

    private void Jump(int from, int target)
    {
        if (target <= from)
        {
            resumptions.Step();
            room.Make(reload: false);
        }

        il.Goto(_labels[target]);
    }

    private void StoreUndoably(int slot, Value value)
    {
        il.Push(Frame.UndoSlot, il.Int(slot), il.Slot(slot));
        il.SetSlot(slot, value);
    }

    private void MoveOrFail(Value position)
    {
        il.Set(il.Unit, position);
        il.If(il.Get(il.Unit), OpCodes.Blt, il.Int(0), il.Fail);
        il.Set(il.Position, il.Get(il.Unit));
    }
}

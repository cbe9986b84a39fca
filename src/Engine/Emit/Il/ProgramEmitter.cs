using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Text;
using Names = RubyRegex.Engine.Emit.Runtime<char, RubyRegex.Text.Utf16Codec>;
using OpCode = RubyRegex.Engine.Bytecode.OpCode;

namespace RubyRegex.Engine.Emit;

/// <summary>Turns a program into one method: the loop over starts around each instruction's code, with the VM's stack discipline.</summary>
/// <remarks>
/// Going forward, each instruction pushes at most one frame. So room for one frame each is made at the start and on every jump
/// back, and no push needs a check. Those jumps, backtracks and attempts are also where steps are counted.
/// </remarks>
internal sealed class ProgramEmitter
{
    // The JIT stops optimising a method that is much larger.
    private const int MaxRoomyInstructions = 256;
    private const int MaxInstructions = 640;
    private const int MaxDispatchedTargets = 1024;

    private readonly Program _program;
    private readonly IlWriter _il;
    private readonly CharacterEmitter _characters;
    private readonly Resumptions _resumptions;
    private readonly RunEmitter _runs;
    private readonly Label[] _labels;
    private readonly Label _outOfRoom;
    private readonly LocalBuilder _nextStart;
    private readonly int _framesPerPass;

    private ProgramEmitter(Program program, IlWriter il)
    {
        (_program, _il, _characters, _resumptions) = (program, il, new(il, program.Code.Length > MaxRoomyInstructions), new(il));
        (_outOfRoom, _nextStart) = (il.NewLabel(), il.NewInt());
        _runs = new(il, _characters, _resumptions, _nextStart);
        _labels = Array.ConvertAll(program.Code, _ => il.NewLabel());
        _framesPerPass = program.Code.Count(static instruction => instruction.Op is
            OpCode.GreedyRun or OpCode.LazyRun or OpCode.Split or OpCode.Dispatch or OpCode.Store or OpCode.Open or OpCode.Assign or
            OpCode.Increment or > OpCode.BackReference);
    }

    private Value Position => _il.Get(_il.Position);

    private Value State => _il.Get(_il.State);

    public static bool CanEmit(Program program) =>
        program.Code.Length <= MaxInstructions && Array.TrueForAll(program.Code, static instruction => instruction switch
        {
            { Operand: DispatchTable table } => table.Lists.Length <= DispatchTable.EndKey + MaxDispatchedTargets,
            { Operand: string units } => units.Length <= MaxInstructions,
            _ => instruction.Op is <= OpCode.BackReference or OpCode.StoreHeight or OpCode.JumpIfUnchanged or OpCode.FoldedLiteral or
                OpCode.GroupTest or OpCode.CloseCalled or OpCode.Call or OpCode.Return,
        }) && !program.Pattern.Has(Traits.LevelReference);

    [RequiresDynamicCode("Emits IL.")]
    public static CompiledProgram Emit(Program program, Helpers helpers)
    {
        Type[] parameters = [typeof(object[]), helpers.Host, helpers.Text, typeof(int), typeof(int)];
        var method = new DynamicMethod(
            "RubyRegex_Search", typeof(Verdict), parameters, typeof(ProgramEmitter).Module, skipVisibility: true);
        var emitter = new ProgramEmitter(program, new IlWriter(method.GetILGenerator(), helpers));
        emitter.EmitSearch();

        // Making the delegate runs the JIT, which needs far more stack than a small thread may have left.
        return new(program, StackGuard.Continue(() => method.CreateDelegate(helpers.Search, emitter._il.Constants)));
    }

    private void EmitSearch()
    {
        (Label candidate, Label skip, Label attempt, Label none) = (_il.NewLabel(), _il.NewLabel(), _il.NewLabel(), _il.NewLabel());
        _il.Set(_il.Start, _il.First);
        _il.Set(_il.Position, _il.First);
        MakeRoom(reload: true);
        UnsetGroups();
        _il.Goto(candidate);

        // for (;; position++) { if (position > last) goto none; if (guard.Allows(text, position) && IsBoundary(text, position)) break; }
        _il.Place(skip);
        _il.Add(_il.Position, _il.Int(1));
        _il.Place(candidate);
        _il.If(Position, OpCodes.Bgt, _il.Last, none);
        _characters.Unless(_program.StartGuard, skip);
        if (_program.StartGuard is not { } guard || guard.Units.NextMember(CodePoint.AsciiLimit) <= byte.MaxValue)
        {
            // The first start is taken as given, as the VM takes it.
            _il.If(Position, OpCodes.Beq, _il.First, attempt);
            _il.If(_il.Call(nameof(Names.IsBoundary), _il.Text, Position), false, skip);
        }

        _il.Place(attempt);
        _il.Set(_il.Start, Position);
        _il.Set(_nextStart, _il.Apply(Position, OpCodes.Add, _il.Int(1)));
        _il.SetSlot(0, Position);
        for (int address = 0; address < _labels.Length; address++)
        {
            _il.Place(_labels[address]);
            EmitInstruction(_program.Code[address], address);
        }

        // position = Math.Max(nextStart, start + 1); goto candidate;
        _resumptions.EmitBacktracking(_framesPerPass > 0);
        _resumptions.Step();
        _il.Set(_il.Position, _il.Get(_nextStart));
        _il.If(Position, OpCodes.Bgt, _il.Get(_il.Start), candidate);
        _il.Goto(skip);

        EmitExit(none, Position, Verdict.NoMatch);
        EmitExit(_resumptions.TooSlow, _il.Get(_il.Start), Verdict.SteppedAside);
        EmitExit(_outOfRoom, _il.Get(_il.Start), CompiledMatcher<char>.OutOfRoom);
    }

    private void EmitExit(Label label, Value nextStart, Verdict verdict)
    {
        _il.Place(label);
        _il.Do(nameof(Names.SetNextStart), State, _il.Text, nextStart);
        _il.Return(verdict);
    }

    private void EmitInstruction(Instruction instruction, int address)
    {
        int slot = instruction.Slot;
        Label next = address + 1 < _labels.Length ? _labels[address + 1] : default;
        switch (instruction.Op)
        {
            case OpCode.Unit:
                _characters.ConsumeUnits(((char)instruction.Value).ToString());
                break;
            case OpCode.Units:
                _characters.ConsumeUnits((string)instruction.Operand!);
                break;
            case OpCode.OneOf:
                _characters.Consume(instruction.Class!, _il.Fail);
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
                _il.Goto(_labels[instruction.Target]);
                break;
            case OpCode.Save:
                _il.SetSlot(slot, Position);
                break;
            case OpCode.Store or OpCode.Assign:
                StoreUndoably(slot, instruction.Op == OpCode.Store ? Position : _il.Int(instruction.Value));
                break;
            case OpCode.Open:
                _il.Push(Frame.UndoGroup - slot, _il.Slot(slot), _il.Slot(slot + 1));
                _il.SetSlot(slot, Position);
                _il.SetSlot(slot + 1, _il.Int(-1));
                break;
            case OpCode.Anchor:
                _characters.TestAnchor((AnchorKind)instruction.Value);
                break;
            case OpCode.WordBoundary:
                _characters.TestBoundary(in instruction);
                break;
            case OpCode.PeekAhead or OpCode.PeekBehind:
                (Label member, Label otherwise) = instruction.Value == 0 ? (next, _il.Fail) : (_il.Fail, next);
                _characters.Peek(instruction.Class!, instruction.Op == OpCode.PeekBehind, member, otherwise);
                break;
            case OpCode.Mark:
                _il.SetSlot(slot, _il.Get(_il.Height));
                break;
            case OpCode.Cut:
                _il.If(_il.Get(_il.Height), OpCodes.Beq, _il.Slot(slot), next);
                _il.Set(_il.Height, _il.Call(nameof(Names.Cut), State, _il.Get(_il.Height), _il.Slot(slot)));
                break;
            case OpCode.Rewind:
                _il.Set(_il.Position, _il.Slot(slot));
                break;
            case OpCode.StepBack:
                MoveOrFail(_il.Call(nameof(Names.StepBack), _il.Text, Position, _il.Int(instruction.Value), _il.Get(_il.Budget)));
                break;
            case OpCode.Increment:
                _il.If(_il.Slot(slot), OpCodes.Bge, _il.Int(instruction.Value), next);
                StoreUndoably(slot, _il.Apply(_il.Slot(slot), OpCodes.Add, _il.Int(1)));
                break;
            case OpCode.JumpIfBelow:
                _il.If(_il.Slot(slot), OpCodes.Bge, _il.Int(instruction.Value), next);
                Jump(address, instruction.Target);
                break;
            case OpCode.JumpIfEmpty:
                _il.If(_il.Slot(slot), OpCodes.Beq, Position, _labels[instruction.Target]);
                break;
            case OpCode.Fail:
                _il.Goto(_il.Fail);
                break;
            case OpCode.Match:
                EmitMatch();
                break;
            case OpCode.BackReference when instruction.Operand is BackReference { Groups: [int group], IgnoreCase: false }
                && group < _program.Pattern.GroupCount:
                (Value start, Value end) = (_il.Slot(2 * group), _il.Slot((2 * group) + 1));
                MoveOrFail(_il.Call(nameof(Names.MatchGroup), _il.Text, Position, start, end, _il.Get(_il.Budget)));
                break;
            default:
                EmitCoprocessorCall(in instruction, address);
                break;
        }
    }

    private void EmitSplit(in Instruction split, int address)
    {
        (Label preferred, Label alternative) = (_il.NewLabel(), _il.NewLabel());
        _characters.Unless(split.Guard, alternative);
        _characters.Unless(split.AlternativeGuard, preferred);
        _il.Push(_resumptions.To(alternative), Position);
        _il.Place(preferred);
        Jump(address, split.Target);
        _il.Place(alternative);
        Jump(address, split.Alternative);
    }

    /// <summary>A switch over the distinct lists. Each entry of a list pushes a choice of the next and goes to its branch.</summary>
    private void EmitDispatch(DispatchTable table)
    {
        int[] lists = table.Lists;
        int[] heads = [.. lists.Take(DispatchTable.EndKey).Distinct()];
        Dictionary<int, Label> labels = heads.Append(lists[DispatchTable.EndKey]).ToDictionary(static head => head, _ => _il.NewLabel());
        _il.IfAtEnd(labels[lists[DispatchTable.EndKey]]);
        byte[] headIndexes = CharacterEmitter.PinnedTable(digest => Array.IndexOf(heads, lists[digest]));
        _il.Switch(_il.Lookup(headIndexes, _characters.DigestAtPosition), Array.ConvertAll(heads, head => labels[head]));
        _il.Goto(_il.Fail);
        foreach ((int head, Label label) in labels)
        {
            _il.Place(label);
            int index = head;
            for (; lists[index] != DispatchTable.NoMore && lists[index + 1] != DispatchTable.NoMore; index++)
            {
                (int code, Label rest) = _resumptions.New();
                _il.Push(code, Position);
                _il.Goto(_labels[lists[index]]);
                _il.Place(rest);
            }

            _il.Goto(lists[index] == DispatchTable.NoMore ? _il.Fail : _labels[lists[index]]);
        }
    }

    private void EmitCoprocessorCall(in Instruction instruction, int address)
    {
        // (other, position) = host.Execute(text, address, position), with the stack's height passed there and back.
        LocalBuilder result = _il.NewLocal(typeof(long));
        _il.Do(nameof(Names.SetHeight), State, _il.Get(_il.Height));
        _il.Set(result, _il.Call(nameof(Names.Execute), _il.Host, _il.Text, _il.Int(address), Position));
        _il.Set(_il.Other, _il.Apply(_il.Get(result), OpCodes.Conv_I4));
        _il.Set(_il.Position, _il.Apply(_il.Apply(_il.Get(result), OpCodes.Shr, _il.Int(32)), OpCodes.Conv_I4));
        _il.Set(_il.Height, _il.Call(nameof(Names.Height), State));
        MakeRoom(reload: true);
        _resumptions.Step();
        IEnumerable<int> successors = instruction.Op switch
        {
            OpCode.Call => [instruction.Target],
            OpCode.JumpIfUnchanged => [address + 1, instruction.Target],
            OpCode.Return => Enumerable.Range(1, _labels.Length - 1).Where(after => _program.Code[after - 1].Op == OpCode.Call),
            _ => [address + 1],
        };
        foreach (int successor in successors)
        {
            _il.If(_il.Get(_il.Other), OpCodes.Beq, _il.Int(successor), _labels[successor]);
        }

        _il.Goto(_il.Fail);
    }

    private void EmitMatch()
    {
        // \K in a look-ahead can put the start after the end.
        Label ordered = _il.NewLabel();
        if (_program.Pattern.Has(Traits.Keep))
        {
            _il.If(_il.Slot(0), OpCodes.Ble, Position, ordered);
            _il.SetSlot(0, Position);
        }

        _il.Place(ordered);
        _il.SetSlot(1, Position);
        _il.Do(nameof(Names.SetAttemptStart), State, _il.Get(_il.Start));
        _il.Return(Verdict.Match);
    }

    private void UnsetGroups()
    {
        // Groups that are only ever saved get overwritten by every match.
        const int MaxUnrolled = 16;
        IEnumerable<Instruction> saves = _program.Code.Where(static instruction => instruction.Op == OpCode.Save);
        HashSet<int> saved = [.. saves.Select(static save => save.Slot)];
        int[] optional = [.. Enumerable.Range(1, _program.Pattern.GroupCount - 1).Where(group => !saved.Contains(2 * group))];
        if (optional.Length > MaxUnrolled)
        {
            _il.Do(nameof(Names.UnsetGroups), State, _il.Int(_program.CaptureSlotCount));
            return;
        }

        foreach (int group in optional)
        {
            _il.SetSlot(2 * group, _il.Int(-1));
            _il.SetSlot((2 * group) + 1, _il.Int(-1));
        }
    }

    private void Jump(int from, int target)
    {
        if (target <= from)
        {
            _resumptions.Step();
            MakeRoom(reload: false);
        }

        _il.Goto(_labels[target]);
    }

    /// <summary>Makes room for a pass. <paramref name="reload"/> is for when the array is not loaded yet, or may have moved.</summary>
    private void MakeRoom(bool reload)
    {
        if (_framesPerPass == 0)
        {
            return;
        }

        (Label load, Label done) = (_il.NewLabel(), _il.NewLabel());
        Value needed = _il.Apply(_il.Get(_il.Height), OpCodes.Add, _il.Int(_framesPerPass));
        _il.If(_il.Call(nameof(Names.HasRoom), State, needed), true, reload ? load : done);
        _il.If(_il.Call(nameof(Names.TryMakeRoom), State, _il.Get(_il.Height), _il.Int(_framesPerPass)), false, _outOfRoom);
        _il.Place(load);
        _il.LoadFrames();
        _il.Place(done);
    }

    private void StoreUndoably(int slot, Value value)
    {
        _il.Push(Frame.UndoSlot, _il.Int(slot), _il.Slot(slot));
        _il.SetSlot(slot, value);
    }

    private void MoveOrFail(Value position)
    {
        _il.Set(_il.Unit, position);
        _il.If(_il.Get(_il.Unit), OpCodes.Blt, _il.Int(0), _il.Fail);
        _il.Set(_il.Position, _il.Get(_il.Unit));
    }
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds one attempt: for each instruction, the statements that do what the VM would.</summary>
internal sealed class AttemptBuilder
{
    // A fixed count of single units is tested in one go up to this length. Beyond it a vector is faster.
    private const int MaxStraightRepeat = 4;

    private readonly Program _program;
    private readonly Layout _layout;
    private readonly Code _code;
    private readonly Characters _characters;
    private readonly Choices _choices;
    private readonly RunBuilder _runs;
    private readonly Flow _flow;
    private readonly Slots _slots;
    private readonly bool _watchesEnd;

    public AttemptBuilder(Program program, Code code, Characters characters, Choices choices, RoutineSettings settings)
    {
        (_program, _layout, _code, _characters, _choices) = (program, new(program), code, characters, choices);
        (_runs, _watchesEnd) = (new(code, characters, choices, settings), settings.WatchesEnd);
        _flow = new(_layout, code, characters, choices, _runs);
        _slots = new(program, _layout, code, choices, _flow);
    }

    public Label PastHorizon => _runs.PastHorizon;

    /// <summary>Builds code that goes to a label with the position at the end of a match, or else backtracks.</summary>
    public void Build(Label matched, Label failed)
    {
        for (int address = 0; address < _program.Code.Length; address++)
        {
            if (!_flow.Enter(address))
            {
                continue;
            }

            if (WidthOf(_program.Code[address]) > 0)
            {
                address = BuildStraight(address);
                continue;
            }

            _code.Add(new InstructionMark(address));
            if (!TryBuildTest(_program.Code[address], address))
            {
                BuildOther(_program.Code[address], address, matched);
            }
        }

        _slots.Finish(failed);
    }

    /// <summary>How many units an instruction consumes, if it can be tested with its neighbours; otherwise 0.</summary>
    private int WidthOf(in Instruction instruction) => instruction.Op switch
    {
        OpCode.Unit => 1,
        OpCode.Units => ((string)instruction.Operand!).Length,
        OpCode.OneOf when _characters.HasSingleUnits(instruction.Class!.Set) => 1,
        OpCode.Repeat when instruction.Value <= MaxStraightRepeat && _characters.HasSingleUnits(instruction.Class!.Set) =>
            instruction.Value,
        _ => 0,
    };

    /// <summary>Tests a row of instructions that have fixed widths, with one look at the length. Gives the last one's address.</summary>
    private int BuildStraight(int address)
    {
        (Expression test, int width) = (Truth.True, 0);
        do
        {
            Instruction instruction = _program.Code[address];
            _code.Add(new InstructionMark(address));
            for (int i = 0; i < (instruction.Op == OpCode.Repeat ? instruction.Value : 1); i++)
            {
                test &= instruction.Op switch
                {
                    OpCode.Unit => UnitAt(width).Is(Characters.Unit(instruction.Value)),
                    OpCode.Units => new HasUnits(Position + width, (string)instruction.Operand!),
                    _ => Characters.IsMember(UnitAt(width + i), instruction.Class!.Set),
                };
            }

            width += WidthOf(in instruction);
        }
        while (!_layout.IsTarget[++address] && WidthOf(in _program.Code[address]) > 0);

        _code.GotoIf(!((Position + (width - 1)).IsWithin(Length) & test), _choices.Failure);
        _code.Advance(width);
        return address - 1;
    }

    /// <summary>Builds an instruction that reads the text or the groups, and says whether it was one.</summary>
    private bool TryBuildTest(Instruction instruction, int address)
    {
        switch (instruction.Op)
        {
            case OpCode.OneOf:
                _characters.Consume(instruction.Class!.Set, _choices.Failure);
                return true;
            case OpCode.Repeat:
                _runs.Repeat(instruction);
                return true;
            case OpCode.PossessiveRun:
                _runs.Possessive(instruction);
                return true;
            case OpCode.GreedyRun:
                _runs.Greedy(instruction, _layout.LiteralAfter(address));
                return true;
            case OpCode.LazyRun:
                _runs.Lazy(instruction, _layout.LiteralAfter(address));
                return true;
            case OpCode.WordBoundary:
                _characters.RequireBoundary(in instruction, _choices.Failure);
                return true;
            case OpCode.StepBack:
                MoveOrFail(new HostCall(Host.StepBack, Subject, Position, instruction.Value));
                return true;
            case OpCode.BackReference:
                BuildReference((BackReference)instruction.Operand!);
                return true;
            case OpCode.FoldedLiteral:
                var folded = new RoutineTable(((FoldedLiteral)instruction.Operand!).Folded);
                MoveOrFail(new HostCall(Host.MatchFolded, Subject, Position, _code.NumberOf(folded)));
                return true;
            default:
                Expression? condition = ConditionOf(instruction);
                _code.GotoIf(!(condition ?? Truth.True), _choices.Failure);
                return condition is not null;
        }
    }

    private Expression? ConditionOf(Instruction instruction) => instruction.Op switch
    {
        OpCode.Anchor => Characters.Holds((AnchorKind)instruction.Value),
        OpCode.PeekAhead or OpCode.PeekBehind
            when _characters.Peek(instruction.Class!.Set, instruction.Op == OpCode.PeekBehind) is var peek =>
            instruction.Value == 0 ? peek : !peek,
        OpCode.GroupTest => KnownGroups(((GroupTest)instruction.Operand!).Groups)
            .Aggregate<int, Expression>(Truth.False, (any, group) => any | _slots[(2 * group) + 1] >= 0),
        OpCode.RequirePosition => Position.Is(_slots[instruction.Slot]),
        OpCode.Signal => Position.IsNot(_program.Pattern.EmptyMatchStartsAtKeep && _program.Pattern.Has(Traits.Keep) ? _slots[0] : Start) |
            ((SignalKind)instruction.Value == SignalKind.RejectEmpty ? Truth.False : Position.IsNot(new HostCall(Host.RejectsEmptyAt))),
        _ => null,
    };

    private void BuildOther(Instruction instruction, int address, Label matched)
    {
        int slot = instruction.Slot;
        switch (instruction.Op)
        {
            case OpCode.Split:
                _flow.Split(instruction, address);
                break;
            case OpCode.Dispatch:
                _flow.Dispatch((DispatchTable)instruction.Operand!);
                break;
            case OpCode.Jump or OpCode.Fail or OpCode.Match:
                _code.Goto(instruction.Op == OpCode.Jump
                    ? _flow.To(instruction.Target)
                    : instruction.Op == OpCode.Fail ? _choices.Failure : matched);
                _flow.Leave();
                break;
            case OpCode.Save:
                _code.Set(_slots[slot], Position);
                break;
            case OpCode.Store or OpCode.Assign or OpCode.Copy:
                _slots.Store(slot, instruction.Op == OpCode.Store
                    ? Position
                    : instruction.Op == OpCode.Copy ? _slots[instruction.Value] : instruction.Value);
                break;
            case OpCode.Increment:
                _slots.Store(slot, _slots[slot] + 1);
                _code.If(_slots[slot] > instruction.Value, () => _code.Set(_slots[slot], instruction.Value));
                break;
            case OpCode.Open:
                _slots.Open(slot, address);
                break;
            case OpCode.CloseCalled:
                _slots.CloseCalled(slot, instruction.Value);
                break;
            case OpCode.Mark:
                _slots.Mark(slot, address);
                break;
            case OpCode.Cut:
                _slots.Cut(slot);
                break;
            case OpCode.Rewind:
                _code.Set(Position, _slots[slot]);
                break;
            case OpCode.JumpIfBelow or OpCode.JumpIfEmpty:
                _code.If(
                    instruction.Op == OpCode.JumpIfBelow ? _slots[slot] < instruction.Value : _slots[slot].Is(Position),
                    () => _flow.Jump(address, instruction.Target));
                break;
            case OpCode.StoreHeight:
                _slots.BeginIteration(slot);
                break;
            case OpCode.JumpIfUnchanged:
                _slots.EndIteration(instruction);
                break;
            case OpCode.Call:
                _slots.Call(instruction, address);
                break;
            default:
                _slots.Return(address);
                break;
        }
    }

    private IEnumerable<int> KnownGroups(int[] groups) => groups.Where(group => group < _program.Pattern.GroupCount);

    /// <summary>The last of the groups that is set and matches wins.</summary>
    private void BuildReference(BackReference reference)
    {
        Label done = _code.NewLabel("Referred");
        foreach (int group in KnownGroups(reference.Groups).Reverse())
        {
            Expression[] place = [Subject, Position, _slots[2 * group], _slots[(2 * group) + 1]];
            _code.Set(Scratch, reference.IgnoreCase
                ? new HostCall(Host.MatchGroupIgnoringCase, [.. place, Truth.Of(_program.Pattern.FoldsOnlyAscii)])
                : new HostCall(Host.MatchGroup, place));
            _code.GotoIf(Scratch >= 0, done);
            _code.GotoIf(_watchesEnd ? Scratch < -1 : Truth.False, PastHorizon);
        }

        _code.Goto(_choices.Failure);
        _code.Add(done);
        _code.Set(Position, Scratch);
        _runs.CheckHorizon();
    }

    private void MoveOrFail(Expression position)
    {
        _code.Set(Scratch, position);
        _code.GotoIf(Scratch < 0, _choices.Failure);
        _code.Set(Position, Scratch);
    }
}

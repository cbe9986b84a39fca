using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Routines;

/// <summary>What a builder must know of a whole program before it goes through it: its jumps, loops and scopes.</summary>
internal sealed class Layout
{
    // Locals are faster than the stack, but a large program would have more than the JIT keeps track of.
    private const int MaxInstructionsForLocals = 200;

    private readonly Instruction[] _code;

    public Layout(Program program)
    {
        _code = program.Code;
        (IsTarget, Repeats, MeetsOtherPoints) = (new bool[_code.Length + 1], new bool[_code.Length], new bool[_code.Length + 1]);
        HasCalls = Array.Exists(_code, static instruction => instruction.Op == OpCode.Call);
        for (int address = 0; address < _code.Length; address++)
        {
            Repeats[address] |= HasCalls || _code.Length > MaxInstructionsForLocals;
            foreach (int target in TargetsOf(address))
            {
                IsTarget[target] = true;
                MeetsOtherPoints[target] |= _code[address].Op == OpCode.Call || (target <= address && LeavesPoints(target, address));
                for (int inside = target; inside <= address; inside++)
                {
                    Repeats[inside] = true;
                }
            }
        }
    }

    public bool HasCalls { get; }

    /// <summary>For each address, whether some jump leads there.</summary>
    public bool[] IsTarget { get; }

    /// <summary>For each address, whether its points to come back to need the stack.</summary>
    public bool[] Repeats { get; }

    /// <summary>For each address, whether later code can come back to it with other points pending.</summary>
    public bool[] MeetsOtherPoints { get; }

    /// <summary>Whether at most one way out of a split can be open at any position.</summary>
    public static bool IsDecided(in Instruction split) => split is { Guard: { } one, AlternativeGuard: { } other } &&
        (one.Units & other.Units) == default && !(one.AllowsEnd && other.AllowsEnd);

    /// <summary>The address of the next instruction of a kind that has the same slot: the end of a scope or of an iteration.</summary>
    public int Find(OpCode op, int slot, int after) =>
        Array.FindIndex(_code, after + 1, instruction => instruction.Op == op && instruction.Slot == slot);

    /// <summary>The units that must follow an instruction, if they are worth a search of their own.</summary>
    public string? LiteralAfter(int address)
    {
        // A longer one could make that search quadratic.
        const int Shortest = 3, Longest = 16;
        int next =
            Array.FindIndex(_code, address + 1, static instruction => instruction.Op is not (OpCode.Save or OpCode.Store or OpCode.Open));
        return _code[next] is { Op: OpCode.Units, Operand: string { Length: >= Shortest } units }
            ? units.Substring(0, Math.Min(units.Length, Longest))
            : null;
    }

    /// <summary>Whether some instruction in a range can leave a choice.</summary>
    public bool LeavesChoices(int first, int last)
    {
        for (int address = first; address <= last; address++)
        {
            if (_code[address].Op is OpCode.GreedyRun or OpCode.LazyRun or OpCode.Dispatch or OpCode.Call ||
                (_code[address].Op == OpCode.Split && !IsDecided(in _code[address])))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The checks of empty iterations that look at a group which is opened at an address.</summary>
    public List<Instruction> ChecksOfGroupAt(int address)
    {
        List<Instruction> checks = [];
        for (int before = 0; before < address; before++)
        {
            if (_code[before].Op == OpCode.StoreHeight && Find(OpCode.JumpIfUnchanged, _code[before].Slot - 1, before) is int end &&
                end > address && ((Loop)_code[end].Operand!).Watches(_code[address].Slot / 2))
            {
                checks.Add(_code[end]);
            }
        }

        return checks;
    }

    private bool LeavesPoints(int first, int last) => LeavesChoices(first, last) || Array.FindIndex(
        _code, first, last + 1 - first, static instruction => instruction.Op is OpCode.Store or OpCode.Open or OpCode.Assign or
            OpCode.Increment or OpCode.Mark or > OpCode.BackReference) >= 0;

    private int[] TargetsOf(int address) => _code[address] switch
    {
        { Op: OpCode.Split } split => [split.Target, split.Alternative],
        { Operand: DispatchTable table } => table.Targets,
        { Op: OpCode.Call } call => [call.Target, address + 1],
        { Op: OpCode.Jump or OpCode.JumpIfBelow or OpCode.JumpIfEmpty or OpCode.JumpIfUnchanged } jump => [jump.Target],
        _ => [],
    };
}

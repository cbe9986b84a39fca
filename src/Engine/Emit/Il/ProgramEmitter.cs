using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;
using OpCode = RubyRegex.Engine.Bytecode.OpCode;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Turns a program into one method: the loop over starts around each instruction's code, with the VM's stack discipline.</summary>
/// <remarks>Steps are counted at each attempt, backtrack, jump back and rare instruction.</remarks>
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
    private readonly StackRoom _room;
    private readonly LocalBuilder _nextStart;

    private ProgramEmitter(Program program, IlWriter il)
    {
        (_program, _il, _nextStart) = (program, il, il.NewInt());
        _characters = new(il, isCompact: program.Code.Length > MaxRoomyInstructions);
        _resumptions = new(il);
        _room = new(il, program);
    }

    private Value Position => _il.Get(_il.Position);

    private Value State => _il.Get(_il.State);

    public static bool CanEmit(Program program) =>
        program.Code.Length <= MaxInstructions && Array.TrueForAll(program.Code, static instruction => instruction switch
        {
            { Operand: DispatchTable table } => table.Lists.Length <= DispatchTable.EndKey + MaxDispatchedTargets,
            { Operand: string units } => units.Length <= MaxInstructions,
            _ => instruction.Op is <= OpCode.BackReference or OpCode.StoreHeight or OpCode.JumpIfUnchanged or OpCode.FoldedLiteral or
                OpCode.GroupTest or OpCode.CloseCalled or OpCode.Call or OpCode.Return or OpCode.Copy,
        }) && !program.Pattern.Has(Traits.LevelReference | Traits.Verb);

    [RequiresDynamicCode("Emits IL.")]
    public static CompiledProgram Emit(Program program, Helpers helpers)
    {
        Type[] parameters = [typeof(object[]), helpers.Host, helpers.Text, typeof(int), typeof(int)];
        var method = new DynamicMethod(
            "RubyRegex_Search", typeof(Verdict), parameters, typeof(ProgramEmitter).Module, skipVisibility: true);
        var emitter = new ProgramEmitter(program, new IlWriter(method.GetILGenerator(), helpers));
        emitter.EmitSearch();

        // Making the delegate runs the JIT, which needs far more stack than a small thread may have left.
        return new(program, StackGuard.Continue(() => method.CreateDelegate(helpers.Search, emitter._il.Constants)), emitter._il.Tables);
    }

    /// <summary>Whether the next of some units is likely to be far enough away for a vector to pay.</summary>
    private static bool IsSparse(ByteSet units) => Simd.HasLookups && !units.Contains(' ') && !(units.Contains('e') && units.Contains('t'));

    private void EmitSearch()
    {
        (Label candidate, Label skip, Label attempt, Label none) = (_il.NewLabel(), _il.NewLabel(), _il.NewLabel(), _il.NewLabel());
        _il.Set(_il.Start, _il.First);
        _il.Set(_il.Position, _il.First);
        _room.Make(reload: true);
        UnsetGroups();
        _il.Goto(candidate);

        EmitNextCandidate(skip, candidate, attempt, none);
        _il.Place(attempt);
        _il.Set(_il.Start, Position);
        _il.Set(_nextStart, _il.Apply(Position, OpCodes.Add, _il.Int(1)));
        _il.SetSlot(0, Position);
        new InstructionEmitter(_program, _il, _characters, _resumptions, _room, _nextStart).EmitAll();

        // position = Math.Max(nextStart, start + 1); goto candidate;
        _resumptions.EmitBacktracking(_room.IsNeeded);
        _resumptions.Step();
        _il.Set(_il.Position, _il.Get(_nextStart));
        _il.If(Position, OpCodes.Bgt, _il.Get(_il.Start), candidate);
        _il.Goto(skip);

        EmitExit(none, Position, Verdict.NoMatch);
        EmitExit(_resumptions.TooSlow, _il.Get(_il.Start), Verdict.SteppedAside);
        _il.Place(_room.Exhausted);
        _il.Return(_il.Call(nameof(Names.Interpret), _il.Host, _il.Text, _il.Get(_il.Start), _il.Last));
    }

    /// <summary>Moves to the first position that could start a match: from the next one on at <paramref name="skip"/>.</summary>
    private void EmitNextCandidate(Label skip, Label candidate, Label attempt, Label none)
    {
        _il.Place(skip);
        Value next = _program.StartsLine
            ? _il.Call(nameof(Names.NextLine), _il.Text, Position, _il.Last)
            : _il.Apply(Position, OpCodes.Add, _il.Int(1));
        _il.Set(_il.Position, next);
        if (_program is { StartsLine: false, StartGuard: { IsAscii: true, Units: var units } } && IsSparse(units))
        {
            (Value low, Value high) = (_il.Long(units.LowerTable.Low), _il.Long(units.LowerTable.High));
            _il.If(Position, OpCodes.Bgt, _il.Last, none);
            _il.Add(_il.Position, _il.Call(nameof(Names.SkipBlock), _il.Text, Position, low, high, _il.Int(1)));
        }

        _il.Place(candidate);
        _il.If(Position, OpCodes.Bgt, _il.Last, none);
        _characters.Unless(_program.StartGuard, skip);
        if (_program.StartsLine)
        {
            _il.If(Position, false, attempt);
            _il.If(_il.UnitAt(-1), OpCodes.Bne_Un, _il.Int('\n'), skip);
        }
        else if (_program.StartGuard is not { IsAscii: true })
        {
            // The first start is taken as given, as the VM takes it.
            _il.If(Position, OpCodes.Beq, _il.First, attempt);
            _il.If(_il.Call(nameof(Names.IsBoundary), _il.Text, Position), false, skip);
        }
    }

    private void EmitExit(Label label, Value nextStart, Verdict verdict)
    {
        _il.Place(label);
        _il.Do(nameof(Names.SetNextStart), State, _il.Text, nextStart);
        _il.Return(_il.Int((int)verdict));
    }

    private void UnsetGroups()
    {
        const int MaxUnrolled = 16;

        // A group whose start is saved rather than opened is overwritten by every match.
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
}

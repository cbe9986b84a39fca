using RubyRegex.Engine.Ir;
using static System.FormattableString;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Writes a program, an instruction a line.</summary>
internal static class ProgramPrinter
{
    public static string Print(Program program) => string.Concat(program.Code.Select(static (instruction, address) =>
        Invariant($"{address,5}  {instruction.Op,-16}{Operands(instruction)}").TrimEnd() + "\n"));

    private static string Operands(Instruction instruction) => instruction.Op switch
    {
        OpCode.Unit => IrPrinter.Quote([instruction.Value]),
        OpCode.Units => IrPrinter.Quote(((string)instruction.Operand!).Select(static unit => (int)unit)),
        OpCode.OneOf => Class(instruction),
        OpCode.Repeat => Invariant($"{Class(instruction)} {instruction.Value} times"),
        OpCode.PossessiveRun or OpCode.GreedyRun or OpCode.LazyRun => $"{Class(instruction)} 0..{IrPrinter.Bound(instruction.Value)}",
        OpCode.PeekAhead or OpCode.PeekBehind => (instruction.Value == 1 ? "not " : "") + Class(instruction),
        OpCode.Split => Invariant($"to {instruction.Target}, else {instruction.Alternative}"),
        OpCode.Dispatch => $"to {string.Join(", ", ((DispatchTable)instruction.Operand!).Targets)}",
        OpCode.Jump or OpCode.Call or OpCode.Absent => Invariant($"to {instruction.Target}"),
        OpCode.JumpIfBelow => Invariant($"slot {instruction.Slot} < {instruction.Value}, to {instruction.Target}"),
        OpCode.JumpIfEmpty or OpCode.JumpIfUnchanged => Invariant($"slot {instruction.Slot}, to {instruction.Target}"),
        OpCode.Anchor => $"{(AnchorKind)instruction.Value}",
        OpCode.WordBoundary => $"{(BoundaryKind)instruction.Value}",
        OpCode.Assign or OpCode.Increment or OpCode.CloseCalled or OpCode.Copy =>
            Invariant($"slot {instruction.Slot}, {instruction.Value}"),
        OpCode.StepBack or OpCode.StepBackFurther or OpCode.LogOpen or OpCode.LogClose or OpCode.Signal =>
            IrPrinter.Bound(instruction.Value),
        OpCode.Fail or OpCode.Match or OpCode.Memo or OpCode.Return => "",
        _ => instruction.Operand is Node node ? IrPrinter.Describe(node) : Invariant($"slot {instruction.Slot}"),
    };

    private static string Class(Instruction instruction) => IrPrinter.Describe(instruction.Class!.Set);
}

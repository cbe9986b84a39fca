using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Compiles a loop as one instruction if its body is one character, as copies if those are few and small, or as a cycle.</summary>
internal sealed class LoopCompiler(Compiler compiler)
{
    // The most nodes that the copies of a loop may hold: copies save the counter's undo frames, and cost code.
    private const int MaxUnrolledSize = 96;

    private Assembler Code => compiler.Code;

    public void Compile(Loop loop, Context context)
    {
        // A run scans in one step what a memoised program must visit position by position.
        if (loop.Body.SingleCharacter is { } set && (!compiler.IsMemoized || loop.Max != Node.Unbounded))
        {
            CompileRun(loop, set, loop.IsLazy ? OpCode.LazyRun : OpCode.GreedyRun, context);
        }
        else if (loop.EmptyRule == EmptyRule.None
            && (loop.Max <= 1 || (!context.IsCopied && (long)loop.Max * loop.Body.Size <= MaxUnrolledSize)))
        {
            CompileCopies(loop, context.InChoice() with { IsCopied = context.IsCopied || loop.Max > 1 });
        }
        else if (loop.Max > 0)
        {
            CompileCycle(loop, context.InChoice());
        }
    }

    public void CompileRun(Loop loop, CodePointSet set, OpCode op, Context context)
    {
        var instruction = new Instruction(op) { Class = Code.ClassOf(set), IsLeading = context.IsLeading };
        if (loop.Min > 0)
        {
            Code.Emit(instruction with { Op = loop.Min == 1 ? OpCode.OneOf : OpCode.Repeat, Value = loop.Min });
        }

        if (loop.Max == loop.Min)
        {
            return;
        }

        instruction = instruction with { Value = loop.Max == Node.Unbounded ? Node.Unbounded : loop.Max - loop.Min };
        if (op == OpCode.PossessiveRun)
        {
            Code.Emit(instruction);
            return;
        }

        Guard? guard = compiler.GuardOf(context.Follow);
        bool skips = op == OpCode.LazyRun && guard is not null;
        CharacterClass? hopeless = skips ? Code.ClassOf(set.Except(context.Follow.First)) : null;
        compiler.EmitChoice(instruction with { Guard = guard, Operand = hopeless }, context);
    }

    private void CompileCopies(Loop loop, Context context)
    {
        int exit = Code.NewLabel();
        Lead again = Lead.AfterIteration(loop, context.Follow);
        for (int i = 0; i < loop.Max; i++)
        {
            if (i >= loop.Min)
            {
                int body = Code.NewLabel();
                EmitSplit(loop, body, exit, context);
                Code.Place(body);
            }

            compiler.Compile(loop.Body, context with { Follow = i == loop.Max - 1 ? context.Follow : again });
        }

        Code.Place(exit);
    }

    // Lays out   [enter]  iteration: [note the start]  body  [leave if empty]  [count]  test: [bounds]  split(iteration, exit)  exit:
    private void CompileCycle(Loop loop, Context context)
    {
        bool counted = loop.Min > 1 || loop.Max != Node.Unbounded;
        bool readsCaptures = loop.EmptyRule > EmptyRule.Position;
        int counterLimit = loop.Max == Node.Unbounded ? loop.Min : loop.Max;
        int counter = counted ? Code.NewSlots() : -1;
        int start = loop.EmptyRule == EmptyRule.None ? -1 : Code.NewSlots(readsCaptures ? 2 : 1);
        (int iteration, int body, int test, int exit) = (Code.NewLabel(), Code.NewLabel(), Code.NewLabel(), Code.NewLabel());
        Context inside = counted || start >= 0
            ? context with { Loops = new LoopState(context.Loops, counter, counterLimit + 1, start, readsCaptures ? loop : null) }
            : context;

        if (counted)
        {
            Code.Emit(OpCode.Assign, counter, 0);
        }

        if (loop.Min == 0)
        {
            Code.Jump(test);
        }
        else if (start >= 0 && !loop.ChecksRequired && !counted)
        {
            // No position is -1, so the one required iteration never counts as empty.
            Code.Emit(OpCode.Assign, start, -1);
            Code.Jump(body);
        }

        Code.Place(iteration);
        NoteStart(start, readsCaptures);
        Code.Place(body);
        compiler.Compile(loop.Body, inside with { Follow = Lead.AfterIteration(loop, context.Follow) });
        LeaveIfEmpty(loop, start, counter, exit);
        if (counted)
        {
            Code.Emit(OpCode.Increment, counter, counterLimit);
            TestBounds(loop, counter, iteration, exit);
        }

        Code.Place(test);
        if (loop.Min != loop.Max)
        {
            EmitSplit(loop, iteration, exit, inside);
        }

        Code.Place(exit);
    }

    private void NoteStart(int start, bool readsCaptures)
    {
        if (start >= 0)
        {
            Code.Emit(OpCode.Store, start);
        }

        if (readsCaptures)
        {
            Code.Emit(OpCode.StoreHeight, start + 1);
        }
    }

    private void LeaveIfEmpty(Loop loop, int start, int counter, int exit)
    {
        if (start < 0)
        {
            return;
        }

        int counting = Code.NewLabel();
        if (counter >= 0 && loop.Min > 0 && !loop.ChecksRequired)
        {
            Code.Jump(counting, OpCode.JumpIfBelow, counter, loop.Min);
        }

        OpCode check = loop.EmptyRule == EmptyRule.Position ? OpCode.JumpIfEmpty : OpCode.JumpIfUnchanged;
        Code.Emit(new(check, start) { Target = exit, Operand = loop });
        Code.Place(counting);
    }

    private void TestBounds(Loop loop, int counter, int iteration, int exit)
    {
        if (loop.Min > 1)
        {
            Code.Jump(iteration, OpCode.JumpIfBelow, counter, loop.Min);
        }

        if (loop.Max != Node.Unbounded && loop.Max != loop.Min)
        {
            int optional = Code.NewLabel();
            Code.Jump(optional, OpCode.JumpIfBelow, counter, loop.Max);
            Code.Jump(exit);
            Code.Place(optional);
        }
    }

    private void EmitSplit(Loop loop, int body, int exit, Context context)
    {
        Lead again = Lead.Of(loop.Body).Then(context.Follow);
        if (loop.IsLazy)
        {
            compiler.EmitSplit(exit, context.Follow, body, again, context);
        }
        else
        {
            compiler.EmitSplit(body, again, exit, context.Follow, context);
        }
    }
}

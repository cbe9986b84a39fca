using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;
using OpCode = RubyRegex.Engine.Bytecode.OpCode;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Emits the checks that let emitted code push frames unchecked.</summary>
/// <remarks>
/// Going forward, each instruction pushes at most one frame. So room for one frame each is made at the start, on every jump back, and
/// after each rare instruction, which can push more.
/// </remarks>
internal sealed class StackRoom(IlWriter il, Program program)
{
    private readonly int _framesPerPass = program.Code.Count(static instruction => instruction.Op is
        OpCode.GreedyRun or OpCode.LazyRun or OpCode.Split or OpCode.Dispatch or OpCode.Store or OpCode.Open or OpCode.Assign or
        OpCode.Increment or > OpCode.BackReference);

    /// <summary>Whether the program can push at all.</summary>
    public bool IsNeeded => _framesPerPass > 0;

    /// <summary>Where the code goes when more room would pass the stack limit.</summary>
    public Label Exhausted { get; } = il.NewLabel();

    /// <summary>Makes room for a pass. <paramref name="reload"/> is for when the array is not loaded yet, or may have moved.</summary>
    public void Make(bool reload)
    {
        if (!IsNeeded)
        {
            return;
        }

        (Label load, Label done) = (il.NewLabel(), il.NewLabel());
        (Value state, Value height, Value frames) = (il.Get(il.State), il.Get(il.Height), il.Int(_framesPerPass));
        il.If(il.Call(nameof(Names.HasRoom), state, il.Apply(height, OpCodes.Add, frames)), true, reload ? load : done);
        il.If(il.Call(nameof(Names.TryMakeRoom), state, height, frames), false, Exhausted);
        il.Place(load);
        il.LoadFrames();
        il.Place(done);
    }
}

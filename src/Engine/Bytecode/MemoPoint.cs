using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Bytecode;

/// <summary>A place where visited states are remembered, and what besides the position makes a state there.</summary>
/// <param name="Number">Counts the program's points from 0.</param>
/// <param name="Loops">The innermost loop around the point, within its scope, that keeps state.</param>
/// <param name="Scope">The innermost atomic group or look-around.</param>
internal sealed record MemoPoint(int Number, LoopState? Loops, MemoScope? Scope);

/// <summary>The slots of one loop, linked to the loop around it.</summary>
/// <param name="Outer">The next loop outwards in the same scope.</param>
/// <param name="CounterSlot">Holds the iterations done, or is negative.</param>
/// <param name="CounterRange">How many values the counter takes.</param>
/// <param name="StartSlot">Holds where the iteration began, or is negative.</param>
/// <param name="CaptureReader">The loop, if its empty rule looks at captures.</param>
internal sealed record LoopState(LoopState? Outer, int CounterSlot, int CounterRange, int StartSlot, Loop? CaptureReader);

/// <summary>An atomic group or look-around. A state inside one can lead to its end rather than fail.</summary>
internal sealed class MemoScope
{
    /// <summary>Whether it holds <c>\G</c>, so that what it does depends on the search.</summary>
    public required bool SeesOrigin { get; init; }

    /// <summary>Holds the position at which the scope must end, or is negative.</summary>
    public int RequiredEndSlot { get; set; } = -1;

    /// <summary>The address of the scope's <see cref="OpCode.MemoCut"/>.</summary>
    public int End { get; set; }
}

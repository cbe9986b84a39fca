using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Bytecode;

/// <summary>One step of a <see cref="Program"/>. <see cref="OpCode"/> says which fields each kind uses.</summary>
internal readonly record struct Instruction(OpCode Op, int Slot = 0, int Value = 0)
{
    /// <summary>For a run or repeat that begins the pattern: if the attempt fails, so would any that starts inside it.</summary>
    public bool IsLeading { get; init; }

    /// <summary>For a word boundary: a word character is known to precede it.</summary>
    public bool FollowsWord { get; init; }

    public int Target { get; init; }

    public int Alternative { get; init; }

    public CharacterClass? Class { get; init; }

    public Guard? Guard { get; init; }

    public Guard? AlternativeGuard { get; init; }

    public object? Operand { get; init; }
}

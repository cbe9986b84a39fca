using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>Matches the empty string.</summary>
internal sealed class Empty : Node
{
    private Empty()
        : base(0, 0, Traits.None)
    {
    }

    public static Empty Instance { get; } = BuildMeter.Unmetered(static () => new Empty());
}

/// <summary>One or more characters, exactly.</summary>
internal sealed class Literal(int[] codes) : Node(codes.Length, codes.Length, Traits.None, codes.Length, sizeof(int) * codes.Length)
{
    public readonly int[] Codes = codes;

    public override CodePointSet? SingleCharacter => Codes.Length == 1 ? CodePointSet.Of(Codes[0]) : null;
}

/// <summary>One character of a set. The empty set never matches.</summary>
internal sealed class OneOf(CodePointSet set) : Node(1, 1, Traits.None)
{
    public static OneOf Nothing { get; } = BuildMeter.Unmetered(static () => new OneOf(CodePointSet.Empty));

    public readonly CodePointSet Set = set;

    /// <summary>Whether it is only another spelling of several characters when case is ignored, as <c>ß</c> is of <c>ss</c>.</summary>
    public bool IsLigature { get; init; }

    public override CodePointSet? SingleCharacter => Set;
}

/// <summary>Steps back over one character of a set. Only the mirror image of a look-behind has these.</summary>
internal sealed class Preceding(CodePointSet set) : Node(1, 1, Traits.None)
{
    public readonly CodePointSet Set = set;
}

/// <summary>Whole characters whose foldings, joined, are <see cref="Folded"/>.</summary>
/// <remarks>
/// For runs such as <c>(?i)ssssssss</c>, whose overlapping folds have too many spellings to list. Every strategy is faster on
/// sets and alternations, so short runs are lowered to those.
/// </remarks>
internal sealed class FoldedLiteral(int[] folded)
    : Node(
        (folded.Length + CaseFolding.MaxFoldLength - 1) / CaseFolding.MaxFoldLength, folded.Length, Traits.Directed, folded.Length,
        sizeof(int) * folded.Length)
{
    public readonly int[] Folded = folded;
}

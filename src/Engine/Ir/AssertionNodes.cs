using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>A test of the position.</summary>
internal sealed class Anchor(AnchorKind kind)
    : Node(0, 0, kind == AnchorKind.SearchStart ? Traits.SearchStart : kind >= AnchorKind.GraphemeBoundary ? Traits.Segment : Traits.None)
{
    public readonly AnchorKind Kind = kind;

    /// <inheritdoc cref="Syntax.AnchorNode.IgnoresLineOptions"/>
    public bool IgnoresLineOptions { get; init; }
}

internal enum AnchorKind
{
    /// <summary><c>\A</c>.</summary>
    TextStart,

    /// <summary><c>\z</c>.</summary>
    TextEnd,

    /// <summary><c>\Z</c>: the end, or before a final line feed.</summary>
    TextEndOrFinalNewline,

    /// <summary><c>^</c>: the start, or after a line feed that is not the last character.</summary>
    LineStart,

    /// <summary><c>$</c>: the end, or before a line feed.</summary>
    LineEnd,

    /// <summary>Anywhere but at the end.</summary>
    NotTextEnd,

    /// <summary><c>\G</c>.</summary>
    SearchStart,

    /// <summary>Oniguruma's <c>\y</c>.</summary>
    GraphemeBoundary,

    /// <summary>Oniguruma's <c>\Y</c>.</summary>
    NotGraphemeBoundary,

    /// <summary>Oniguruma's <c>\y</c> under <c>(?y{w})</c>.</summary>
    WordSegmentBoundary,

    /// <summary>Oniguruma's <c>\Y</c> under <c>(?y{w})</c>.</summary>
    NotWordSegmentBoundary,
}

/// <summary>A test of whether the characters on each side are in <see cref="Word"/>.</summary>
internal sealed class WordBoundary(BoundaryKind kind, CodePointSet word) : Node(0, 0, Traits.None)
{
    public readonly BoundaryKind Kind = kind;

    public readonly CodePointSet Word = word;

    public static bool Holds(BoundaryKind kind, bool wordBefore, bool wordAfter) =>
        (((int)kind >> ((wordBefore ? 2 : 0) | (wordAfter ? 1 : 0))) & 1) != 0;
}

/// <summary>Each value is a truth table, indexed by (word before, word after) as two bits.</summary>
internal enum BoundaryKind
{
    /// <summary><c>\&lt;</c>.</summary>
    Start = 0b0010,

    /// <summary><c>\&gt;</c>.</summary>
    End = 0b0100,

    /// <summary><c>\b</c>.</summary>
    Either = Start | End,

    /// <summary><c>\B</c>.</summary>
    Neither = 0b1001,
}

/// <summary><c>(?=…)</c> and <c>(?!…)</c>. Atomic; a positive one keeps its captures.</summary>
internal sealed class LookAhead(Node body, bool negated) : Wrapper(body, 0, 0, Traits.LookAhead, atomic: true)
{
    public readonly bool IsNegated = negated;

    public override Node With(Node body) => new LookAhead(body, IsNegated);
}

/// <summary>
/// <c>(?&lt;=…)</c> and <c>(?&lt;!…)</c>: steps back and matches the body forwards. Atomic; a positive one keeps its captures.
/// </summary>
/// <remarks>
/// With one distance, the body may end anywhere. With several, it must end where the look-behind stands.
/// </remarks>
internal sealed class LookBehind(Node body, bool negated, int minDistance, int maxDistance, bool isGreedy = false)
    : Wrapper(body, 0, 0, TraitsOf(body, minDistance, maxDistance), atomic: true)
{
    public readonly bool IsNegated = negated;

    /// <summary>The fewest characters to step back.</summary>
    public readonly int MinDistance = minDistance;

    /// <summary>The most characters to step back, or <see cref="Node.Unbounded"/>.</summary>
    public readonly int MaxDistance = maxDistance;

    /// <summary>
    /// Whether the farthest start is tried first and the body sees all the text, as in PCRE. Otherwise the nearest is, and the body
    /// consumes nothing past the look-behind.
    /// </summary>
    public readonly bool IsGreedy = isGreedy;

    public bool IsVariable => MinDistance != MaxDistance;

    public override Node With(Node body) => new LookBehind(body, IsNegated, MinDistance, MaxDistance, IsGreedy);

    private static Traits TraitsOf(Node body, int minDistance, int maxDistance) =>
        Traits.LookBehind |
        (body.Has(Traits.SearchStart) ? Traits.OriginBehind : Traits.None) |
        (minDistance != maxDistance ? Traits.VariableLookBehind : Traits.None) |
        (minDistance != maxDistance && body.Has(Traits.NeedsForwards) ? Traits.ForwardLookBehind : Traits.None) |
        (maxDistance == Unbounded ? Traits.UnboundedLookBehind : Traits.None) |
        (maxDistance == Unbounded && body.Has(Traits.NeedsForwards | Traits.SearchStart) ? Traits.QuadraticLookBehind : Traits.None);
}

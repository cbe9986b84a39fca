namespace RubyRegex.Syntax;

/// <summary>The fewest and the most characters. A finite length stays below <see cref="SyntaxNode.Unbounded"/>, however large.</summary>
internal readonly record struct Length(int Min, int Max)
{
    public bool IsFixed => Min == Max;

    public static Length Exactly(int count) => new(count, count);

    public Length Plus(Length other) => new(Finite((long)Min + other.Min), Bound((long)Max + other.Max, other.Max));

    public Length Or(Length other) => new(Math.Min(Min, other.Min), Math.Max(Max, other.Max));

    public Length Times(int min, int max) => new(Finite((long)Min * min), Bound((long)Max * max, max));

    private static int Finite(long count) => (int)Math.Min(count, SyntaxNode.Unbounded - 1);

    private int Bound(long count, int operand) =>
        count > 0 && Math.Max(Max, operand) == SyntaxNode.Unbounded ? SyntaxNode.Unbounded : Finite(count);
}

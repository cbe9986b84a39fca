namespace RubyRegex.Syntax;

/// <summary>Nothing at all, as on the right of <c>a|</c>.</summary>
internal sealed class EmptyNode(SourceSpan span) : SyntaxNode(span);

/// <summary>Two or more nodes, one after another.</summary>
internal sealed class SequenceNode(SourceSpan span, SyntaxNode[] items) : SyntaxNode(span)
{
    public readonly SyntaxNode[] Items = items;

    public override IReadOnlyList<SyntaxNode> Children => Items;
}

/// <summary><c>a|b</c>: two or more branches.</summary>
internal sealed class AlternationNode(SourceSpan span, SyntaxNode[] branches) : SyntaxNode(span)
{
    public readonly SyntaxNode[] Branches = branches;

    public override IReadOnlyList<SyntaxNode> Children => Branches;

    /// <summary>The branches after the first, as one node.</summary>
    public SyntaxNode Rest() => Branches.Length == 2
        ? Branches[1]
        : new AlternationNode(Span with { Start = Branches[1].Span.Start }, Branches.AsSpan(1).ToArray());
}

/// <summary>A subpattern with <c>?</c>, <c>*</c>, <c>+</c> or an interval.</summary>
/// <remarks>
/// Stacked quantifiers are given as the dialect reads them, since that can change the match: <c>(?:a+?)*</c> is <c>(?:a+?)?</c>.
/// </remarks>
internal sealed class QuantifierNode(SourceSpan span, SyntaxNode body, int min, int max, QuantifierMode mode) : EnclosingNode(span, body)
{
    public readonly int Min = min;

    /// <summary>At least <see cref="Min"/>, or <see cref="SyntaxNode.Unbounded"/>.</summary>
    public readonly int Max = max;

    public readonly QuantifierMode Mode = mode;
}

internal enum QuantifierMode
{
    Greedy,
    Lazy,
    Possessive,
}

/// <summary><c>(?(condition)yes|no)</c>. A branch that was left out is an <see cref="EmptyNode"/>.</summary>
internal sealed class ConditionalNode(SourceSpan span, SyntaxNode condition, SyntaxNode yes, SyntaxNode no) : SyntaxNode(span)
{
    /// <summary>A <see cref="GroupTestNode"/> in Ruby, and any pattern in Oniguruma.</summary>
    public readonly SyntaxNode Condition = condition;

    public readonly SyntaxNode Yes = yes;

    public readonly SyntaxNode No = no;

    public override IReadOnlyList<SyntaxNode> Children => [Condition, Yes, No];
}

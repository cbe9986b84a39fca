using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>A piece of a pattern, as it was written.</summary>
/// <remarks>
/// Nodes are immutable. Each holds the options that bear on it, so a walk needs no state. What depends on the rest of the
/// pattern, such as a group's number, is asked of the <see cref="SyntaxTree"/>.
/// </remarks>
internal abstract class SyntaxNode
{
    /// <summary>The count or length that stands for "no bound".</summary>
    public const int Unbounded = int.MaxValue;

    private protected SyntaxNode(SourceSpan span)
    {
        // With its place in its parent, and a short literal's codes.
        const int TypicalBytes = 64;
        BuildMeter.Reserve(TypicalBytes);
        Span = span;
    }

    public readonly SourceSpan Span;

    /// <summary>The subpatterns, in the order of the source. The members of a class are not among them.</summary>
    public virtual IReadOnlyList<SyntaxNode> Children => [];
}

/// <summary>A node around one subpattern.</summary>
internal abstract class EnclosingNode(SourceSpan span, SyntaxNode body) : SyntaxNode(span)
{
    public readonly SyntaxNode Body = body;

    public sealed override IReadOnlyList<SyntaxNode> Children => [Body];
}

/// <summary>A stretch of the source, in its code units, without the unit at <paramref name="End"/>.</summary>
internal readonly record struct SourceSpan(int Start, int End);

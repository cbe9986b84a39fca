namespace RubyRegex.Syntax;

/// <summary>A node that mentions groups. <see cref="SyntaxTree.GroupsOf"/> gives their numbers.</summary>
internal abstract class ReferenceNode(SourceSpan span, GroupReference target) : SyntaxNode(span)
{
    public readonly GroupReference Target = target;
}

/// <summary>A mention of groups, by name or by number.</summary>
/// <param name="Index">Tells the pattern's references apart, from 0.</param>
/// <param name="Name">The name, or <see langword="null"/> for a number.</param>
/// <param name="Number">The number, with a relative one made absolute.</param>
/// <param name="Level">The recursion level of <c>\k&lt;name+1&gt;</c>.</param>
internal sealed record GroupReference(int Index, string? Name, int Number, int? Level);

/// <summary><c>\1</c>, <c>\k&lt;name&gt;</c>, <c>\k&lt;-1&gt;</c> and <c>\k&lt;name+1&gt;</c>.</summary>
internal sealed class BackreferenceNode(SourceSpan span, GroupReference target, bool ignoreCase) : ReferenceNode(span, target)
{
    public readonly bool IgnoreCase = ignoreCase;
}

/// <summary>The <c>(1)</c> of <c>(?(1)…)</c>: holds when one of the groups is set.</summary>
internal sealed class GroupTestNode(SourceSpan span, GroupReference target, bool bare) : ReferenceNode(span, target)
{
    /// <summary>Whether it is written <c>(1)</c>, not <c>(&lt;1&gt;)</c>.</summary>
    public readonly bool IsBare = bare;
}

/// <summary><c>\g&lt;name&gt;</c>. It has exactly one group, which is 0 for the whole pattern.</summary>
internal sealed class SubexpressionCallNode(SourceSpan span, GroupReference target) : ReferenceNode(span, target);

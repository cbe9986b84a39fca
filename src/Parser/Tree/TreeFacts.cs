namespace RubyRegex.Syntax;

/// <summary>What a pattern mentions, as it was written.</summary>
internal static class TreeFacts
{
    /// <summary>A node and all under it, with the members of classes, parents first.</summary>
    public static IEnumerable<SyntaxNode> Subtree(SyntaxNode root)
    {
        var pending = new Stack<SyntaxNode>([root]);
        while (pending.Count > 0)
        {
            SyntaxNode node = pending.Pop();
            yield return node;
            IReadOnlyList<SyntaxNode> children = PartsOf(node);
            for (int i = children.Count - 1; i >= 0; i--)
            {
                pending.Push(children[i]);
            }
        }
    }

    /// <summary>A node's subpatterns, or the members of a class.</summary>
    public static IReadOnlyList<SyntaxNode> PartsOf(SyntaxNode node) => node switch
    {
        CharacterClassNode characterClass => characterClass.Members,
        IntersectionNode intersection => intersection.Operands,
        _ => node.Children,
    };

    /// <summary>The groups that back-references and conditions read. References to a shared name count once.</summary>
    public static IEnumerable<int> GroupsRead(SyntaxTree tree) => Subtree(tree.Root)
        .Where(node => node is BackreferenceNode or GroupTestNode || (node is RecursionTestNode test && TestsGroup(test, tree)))
        .Select(node => tree.GroupsOf((ReferenceNode)node)).Distinct().SelectMany(static groups => groups);

    /// <summary>Whether <c>(?(R1)…)</c> is about a group named <c>R1</c>.</summary>
    public static bool TestsGroup(RecursionTestNode test, SyntaxTree tree) =>
        test.IsBare && tree.GroupsOf(test) is [> 0 and int group, ..] && tree.Groups[group - 1].Name == test.Target.Name;

    /// <summary>Whether a carriage return or a line feed is a literal or an end of a range. To PCRE, <c>[^\n]</c> names neither.</summary>
    public static bool NamesCrOrLf(SyntaxNode root) =>
        Subtree(root).Sum(static node => node switch
        {
            LiteralNode literal => Array.Exists(literal.Codes, IsCrOrLf) ? 1 : 0,
            CharacterRangeNode range => IsCrOrLf(range.First) || IsCrOrLf(range.Last) ? 1 : 0,
            PropertyNode { NamesCrOrLf: true } => 1,
            CharacterClassNode { IsNegated: true, Members: [CharacterRangeNode only] } =>
                only.First == only.Last && IsCrOrLf(only.First) ? -1 : 0,
            _ => 0,
        }) > 0;

    private static bool IsCrOrLf(int code) => code is '\r' or '\n';
}

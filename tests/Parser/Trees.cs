using RubyRegex.Syntax;

namespace RubyRegex.Tests.Parser;

/// <summary>Parses patterns, and writes their trees on one line.</summary>
internal static class Trees
{
    public static SyntaxTree Parse(string pattern, RegexpSyntax? syntax = null, RegexpOptions options = RegexpOptions.None) =>
        PatternParser.Parse(new(pattern), options, syntax ?? RegexpSyntax.Ruby, collectWarnings: true);

    public static RegexpSyntaxException Error(string pattern, RegexpSyntax? syntax = null, RegexpOptions options = RegexpOptions.None) =>
        Assert.Throws<RegexpSyntaxException>(() => Parse(pattern, syntax, options));

    public static void AssertTree(string expected, string pattern, RegexpSyntax? syntax = null)
    {
        SyntaxTree tree = Parse(pattern, syntax);
        string actual = Dump(tree, tree.Root);
        Assert.True(expected == actual, $"/{pattern}/ in {tree.Syntax}: expected {expected}, but got {actual}");
    }

    public static IEnumerable<SyntaxNode> Subtree(SyntaxNode node) => node.Children.SelectMany(Subtree).Prepend(node);

    private static string Dump(SyntaxTree tree, SyntaxNode node)
    {
        IReadOnlyList<SyntaxNode> children = node switch
        {
            CharacterClassNode characterClass => characterClass.Members,
            IntersectionNode intersection => intersection.Operands,
            _ => node.Children,
        };
        string inside = string.Join(" ", children.Select(child => Dump(tree, child)));
        return children.Count == 0 ? Label(tree, node) : $"{Label(tree, node)}({inside})";
    }

    private static string Label(SyntaxTree tree, SyntaxNode node) => node switch
    {
        LiteralNode literal => $"'{string.Concat(literal.Codes.Select(char.ConvertFromUtf32))}'{(literal.IgnoreCase ? "i" : "")}",
        CharacterRangeNode range => range.First == range.Last ? $"{(char)range.First}" : $"{(char)range.First}..{(char)range.Last}",
        CharacterClassNode characterClass => characterClass.IsNegated ? "NotClass" : "Class",
        CharacterTypeNode type => $"{(type.IsNegated ? "Not" : "")}{(type.IsAsciiOnly ? "Ascii" : "")}{type.Type}",
        QuantifierNode loop => $"{loop.Mode}{loop.Min}-{(loop.Max == SyntaxNode.Unbounded ? "" : $"{loop.Max}")}",
        CaptureGroupNode group => $"Group{tree.NumberOf(group)}",
        AnchorNode anchor => $"{anchor.Type}",
        ReferenceNode reference => NameOf(node) + string.Join(",", tree.GroupsOf(reference)),
        _ => NameOf(node),
    };

    private static string NameOf(SyntaxNode node) => node.GetType().Name[..^"Node".Length];
}

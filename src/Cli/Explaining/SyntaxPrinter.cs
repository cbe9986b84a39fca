using System.Text;
using RubyRegex.Syntax;

namespace RubyRegex.Cli;

/// <summary>Prints a syntax tree as an outline, each node beside the part of the pattern that it came from.</summary>
internal static class SyntaxPrinter
{
    private const int SourceColumn = 44;
    private const int LongestSource = 60;

    public static string Print(Regexp regexp)
    {
        var outline = new StringBuilder();
        Stack<(SyntaxNode Node, int Depth)> pending = new([(regexp.Tree.Root, 1)]);
        while (pending.TryPop(out (SyntaxNode Node, int Depth) next))
        {
            string label = new string(' ', 2 * next.Depth) + Label(next.Node, regexp.Tree);
            outline.Append((label.PadRight(SourceColumn) + " " + Excerpt(regexp.Source, next.Node.Span)).TrimEnd()).Append('\n');
            foreach (SyntaxNode child in TreeFacts.PartsOf(next.Node).Reverse())
            {
                pending.Push((child, next.Depth + 1));
            }
        }

        return outline.ToString();
    }

    private static string Excerpt(string source, SourceSpan span) =>
        Terminal.Visible(source[span.Start..Math.Min(span.End, span.Start + LongestSource)])
        + If(span.End - span.Start > LongestSource, "…");

    private static string Label(SyntaxNode node, SyntaxTree tree) => node switch
    {
        LiteralNode literal => "literal" + If(literal.IgnoreCase, ", ignoring case"),
        AnyCharacterNode any => "any character" + If(!any.MatchesNewline, " but a newline"),
        CharacterTypeNode type => Set(Words(type.Type), type.IsNegated, type.IsAsciiOnly),
        PosixBracketNode bracket => Set(Words(bracket.Type), bracket.IsNegated, bracket.IsAsciiOnly),
        PropertyNode property => Set($"property {property.Name}", property.IsNegated, isAsciiOnly: false),
        CharacterClassNode characterClass =>
            If(characterClass.IsNegated, "negated ") + "class" + If(characterClass.IgnoreCase, ", ignoring case"),
        CharacterRangeNode range => range.First == range.Last ? "character" : "range",
        QuantifierNode quantifier => $"repeat {Times(quantifier)}, {Words(quantifier.Mode)}",
        CaptureGroupNode group =>
            tree.NumberOf(group) is > 0 and int number ? $"group {number} {group.Name}" : "group that does not capture",
        AnchorNode anchor => Words(anchor.Type),
        WordBoundaryNode boundary => Words(boundary.Type) + If(boundary.IsAsciiOnly, ", ASCII"),
        TextSegmentBoundaryNode boundary => If(boundary.IsNegated, "not a ") + "text segment boundary",
        LookaheadNode look => If(look.IsNegated, "negative ") + "look-ahead",
        LookbehindNode look => If(look.IsNegated, "negative ") + "look-behind",
        ReferenceNode reference => $"{Kind(node)} to group {string.Join(" or ", tree.GroupsOf(reference))}",
        VerbNode verb => $"verb {Words(verb.Type)}",
        _ => Kind(node),
    };

    private static string Kind(SyntaxNode node) => Words(node.GetType().Name[..^"Node".Length]);

    private static string Set(string name, bool isNegated, bool isAsciiOnly) => If(isNegated, "not ") + name + If(isAsciiOnly, ", ASCII");

    private static string Times(QuantifierNode quantifier) =>
        quantifier.Max == SyntaxNode.Unbounded ? $"{quantifier.Min} or more"
        : quantifier.Max == quantifier.Min ? $"{quantifier.Min}"
        : $"{quantifier.Min} to {quantifier.Max}";

    private static string If(bool condition, string text) => condition ? text : "";

    /// <summary><c>BeginningOfLine</c> becomes "beginning of line".</summary>
    private static string Words(object name) =>
        string.Concat(name.ToString()!.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"))
            .TrimStart();
}

using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Conformance;

/// <summary>A valid pattern as text that can be edited: one char for each byte, unless the encoding is one of Unicode's.</summary>
internal sealed class Spelling(ByteString source, SyntaxTree tree, bool isPlain)
{
    private readonly Encoding _converter =
        source.Encoding.IsUnicode ? System.Text.Encoding.GetEncoding(source.Encoding.Name) : System.Text.Encoding.Latin1;

    public SyntaxTree Tree => tree;

    public RubyEncoding Encoding => source.Encoding;

    public CaseFolding Folding => Encoding.CaseFolding;

    public string Text => Slice(0, source.Length);

    public bool IsLinearTime => new Regexp(source, new RegexpSettings { Options = tree.GivenOptions }).IsLinearTime;

    /// <summary>Every node, with the members of classes.</summary>
    public List<SyntaxNode> Nodes => field ??= Descendants(tree.Root);

    /// <summary>The pattern as one group. The line break ends a comment that it may finish with.</summary>
    public string Group => (tree.Options & RegexpOptions.Extended) != 0 ? $"(?:{Text}\n)" : $"(?:{Text})";

    /// <summary>Reads the <c>pattern</c> and <c>flags</c> of a case or an argument; <see langword="null"/> unless they are valid.</summary>
    public static Spelling? Of(object? pattern, object? flags)
    {
        if (pattern is null)
        {
            return null;
        }

        try
        {
            ByteString source = RubyValues.ToBytes(pattern);
            var bytes = new PatternSource(source.Memory, source.Encoding);
            SyntaxTree tree = PatternParser.Parse(bytes, RubyValues.Options(flags as string), RegexpSyntax.Ruby);
            return new(source, tree, isPlain: pattern is string);
        }
        catch (RegexpSyntaxException)
        {
            return null;
        }
    }

    /// <summary>A back-reference to each group, with a level such as <c>+0</c> or with none.</summary>
    public string References(string level) => tree.Names.Length > 0
        ? string.Concat(tree.Names.Select(name => $@"\k<{name.Name}{level}>"))
        : string.Concat(Enumerable.Range(1, tree.Groups.Length).Select(number => $@"\k<{number}{level}>"));

    /// <summary>A set as a class.</summary>
    public string Class(CodePointSet set) => $"[{string.Concat(
        Enumerable.Range(0, set.RangeCount).Select(set.RangeAt).Select(range => $"{Escape(range.First)}-{Escape(range.Last)}"))}]";

    /// <summary>The pattern with each node's text put through a function, the innermost first.</summary>
    public string Rewrite(Func<SyntaxNode, string, string> rewrite) =>
        Slice(0, tree.Root.Span.Start) + Rewrite(tree.Root, rewrite) + Slice(tree.Root.Span.End, source.Length);

    /// <summary>The rewritten text of a node, without what stands before and after its body.</summary>
    public string BodyOf(EnclosingNode node, string text) =>
        text[Slice(node.Span.Start, node.Body.Span.Start).Length..^Slice(node.Body.Span.End, node.Span.End).Length];

    /// <summary>Whether a positive look-behind holds a node.</summary>
    public bool IsInLookBehind(SyntaxNode node) => Nodes.Exists(outer =>
        outer is LookbehindNode { IsNegated: false } && outer.Span.Start < node.Span.Start && node.Span.End < outer.Span.End);

    /// <summary>Edited text, as a case's pattern.</summary>
    public object Encode(string text) =>
        isPlain ? text : new JsonObject { ["hex"] = Convert.ToHexStringLower(_converter.GetBytes(text)), ["encoding"] = Encoding.Name };

    private static List<SyntaxNode> Descendants(SyntaxNode root)
    {
        List<SyntaxNode> nodes = [root];
        for (int index = 0; index < nodes.Count; index++)
        {
            nodes.AddRange(nodes[index] switch
            {
                CharacterClassNode set => set.Members,
                IntersectionNode intersection => intersection.Operands,
                var other => other.Children,
            });
        }

        return nodes;
    }

    private string Rewrite(SyntaxNode node, Func<SyntaxNode, string, string> rewrite)
    {
        var text = new StringBuilder();
        int copied = node.Span.Start;
        foreach (SyntaxNode child in node.Children.Where(child => child.Span.Start >= copied && child.Span.End <= node.Span.End))
        {
            text.Append(Slice(copied, child.Span.Start)).Append(Rewrite(child, rewrite));
            copied = child.Span.End;
        }

        return rewrite(node, text.Append(Slice(copied, node.Span.End)).ToString());
    }

    /// <summary>A character, in a form that is safe inside a class.</summary>
    private string Escape(int code)
    {
        byte[] bytes = new byte[Encoding.MaxWidth];
        return code < CodePoint.AsciiLimit ? $@"\x{code:x2}" : _converter.GetString(bytes, 0, Encoding.Write(code, bytes));
    }

    private string Slice(int start, int end) => _converter.GetString(source.Bytes[start..end]);
}

using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Conformance;

/// <summary>A valid pattern as text that can be edited: one char for each byte, unless the encoding is one of Unicode's.</summary>
internal sealed class Spelling(ByteString source, SyntaxTree tree, bool isPlain)
{
    private readonly Encoding _converter =
        source.Encoding.IsUnicode ? System.Text.Encoding.GetEncoding(source.Encoding.Name) : System.Text.Encoding.Latin1;

    public RubyEncoding Encoding => source.Encoding;

    public CaseFolding Folding => Encoding.CaseFolding;

    public string Text => Slice(0, source.Length);

    /// <summary>The pattern as one group. The line break ends a comment that it may finish with.</summary>
    public string Group => (tree.Options & RegexpOptions.Extended) != 0 ? $"(?:{Text}\n)" : $"(?:{Text})";

    /// <summary>A back-reference to each group.</summary>
    public string References => tree.Names.Length > 0
        ? string.Concat(tree.Names.Select(name => $@"\k<{name.Name}>"))
        : string.Concat(Enumerable.Range(1, tree.Groups.Length).Select(number => $@"\k<{number}>"));

    public static Spelling? Of(TestCase question)
    {
        if (question["pattern"] is not { } pattern)
        {
            return null;
        }

        try
        {
            ByteString source = RubyValues.ToBytes(pattern);
            var bytes = new PatternSource(source.Memory, source.Encoding);
            return new(source, PatternParser.Parse(bytes, RubyValues.Options(question["flags"] as string), RegexpSyntax.Ruby), pattern is string);
        }
        catch (RegexpSyntaxException)
        {
            return null;
        }
    }

    public string TextOf(SyntaxNode node) => Slice(node.Span.Start, node.Span.End);

    /// <summary>A character, in a form that is safe inside a class.</summary>
    public string Escape(int code)
    {
        byte[] bytes = new byte[Encoding.MaxWidth];
        return code < CodePoint.AsciiLimit ? $@"\x{code:x2}" : _converter.GetString(bytes, 0, Encoding.Write(code, bytes));
    }

    /// <summary>The pattern with other text for some nodes. The function also learns whether a positive look-behind holds the node.</summary>
    public string Rewrite(Func<SyntaxNode, bool, string?> replace)
    {
        var text = new StringBuilder();
        int copied = 0;
        Visit(tree.Root, inLookBehind: false);
        return text.Append(Slice(copied, source.Length)).ToString();

        void Visit(SyntaxNode node, bool inLookBehind)
        {
            if (replace(node, inLookBehind) is { } replacement)
            {
                text.Append(Slice(copied, node.Span.Start)).Append(replacement);
                copied = node.Span.End;
                return;
            }

            foreach (SyntaxNode child in node.Children)
            {
                Visit(child, node is LookbehindNode lookbehind ? !lookbehind.IsNegated : inLookBehind);
            }
        }
    }

    /// <summary>Edited text, as a case's pattern.</summary>
    public object Encode(string text) =>
        isPlain ? text : new JsonObject { ["hex"] = Convert.ToHexStringLower(_converter.GetBytes(text)), ["encoding"] = Encoding.Name };

    private string Slice(int start, int end) => _converter.GetString(source.Bytes[start..end]);
}

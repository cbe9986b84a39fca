using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Conformance;

/// <summary>A valid pattern as text that can be edited: one char for each byte, unless the encoding is one of Unicode's.</summary>
internal sealed class Spelling(ByteString source, SyntaxTree tree, bool isPlain)
{
    private readonly Encoding _converter = source.Encoding.IsUnicode ? Encoding.GetEncoding(source.Encoding.Name) : Encoding.Latin1;

    public string Text => _converter.GetString(source.Bytes);

    /// <summary>The pattern as one group. The line break ends a comment that it may finish with.</summary>
    public string Group => (tree.Options & RegexpOptions.Extended) != 0 ? $"(?:{Text}\n)" : $"(?:{Text})";

    public string References => tree.Names.Length > 0
        ? string.Concat(tree.Names.Select(name => $@"\k<{name.Name}>"))
        : string.Concat(Enumerable.Range(1, tree.Groups.Length).Select(number => $@"\k<{number}>"));

    /// <summary>The last character of the encoding, or near enough to it.</summary>
    public string Highest => source.Encoding.IsUnicode ? char.ConvertFromUtf32(CodePoint.MaxUnicode) : "\u00FC\u00FC";

    public static Spelling? Of(TestCase question)
    {
        if (question["pattern"] is not { } pattern)
        {
            return null;
        }

        try
        {
            ByteString source = RubyValues.ToBytes(pattern);
            return new(source, new Regexp(source, RubyValues.Options(question["flags"] as string)).Tree, pattern is string);
        }
        catch (RegexpSyntaxException)
        {
            return null;
        }
    }

    public object Encode(string text) =>
        isPlain ? text : new JsonObject { ["hex"] = Convert.ToHexStringLower(_converter.GetBytes(text)), ["encoding"] = source.Encoding.Name };
}

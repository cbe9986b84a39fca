using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.CSharp;

namespace RubyRegex.Analyzers;

/// <summary>Builds indented C#, and spells text for it.</summary>
internal sealed class Code
{
    public const string Regexp = "global::RubyRegex.Regexp";

    private const int IndentWidth = 4;

    private readonly StringBuilder _text = new();
    private int _depth;

    /// <summary>Whether the last line was a label.</summary>
    public bool FollowsLabel { get; private set; }

    public static string Identifier(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>A literal on one line, whatever the text holds.</summary>
    public static string Literal(string text) => Comment(SymbolDisplay.FormatLiteral(text, quote: true));

    public static string Number(int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>A parameter's default, to be cast to its type. A double goes by its bits, which no compiler's host rounds.</summary>
    public static string Constant(object value) => value switch
    {
        float or double => FormattableString.Invariant(
            $"global::System.BitConverter.Int64BitsToDouble({BitConverter.DoubleToInt64Bits((value as float?) ?? (double)value)})"),
        decimal number => FormattableString.Invariant($"{number}m"),
        DateTime time => FormattableString.Invariant($"new global::System.DateTime({time.Ticks})"),
        _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)!,
    };

    /// <summary>A text for a comment of one line, with what would end the line or hide from its reader as a <c>\u</c> escape.</summary>
    public static string Comment(string text) => string.Concat(text.Select(static character =>
        char.IsControl(character) || char.IsSurrogate(character) || SyntaxFacts.IsNewLine(character) || character >= '\uFFFE' ||
        char.GetUnicodeCategory(character) == UnicodeCategory.Format
            ? $@"\u{(int)character:X4}"
            : character.ToString()));

    /// <summary>The same for a documentation comment.</summary>
    public static string Documentation(string text) => Comment(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;");

    /// <summary>Adds some lines, each of which may begin with further indentation.</summary>
    public void Add(string lines)
    {
        foreach (string line in lines.Split('\n').Select(line => line.TrimEnd('\r')))
        {
            _text.Append(' ', line.Length == 0 ? 0 : _depth * IndentWidth).Append(line).Append('\n');
        }

        FollowsLabel = false;
    }

    public void AddLabel(string name)
    {
        _depth--;
        Add($"{(FollowsLabel ? "" : "\n")}{name}:");
        (_depth, FollowsLabel) = (_depth + 1, true);
    }

    public void Open(string header)
    {
        Add(header + "\n{");
        _depth++;
    }

    public void Close(string ending = "")
    {
        _depth--;
        Add("}" + ending);
    }

    public override string ToString() => _text.ToString();
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>A run of one or more characters. A fold of many characters, such as <c>ss</c> for <c>ß</c>, never spans two runs.</summary>
/// <remarks>A code that the encoding lacks matches nothing.</remarks>
internal sealed class LiteralNode(SourceSpan span, int[] codes, bool ignoreCase) : SyntaxNode(span)
{
    public readonly int[] Codes = codes;

    public readonly bool IgnoreCase = ignoreCase;
}

/// <summary><c>.</c>, and Oniguruma's <c>\N</c> and <c>\O</c>.</summary>
internal sealed class AnyCharacterNode(SourceSpan span, bool matchesNewline) : SyntaxNode(span)
{
    public readonly bool MatchesNewline = matchesNewline;
}

/// <summary><c>\w \d \s \h</c> and their capitals, alone or in a class. Alone, they never depend on case.</summary>
internal sealed class CharacterTypeNode(SourceSpan span, PosixClass type, bool negated, bool asciiOnly) : SyntaxNode(span)
{
    public readonly PosixClass Type = type;

    public readonly bool IsNegated = negated;

    /// <summary>Whether the type is cut down to ASCII before any negation.</summary>
    public readonly bool IsAsciiOnly = asciiOnly;
}

/// <summary><c>\p{Greek}</c>, <c>\P{Greek}</c> and <c>\p{^Greek}</c>, alone or in a class.</summary>
internal sealed class PropertyNode(SourceSpan span, string name, CodePointSet members, bool negated, bool ignoreCase) : SyntaxNode(span)
{
    public readonly string Name = name;

    /// <summary>The property's characters, before any negation.</summary>
    public readonly CodePointSet Members = members;

    public readonly bool IsNegated = negated;

    public readonly bool IgnoreCase = ignoreCase;

    /// <summary>For the result of PCRE's <c>(?[…])</c>: see <see cref="TreeFacts.NamesCrOrLf"/>.</summary>
    public bool NamesCrOrLf { get; init; }
}

/// <summary><c>[…]</c>, alone or in another class.</summary>
internal sealed class CharacterClassNode(SourceSpan span, SyntaxNode[] members, bool negated, bool ignoreCase) : SyntaxNode(span)
{
    /// <summary>
    /// What the class unites: <see cref="CharacterRangeNode"/>, <see cref="CharacterTypeNode"/>, <see cref="PosixBracketNode"/>,
    /// <see cref="PropertyNode"/> and other classes, in no set order; or one <see cref="IntersectionNode"/>.
    /// </summary>
    public readonly SyntaxNode[] Members = members;

    public readonly bool IsNegated = negated;

    public readonly bool IgnoreCase = ignoreCase;
}

/// <summary><c>a-z</c> in a class, or one character there.</summary>
internal sealed class CharacterRangeNode(SourceSpan span, int first, int last) : SyntaxNode(span)
{
    public readonly int First = first;

    public readonly int Last = last;
}

/// <summary><c>[:alpha:]</c> and <c>[:^alpha:]</c> in a class.</summary>
internal sealed class PosixBracketNode(SourceSpan span, PosixClass type, bool negated, bool asciiOnly) : SyntaxNode(span)
{
    public readonly PosixClass Type = type;

    public readonly bool IsNegated = negated;

    /// <inheritdoc cref="CharacterTypeNode.IsAsciiOnly"/>
    public readonly bool IsAsciiOnly = asciiOnly;
}

/// <summary><c>a-z&amp;&amp;[^aeiou]</c> in a class.</summary>
internal sealed class IntersectionNode(SourceSpan span, CharacterClassNode[] operands) : SyntaxNode(span)
{
    /// <summary>The members on each side of an operator, as a class that is never negated and may be empty.</summary>
    public readonly CharacterClassNode[] Operands = operands;
}

/// <summary><c>\R</c>.</summary>
internal sealed class LinebreakNode(SourceSpan span) : SyntaxNode(span);

/// <summary><c>\X</c>: a grapheme cluster, or a word segment under Oniguruma's <c>(?y{w})</c>.</summary>
internal sealed class TextSegmentNode(SourceSpan span, bool isWord) : SyntaxNode(span)
{
    public readonly bool IsWord = isWord;
}

namespace RubyRegex.Syntax;

/// <summary>One step of the lexer. What needs no parsing of a subpattern comes as a finished node.</summary>
internal readonly record struct Token(TokenKind Kind, int Code = 0, SyntaxNode? Node = null)
{
    public static Token Of(SyntaxNode node) => new(TokenKind.Node, Node: node);

    public static Token Character(int code) => new(TokenKind.Character, code);
}

internal enum TokenKind
{
    End,
    Character,

    /// <summary>A character given as bytes in Ruby's dialect, such as <c>\x41</c>. It never joins a run of literal characters.</summary>
    ByteCharacter,

    /// <summary>In Oniguruma's dialects, a byte that starts no UTF-8 character, such as <c>\xFF</c>. It matches nothing.</summary>
    StrayByte,
    Node,
    Quantifier,
    Alternation,
    GroupOpen,
    GroupClose,
    ClassOpen,
    ClassClose,

    /// <summary>A <c>-</c> in a class.</summary>
    Dash,

    /// <summary>A <c>&amp;&amp;</c> in a class.</summary>
    Intersection,
}

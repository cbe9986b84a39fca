namespace RubyRegex.Syntax;

/// <summary>One step of the lexer. What needs no parsing of a subpattern comes as a finished node.</summary>
internal readonly record struct Token(TokenKind Kind, int Code = 0, SyntaxNode? Node = null)
{
    public readonly TokenKind Kind = Kind;
    public readonly int Code = Code;
    public readonly SyntaxNode? Node = Node;

    public static Token Of(SyntaxNode node) => new(TokenKind.Node, Node: node);

    public static Token Character(int code) => new(TokenKind.Character, code);
}

internal enum TokenKind
{
    End,
    Character,

    /// <summary>A character given as bytes in Ruby's dialect, such as <c>\x41</c>. It never joins a run of literal characters.</summary>
    ByteCharacter,

    /// <summary>Bytes that make no character, such as <c>\xFF</c> in UTF-8 in Oniguruma's dialects. They match nothing.</summary>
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

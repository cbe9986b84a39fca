namespace Lexer;

/// <summary>A piece of the source, and its index there in chars.</summary>
internal readonly record struct Token(TokenKind Kind, string Text, int Index);

internal enum TokenKind
{
    Keyword,
    Name,
    Number,
    Operator,
    Quote,
    Text,
    CodeStart,
    CodeEnd,
    Heredoc,
}

using RubyRegex;

namespace Lexer;

/// <summary>Cuts up a small Ruby-like language, in which strings can hold code that holds strings.</summary>
internal sealed class Tokenizer(string source)
{
    private static readonly Regexp Blank = new(@"(?:\s+|#.*)+");
    private static readonly Regexp StringText = new(@"(?:[^""\\#]|\\.|#(?!\{))+", RegexpOptions.Multiline);

    private static readonly (TokenKind Kind, Regexp Pattern)[] CodeRules =
    [
        (TokenKind.Keyword, new(@"(?:def|end|if|else|return)\b")),
        (TokenKind.Name, new(@"[[:alpha:]_][[:word:]]*[?!]?")),
        (TokenKind.Number, new(@"0x\h+|\d+(?:_\d+)*(?:\.\d+)?")),
        (TokenKind.Heredoc, new(@"<<(?<tag>[A-Z]+)\n.*?^\k<tag>$", RegexpOptions.Multiline)),
        (TokenKind.Operator, new(@"[=!<>]=|&&|\|\||[-+*/=<>(),.]")),
    ];

    // With a fixed anchor, ^ and \b see the text before the position.
    private readonly StringScanner _scanner = new(source, fixedAnchor: true);

    // Strings and the code in them alternate, so an odd depth means inside a string.
    private int _depth;

    private bool IsInString => _depth % 2 == 1;

    /// <exception cref="FormatException">No rule fits, or a string is not closed.</exception>
    public IEnumerable<Token> ReadAll()
    {
        while (true)
        {
            if (!IsInString)
            {
                _scanner.Skip(Blank);
            }

            if (_scanner.IsAtEnd && _depth == 0)
            {
                yield break;
            }

            int start = _scanner.Position;
            TokenKind kind = (IsInString ? ScanString() : ScanCode())
                ?? throw new FormatException($"unexpected {_scanner.GetChar() ?? "end of file"} at index {start}");
            yield return new Token(kind, _scanner.Matched!, start);
        }
    }

    private TokenKind? ScanString() =>
        _scanner.Skip(StringText) is null ? Nest("#{", +1, TokenKind.CodeStart) ?? Nest("\"", -1, TokenKind.Quote) : TokenKind.Text;

    private TokenKind? ScanCode()
    {
        foreach ((TokenKind kind, Regexp pattern) in CodeRules)
        {
            if (_scanner.Skip(pattern) is not null)
            {
                return kind;
            }
        }

        return Nest("\"", +1, TokenKind.Quote) ?? (_depth > 0 ? Nest("}", -1, TokenKind.CodeEnd) : null);
    }

    private TokenKind? Nest(string delimiter, int step, TokenKind kind)
    {
        if (_scanner.Skip(delimiter) is null)
        {
            return null;
        }

        _depth += step;
        return kind;
    }
}

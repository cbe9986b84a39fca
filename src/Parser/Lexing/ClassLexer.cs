namespace RubyRegex.Syntax;

/// <summary>Reads the tokens inside a class.</summary>
internal sealed class ClassLexer(ParseContext context)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;

    // The first unescaped ] found by the last look ahead, kept so that a run of "[:" is scanned once.
    private int _nextClose = -1;
    private bool _isColonBeforeClose;

    public Token Current { get; private set; }

    /// <summary>The position at which <see cref="Current"/> starts.</summary>
    public int Start { get; private set; }

    public void Advance()
    {
        Start = _reader.Position;
        Current = context.SequenceRadix != 0 ? CodePointSequence.Continue(context, inClass: true) : Read();
    }

    /// <summary>Whether a <c>]</c>, escaped or not, is still to come.</summary>
    public bool HasCloseAhead() => _reader.Slice(_reader.Position, _reader.Length).IndexOf(']') >= 0;

    public void WarnOfUnescaped(char character, int position)
    {
        if (_syntax.Has(SyntaxBehaviors.WarnsOfUnescapedClassOperators) && _syntax.Has(SyntaxBehaviors.EscapesInClass))
        {
            context.Warnings?.Add($"character class has '{character}' without escape", _reader.Span(position, position + 1));
        }
    }

    private Token Read()
    {
        int code = _reader.Next();
        return code switch
        {
            PatternReader.End => new(TokenKind.End),
            ']' => new(TokenKind.ClassClose),
            '-' => new(TokenKind.Dash),
            _ when code == context.Escape && _syntax.Has(SyntaxBehaviors.EscapesInClass) => ReadEscaped(),
            '[' => ReadOpenBracket(),
            '&' when _syntax.Has(SyntaxOperators.ClassSetOperations) && _reader.TrySkip('&') => new(TokenKind.Intersection),
            _ => Token.Character(code),
        };
    }

    private Token ReadEscaped()
    {
        int code = _reader.Next();
        return code switch
        {
            PatternReader.End => throw _reader.Error(SyntaxError.EndAtEscape, Start),
            'w' or 'W' or 'd' or 'D' or 's' or 'S' => Token.Of(SetEscapes.Type(context, code, Start)),
            'h' or 'H' when _syntax.Has(SyntaxOperators.HexDigitType) => Token.Of(SetEscapes.Type(context, code, Start)),
            'p' or 'P' => SetEscapes.ReadProperty(context, code, Start, inClass: true),
            _ => CharacterEscapes.Read(context, code, Start, inClass: true),
        };
    }

    private Token ReadOpenBracket()
    {
        if (_syntax.Has(SyntaxOperators.PosixBracket) && _reader.Peek() == ':' && EndsLikePosixBracket())
        {
            if (PosixBrackets.TryRead(context, Start) is { } bracket)
            {
                return Token.Of(bracket);
            }
        }
        else if (_syntax.Has(SyntaxOperators.ClassSetOperations))
        {
            return new(TokenKind.ClassOpen);
        }

        WarnOfUnescaped('[', Start);
        return Token.Character('[');
    }

    private bool EndsLikePosixBracket() => _syntax.Has(SyntaxBehaviors.RevisedPosixBrackets)
        ? PosixBrackets.HasLettersForName(_reader)
        : NextClose() > _reader.Position + 1 && _isColonBeforeClose && _nextClose < _reader.Length;

    private int NextClose()
    {
        if (_nextClose < _reader.Position)
        {
            _isColonBeforeClose = false;
            for (_nextClose = _reader.Position; _reader[_nextClose] is not (']' or PatternReader.End); _nextClose++)
            {
                _isColonBeforeClose = _reader[_nextClose] == ':';
                _nextClose += _reader[_nextClose] == context.Escape ? 1 : 0;
            }
        }

        return _nextClose;
    }
}

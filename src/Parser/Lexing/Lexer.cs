using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Reads the tokens outside classes, one at a time, under the options in force when each is read.</summary>
internal class Lexer(ParseContext context)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;
    private readonly bool _hasMetaOperators = context.Syntax.MetaCharacters.HasOperators;
    private bool _isQuoting;

    public Token Current;

    /// <summary>The position at which <see cref="Current"/> starts.</summary>
    public int Start;

    /// <summary>The position at which the token before it ended.</summary>
    public int PreviousEnd;

    /// <summary>What <see cref="Current"/> says, when it is a quantifier.</summary>
    public Quantifier Quantifier;

    protected bool IsQuoting => _isQuoting;

    public virtual void Advance()
    {
        PreviousEnd = _reader.Position;
        do
        {
            Start = _reader.Position;
        }
        while (context.SequenceRadix == 0 && !_isQuoting && TrySkipIgnored());

        Current = context.SequenceRadix != 0 ? CodePointSequence.Continue(context, inClass: false) : _isQuoting ? ReadQuoted() : Read();
    }

    /// <summary>Reads a word that comes next without making tokens of it, but for its last letter, which a quantifier may want.</summary>
    public virtual void ReadWordStem(List<int> run)
    {
        if (context.SequenceRadix == 0 && !_hasMetaOperators && context.Escape == '\\')
        {
            _reader.ReadWordStem(run);
        }
    }

    protected virtual bool TrySkipIgnored()
    {
        int code = _reader.Peek();
        if (code == '(')
        {
            return TrySkipComment();
        }

        if (!context.Has(RegexpOptions.Extended) || code is not ('#' or ' ' or '\t' or '\n' or '\r' or '\f') || code == context.Escape)
        {
            return false;
        }

        while (_reader.Next() is not ('\n' or PatternReader.End) && code == '#')
        {
            // A comment runs to the end of its line.
        }

        return true;
    }

    private bool TrySkipComment()
    {
        if (_reader.Peek(1) != '?' || _reader.Peek(2) != '#' || !_syntax.Has(GroupExtensions))
        {
            return false;
        }

        for (int code = _reader.Next(); code != ')'; code = _reader.Next())
        {
            if ((code == context.Escape ? _reader.Next() : code) == PatternReader.End)
            {
                throw _reader.Error(SyntaxError.EndInGroup, Start);
            }
        }

        return true;
    }

    private Token Read()
    {
        int code = _reader.Next();
        if (code == context.Escape)
        {
            return ReadEscaped();
        }

        if (_hasMetaOperators && ReadMetaOperator(code) is { } token)
        {
            return token;
        }

        bool isSingleline = context.Has(RegexpOptions.Singleline);
        return code switch
        {
            PatternReader.End => new(TokenKind.End),
            '.' when _syntax.Has(Dot) => Token.Of(AnyCharacter()),
            '*' when _syntax.Has(Asterisk) => Repeat(Quantifier.ZeroOrMore),
            '+' when _syntax.Has(Plus) => Repeat(Quantifier.OneOrMore),
            '?' when _syntax.Has(QuestionMark) => Repeat(Quantifier.ZeroOrOne),
            '{' when _syntax.Has(Interval) => ReadInterval(),
            '|' when _syntax.Has(Alternation) => new(TokenKind.Alternation),
            '(' when _syntax.Has(Group) => new(TokenKind.GroupOpen),
            ')' when _syntax.Has(Group) => new(TokenKind.GroupClose),
            '[' when _syntax.Has(CharacterClass) => new(TokenKind.ClassOpen),
            '^' when _syntax.Has(LineAnchors) => Anchor(isSingleline ? AnchorType.BeginningOfString : AnchorType.BeginningOfLine),
            '$' when _syntax.Has(LineAnchors) => Anchor(isSingleline ? AnchorType.EndOfStringOrBeforeNewline : AnchorType.EndOfLine),
            ']' when PreviousEnd > 0 && _syntax.Has(SyntaxBehaviors.WarnsOfUnescapedClassOperators) => StrayBracket(),
            _ => Token.Character(code),
        };
    }

    private Token? ReadMetaOperator(int code)
    {
        MetaCharacters meta = _syntax.MetaCharacters;
        return code switch
        {
            _ when code == meta.AnyCharacter => Token.Of(AnyCharacter()),
            _ when code == meta.ZeroOrMore => Repeat(Quantifier.ZeroOrMore),
            _ when code == meta.ZeroOrOne => Repeat(Quantifier.ZeroOrOne),
            _ when code == meta.OneOrMore => Repeat(Quantifier.OneOrMore),
            _ when code == meta.AnyText =>
                Token.Of(new QuantifierNode(Span(), AnyCharacter(), 0, SyntaxNode.Unbounded, QuantifierMode.Greedy)),
            _ => null,
        };
    }

    protected virtual Token ReadEscaped()
    {
        int code = _reader.Next();
        bool isWordSegment = context.Has(RegexpOptions.TextSegmentWord);
        return code switch
        {
            PatternReader.End => throw _reader.Error(SyntaxError.EndAtEscape, Start),
            '*' when _syntax.Has(EscapedAsterisk) => Repeat(Quantifier.ZeroOrMore),
            '+' when _syntax.Has(EscapedPlus) => Repeat(Quantifier.OneOrMore),
            '?' when _syntax.Has(EscapedQuestionMark) => Repeat(Quantifier.ZeroOrOne),
            '{' when _syntax.Has(EscapedInterval) => ReadInterval(),
            '|' when _syntax.Has(EscapedAlternation) => new(TokenKind.Alternation),
            '(' when _syntax.Has(EscapedGroup) => new(TokenKind.GroupOpen),
            ')' when _syntax.Has(EscapedGroup) => new(TokenKind.GroupClose),
            'w' or 'W' when _syntax.Has(WordType) => Token.Of(SetEscapes.Type(context, code, Start)),
            'd' or 'D' when _syntax.Has(DigitType) => Token.Of(SetEscapes.Type(context, code, Start)),
            's' or 'S' when _syntax.Has(SpaceType) => Token.Of(SetEscapes.Type(context, code, Start)),
            'h' or 'H' when _syntax.Has(HexDigitType) => Token.Of(SetEscapes.Type(context, code, Start)),
            'p' or 'P' => SetEscapes.ReadProperty(context, code, Start, inClass: false),
            'b' when _syntax.Has(WordBoundary) => Boundary(WordBoundaryType.Boundary),
            'B' when _syntax.Has(WordBoundary) => Boundary(WordBoundaryType.NonBoundary),
            '<' when _syntax.Has(WordStartAndEnd) => Boundary(WordBoundaryType.WordStart),
            '>' when _syntax.Has(WordStartAndEnd) => Boundary(WordBoundaryType.WordEnd),
            'A' when _syntax.Has(StringAnchors) => Anchor(AnchorType.BeginningOfString),
            'Z' when _syntax.Has(SyntaxBehaviors.PythonEscapes) => Anchor(AnchorType.EndOfString),
            'z' when _syntax.Has(SyntaxBehaviors.PythonEscapes) => throw _reader.Error(SyntaxError.UnexpectedEscape, Start),
            'Z' when _syntax.Has(StringAnchors) => Anchor(AnchorType.EndOfStringOrBeforeNewline),
            'z' when _syntax.Has(StringAnchors) => Anchor(AnchorType.EndOfString),
            '`' when _syntax.Has(GnuStringAnchors) => Anchor(AnchorType.BeginningOfString),
            '\'' when _syntax.Has(GnuStringAnchors) => Anchor(AnchorType.EndOfString),
            'G' when _syntax.Has(MatchStartAnchor) => Anchor(AnchorType.MatchStart),
            'K' when _syntax.Has(Keep) => Token.Of(new KeepNode(Span())),
            'R' when _syntax.Has(Linebreak) => Token.Of(new LinebreakNode(Span())),
            'X' when _syntax.Has(TextSegment) => Token.Of(new TextSegmentNode(Span(), isWordSegment)),
            'y' or 'Y' when _syntax.Has(TextSegmentBoundary) =>
                Token.Of(new TextSegmentBoundaryNode(Span(), negated: code == 'Y', isWordSegment)),
            'N' or 'O' when _syntax.Has(AnyCharacterEscapes) => Token.Of(new AnyCharacterNode(Span(), matchesNewline: code == 'O')),
            'Q' => _syntax.Has(Quote) ? ReadQuoted() : Token.Character(code),
            'k' => ReadReference(NamedBackreference, code),
            'g' => ReadReference(SubexpressionCall, code),
            >= '1' and <= '9' when References.TryReadBareNumber(context, Start) is { } backreference => Token.Of(backreference),
            'b' => Token.Character(code),
            _ => CharacterEscapes.Read(context, code, Start, inClass: false),
        };
    }

    private Token ReadReference(SyntaxOperators kind, int letter)
    {
        if (_syntax.Has(kind) && _reader.Peek() is '<' or '\'')
        {
            int close = References.CloseOf(_reader.Next());
            return Token.Of(letter == 'k'
                ? References.ReadBackreference(context, close, Start)
                : References.ReadCall(context, close, Start));
        }

        if (_syntax.Rules.GivesVerboseWarnings && !_reader.AtEnd)
        {
            context.Warnings?.Add(letter == 'k' ? "invalid back reference" : "invalid subexp call", _reader.SpanFrom(Start));
        }

        return Token.Character(letter);
    }

    /// <summary>Reads a character between <c>\Q</c> and <c>\E</c>, and the <c>\E</c> if that is next.</summary>
    private Token ReadQuoted()
    {
        if (TrySkipEndOfQuote())
        {
            return Token.Of(new EmptyNode(Span()));
        }

        int code = _reader.Next();
        _isQuoting = !TrySkipEndOfQuote();
        return Token.Character(code);
    }

    private bool TrySkipEndOfQuote()
    {
        bool found = _reader.Peek() == context.Escape && _reader.Peek(1) == 'E';
        _reader.Position += found ? 2 : 0;
        return found || _reader.AtEnd;
    }

    protected virtual Token ReadInterval()
    {
        bool isInterval = Quantifier.TryReadInterval(context, Start, out Quantifier interval);
        Quantifier = interval;
        return isInterval ? new(TokenKind.Quantifier) : Token.Character('{');
    }

    protected virtual Token Repeat(Quantifier quantifier)
    {
        Quantifier = quantifier.ReadMode(context, mayBeLazy: true, PossessiveQuantifier);
        return new(TokenKind.Quantifier);
    }

    private Token StrayBracket()
    {
        context.Warnings?.Add("regular expression has ']' without escape", _reader.SpanFrom(Start));
        return Token.Character(']');
    }

    private AnyCharacterNode AnyCharacter() => new(Span(), context.Has(RegexpOptions.Multiline));

    private Token Anchor(AnchorType type) => Token.Of(new AnchorNode(Span(), type));

    private Token Boundary(WordBoundaryType type) =>
        Token.Of(new WordBoundaryNode(Span(), type, context.IsAsciiOnly(Text.PosixClass.Word)));

    protected SourceSpan Span() => _reader.SpanFrom(Start);
}

using RubyRegex.Text;
using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>The lexer with PCRE's comments, quantifiers and escapes.</summary>
internal sealed class PcreLexer(ParseContext context, PcreGroups groups) : Lexer(context)
{
    private const int MaxCount = 65535;

    private readonly ParseContext _context = context;
    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;
    private readonly bool _addsCallouts = context.Has(RegexpOptions.AutoCallout);

    private CodePointSet SingleNewlines => field ??= _syntax.Newline.Singles(_reader.Encoding);

    public override void Advance()
    {
        if (_addsCallouts && AutomaticCallout() is { } callout)
        {
            (PreviousEnd, Start, Current) = (_reader.Position, _reader.Position, Token.Of(callout));
            return;
        }

        base.Advance();
        if (Current.Kind == TokenKind.Alternation)
        {
            groups.BeginBranch();
        }
    }

    public override void ReadWordStem(List<int> run)
    {
        if (!_addsCallouts)
        {
            base.ReadWordStem(run);
        }
    }

    protected override bool TrySkipIgnored()
    {
        int start = _reader.Position;
        switch (_reader.Peek())
        {
            case '\\' when _syntax.Has(Quote):
                return PcreEscapes.TrySkipEmptyQuote(_reader);
            case '(' when _reader.Peek(1) == '?' && _reader.Peek(2) == '#' && _syntax.Has(GroupExtensions):
                return PcreNames.TrySkipPast(_reader, ')') ? true : throw _reader.Error(SyntaxError.EndInGroup, start);
            case '#' when _context.Has(RegexpOptions.Extended):
                while (!_reader.AtEnd && !TrySkipNewline())
                {
                    _reader.Position++;
                }

                return true;
            case ' ' or (>= '\t' and <= '\r') when _context.Has(RegexpOptions.Extended):
            case 0x85 or 0x200E or 0x200F or 0x2028 or 0x2029 when _context.Has(RegexpOptions.Extended) && _reader.Encoding.IsUnicode:
                _reader.Position++;
                return true;
            default:
                return false;
        }
    }

    protected override Token ReadEscaped()
    {
        int letter = _reader.Peek();
        if (PcreSets.TryReadEscape(_context, Start) is { } set)
        {
            return Token.Of(set);
        }

        if (ReadNode(letter) is { } node)
        {
            return Token.Of(node);
        }

        bool isShared = letter switch
        {
            'G' => _syntax.Has(MatchStartAnchor),
            'K' => groups.LookaroundDepth > 0 ? throw _reader.Error(PcreError.KeepInLookaround, Start) : _syntax.Has(Keep),
            'Q' => _syntax.Has(Quote),
            'R' => _syntax.Has(Linebreak),
            'X' => _syntax.Has(TextSegment),
            _ => false,
        };
        return isShared ? base.ReadEscaped() : Token.Character(PcreEscapes.ReadCharacter(_context, Start));
    }

    protected override Token ReadInterval()
    {
        if (!IsIntervalAt(_reader.Position))
        {
            return Token.Character('{');
        }

        int min = ReadCount() ?? 0;
        int max = _reader.TrySkip(',') ? ReadCount() ?? SyntaxNode.Unbounded : min;
        _reader.Position++;
        return min <= max ? Finish(new(min, max), PossessiveInterval) : throw _reader.Error(SyntaxError.ReversedInterval, Start);
    }

    protected override Token Repeat(Quantifier quantifier) => Finish(quantifier, PossessiveQuantifier);

    private Token Finish(Quantifier quantifier, SyntaxOperators possessive)
    {
        if (Current.Kind == TokenKind.Quantifier)
        {
            throw _reader.Error(SyntaxError.CannotRepeat, Start);
        }

        // White space and comments may stand before the ? or + that gives the mode.
        int end = _reader.Position;
        SkipIgnored();
        Quantifier = quantifier.ReadMode(_context, mayBeLazy: true, possessive);
        _reader.Position = Quantifier.Mode == QuantifierMode.Greedy ? end : _reader.Position;
        if (_context.Has(RegexpOptions.Ungreedy) && Quantifier.Mode != QuantifierMode.Possessive)
        {
            Quantifier = Quantifier with { Mode = Quantifier.Mode == QuantifierMode.Lazy ? QuantifierMode.Greedy : QuantifierMode.Lazy };
        }

        return new(TokenKind.Quantifier);
    }

    /// <summary>Reads an escape that stands for an assertion or a reference, if the letter after the backslash begins one.</summary>
    private SyntaxNode? ReadNode(int letter)
    {
        int before = _reader.Position++;
        SyntaxNode? node = letter switch
        {
            'A' when _syntax.Has(StringAnchors) => Absolute(AnchorType.BeginningOfString),
            'Z' when _syntax.Has(StringAnchors) => Absolute(AnchorType.EndOfStringOrBeforeNewline),
            'z' when _syntax.Has(StringAnchors) => Absolute(AnchorType.EndOfString),
            'b' when _syntax.Has(WordBoundary) => PcreSets.Boundary(_context, Span(), WordBoundaryType.Boundary),
            'B' when _syntax.Has(WordBoundary) => PcreSets.Boundary(_context, Span(), WordBoundaryType.NonBoundary),
            'N' when _reader.Peek() != '{' || IsIntervalAt(_reader.Position + 1) => new AnyCharacterNode(Span(), matchesNewline: false),
            'C' => throw _reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidEscape, @"\C, which matches a code unit,"), Start),
            'g' or 'k' or (>= '1' and <= '9') => new PcreReferences(_context, groups, Start).ReadEscape(letter),
            _ => null,
        };
        _reader.Position = node is null ? before : _reader.Position;
        return node;
    }

    /// <summary>The callout before the next item, unless it has one, is one, or is the quantifier of the last.</summary>
    private CalloutNode? AutomaticCallout()
    {
        SkipIgnored();
        bool needsNone = !IsQuoting && (_reader.Peek() is '*' or '+' or '?' ||
            (_reader.Peek() == '{' && IsIntervalAt(_reader.Position + 1)) || PcreCallouts.IsAt(_reader, _reader.Position));
        bool hasOne = Current.Node is CalloutNode || (Current.Kind == TokenKind.GroupOpen && PcreCallouts.IsAt(_reader, Start));
        return needsNone || hasOne ? null : PcreCallouts.Automatic(_context);
    }

    private void SkipIgnored()
    {
        while (!IsQuoting && TrySkipIgnored())
        {
            // Each try moves on.
        }
    }

    private bool TrySkipNewline()
    {
        bool isPair = _reader.Peek() == '\r' && _reader.Peek(1) == '\n' && _syntax.Newline.HasPair();
        int length = isPair ? 2 : SingleNewlines.Contains(_reader.Peek()) ? 1 : 0;
        _reader.Position += length;
        return length > 0;
    }

    /// <summary>
    /// Whether a brace is followed by <c>n}</c>, <c>n,}</c>, <c>,m}</c> or <c>n,m}</c>. After any other, it is a literal.
    /// </summary>
    private bool IsIntervalAt(int position)
    {
        (int first, int digits, int commas) = (position, 0, 0);
        for (int count = 0; count < 2; count++)
        {
            for (position = EndOfBlanks(position); _reader[position] is >= '0' and <= '9'; position++)
            {
                digits++;
            }

            position = EndOfBlanks(position);
            if (count > 0 || _reader[position] != ',')
            {
                break;
            }

            (position, commas) = (position + 1, 1);
        }

        bool isOldForm = _reader[first] != ',' && position - first == digits + commas;
        return digits > 0 && _reader[position] == '}' && (isOldForm || !_context.ReadsAsPcre1042());
    }

    private int EndOfBlanks(int position)
    {
        while (_reader[position] is ' ' or '\t')
        {
            position++;
        }

        return position;
    }

    private int? ReadCount()
    {
        PcreNames.SkipBlanks(_reader);
        int before = _reader.Position;
        long count = _reader.ReadNumber(Digits.Decimal);
        bool isWritten = _reader.Position > before;
        PcreNames.SkipBlanks(_reader);
        return count > MaxCount ? throw _reader.Error(SyntaxError.CountTooBig, Start) : isWritten ? (int)count : null;
    }

    private AnchorNode Absolute(AnchorType type) => new(Span(), type) { IgnoresLineOptions = true };
}

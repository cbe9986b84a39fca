using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses <c>[…]</c>.</summary>
internal sealed class ClassParser(ParseContext context)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;
    private readonly ClassLexer _lexer = new(context);

    /// <summary>What came last in the class, which decides what a dash means.</summary>
    private enum Last
    {
        Nothing,

        /// <summary>A character that may yet start a range, and so is not a member yet.</summary>
        Character,

        /// <summary>A character and a dash.</summary>
        RangeStart,
        Range,
        Set,
    }

    private TokenKind Ahead => _lexer.Current.Kind;

    /// <summary>Parses from after the opening bracket through the closing one.</summary>
    public CharacterClassNode Parse(int start)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Parse, start);
        }

        context.Enter(start);
        bool negated = _reader.TrySkip('^');
        var operand = new Operand(_reader.Position);
        List<CharacterClassNode>? operands = null;
        _lexer.Advance();
        if (Ahead == TokenKind.ClassClose)
        {
            if (!_lexer.HasCloseAhead())
            {
                throw _reader.Error(SyntaxError.EmptyClass, start);
            }

            _lexer.WarnOfUnescaped(']', _lexer.Start);
            AddCharacter(operand, ']', _lexer.Start);
            _lexer.Advance();
        }

        while (ParseOperand(operand, isAfterIntersection: operands is not null, start) == TokenKind.Intersection)
        {
            (operands ??= []).Add(AsClass(operand));
            operand = new(_reader.Position);
            _lexer.Advance();
        }

        context.Leave();
        SourceSpan span = _reader.SpanFrom(start);
        List<SyntaxNode> members = operands is null ? operand.Members : [new IntersectionNode(span, [.. operands, AsClass(operand)])];
        if (negated && _syntax.Has(SyntaxBehaviors.NegatedClassExcludesNewline) && members.Count > 0)
        {
            members.Add(new CharacterRangeNode(span, '\n', '\n'));
        }

        return new(span, [.. members], negated, context.IgnoresCase);
    }

    /// <summary>Parses members up to a <c>&amp;&amp;</c> or the closing bracket, and gives which it was.</summary>
    private TokenKind ParseOperand(Operand operand, bool isAfterIntersection, int classStart)
    {
        while (Ahead is not (TokenKind.ClassClose or TokenKind.Intersection))
        {
            switch (Ahead)
            {
                case TokenKind.End:
                    throw _reader.Error(SyntaxError.UnclosedClass, classStart);
                case TokenKind.Dash:
                    ParseDash(operand, isAfterIntersection);
                    continue;
                case TokenKind.Node when operand.Last == Last.RangeStart:
                    throw _reader.Error(SyntaxError.SetEndsRange, operand.PendingStart);
                case TokenKind.Node:
                    Add(operand, _lexer.Current.Node!);
                    Flush(operand, Last.Set);
                    break;
                case TokenKind.ClassOpen:
                    // To Ruby a nested class is not there as far as ranges go: [a-[x]c] holds a-c.
                    if (_syntax.Rules.NestedClassEndsRange)
                    {
                        Flush(operand, Last.Range);
                    }

                    Add(operand, Parse(_lexer.Start));
                    break;
                case TokenKind.StrayByte:
                    AddStrayByte(operand);
                    break;
                default:
                    AddCharacter(operand, _lexer.Current.Code, _lexer.Start);
                    break;
            }

            _lexer.Advance();
        }

        Flush(operand, Last.Nothing);
        return Ahead;
    }

    private void ParseDash(Operand operand, bool isAfterIntersection)
    {
        int dash = _lexer.Start;
        if (operand.Last == Last.RangeStart)
        {
            _lexer.WarnOfUnescaped('-', dash);
            AddCharacter(operand, '-', dash);
            _lexer.Advance();
            return;
        }

        if (operand.Last == Last.Range && context.SequenceRadix != 0)
        {
            throw _reader.Error(SyntaxError.BadCodePoint, dash);
        }

        _lexer.Advance();
        bool isLast = Ahead is TokenKind.ClassClose or TokenKind.Intersection;
        switch (operand.Last)
        {
            case Last.Character when !isLast:
                operand.Last = Last.RangeStart;
                return;
            case Last.Set when !isLast:
            case Last.Range when !isLast && !_syntax.Has(SyntaxBehaviors.DashAfterRangeIsLiteral):
                throw _reader.Error(SyntaxError.StrayDash, dash);
        }

        if (operand.Last == Last.Nothing ? Ahead == TokenKind.Dash || isAfterIntersection : Ahead != TokenKind.ClassClose)
        {
            _lexer.WarnOfUnescaped('-', dash);
        }

        AddCharacter(operand, '-', dash);
    }

    private void AddCharacter(Operand operand, int code, int start)
    {
        bool endsRange = operand.Last == Last.RangeStart;
        if (!context.CanWrite(code) && !(endsRange && _syntax.Has(SyntaxBehaviors.RangeMayEndBeyondEncoding)))
        {
            throw _reader.Error(SyntaxError.BadCodePoint, start);
        }

        if (!endsRange)
        {
            Flush(operand, Last.Character);
            (operand.PendingCode, operand.PendingStart, operand.PendingEnd) = (code, start, _reader.Position);
            return;
        }

        operand.Last = Last.Range;
        if (operand.PendingCode <= code)
        {
            Add(operand, new CharacterRangeNode(_reader.SpanFrom(operand.PendingStart), operand.PendingCode, code));
        }
        else if (!_syntax.Has(SyntaxBehaviors.EmptyRangeIsAllowed))
        {
            throw _reader.Error(SyntaxError.EmptyRange, operand.PendingStart);
        }
    }

    /// <summary>A range that ends at such a byte, as <c>[\x7F-\xFF]</c> does, keeps only its ASCII part.</summary>
    private void AddStrayByte(Operand operand)
    {
        if (operand.Last != Last.RangeStart)
        {
            AddCharacter(operand, _lexer.Current.Code, _lexer.Start);
            operand.IsPendingStray = true;
        }
        else if (operand.PendingCode < CodePoint.AsciiLimit || operand.PendingCode > _lexer.Current.Code)
        {
            AddCharacter(operand, CodePoint.AsciiLimit - 1, _lexer.Start);
        }
        else
        {
            operand.Last = Last.Range;
        }
    }

    private void Flush(Operand operand, Last next)
    {
        if (operand is { Last: Last.Character, IsPendingStray: false, PendingCode: int code })
        {
            Add(operand, new CharacterRangeNode(_reader.Span(operand.PendingStart, operand.PendingEnd), code, code));
        }

        (operand.Last, operand.IsPendingStray) = (next, false);
    }

    private void Add(Operand operand, SyntaxNode member)
    {
        operand.Members.Add(member);
        if (context.Warnings is { HasDuplicatedRange: false } warnings && _syntax.Rules.GivesVerboseWarnings &&
            (operand.Seen ??= new(_reader.Encoding)).AddAndCheck(member))
        {
            warnings.AddDuplicatedRange(member.Span);
        }
    }

    private CharacterClassNode AsClass(Operand operand) =>
        new(_reader.Span(operand.Start, _lexer.Start), [.. operand.Members], negated: false, context.IgnoresCase);

    /// <summary>The members on one side of a <c>&amp;&amp;</c>, or of a whole class that has none.</summary>
    private sealed class Operand(int start)
    {
        public readonly int Start = start;

        public readonly List<SyntaxNode> Members = [];

        public Last Last;

        public int PendingCode;

        public bool IsPendingStray;

        public int PendingStart;

        public int PendingEnd;

        public DuplicateFinder? Seen;
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Parses alternatives, sequences, literal runs and quantifiers, by recursive descent with one token of look-ahead.</summary>
internal class ExpressionParser
{
    private readonly ParseContext _context;
    private readonly PatternReader _reader;
    private readonly Lexer _lexer;
    private GroupParser? _groups;
    private ClassParser? _classes;

    // Stacks that all levels of the descent share, so that a level allocates only its finished array.
    private readonly List<SyntaxNode> _nodes = [];
    private readonly List<int> _run = [];

    public ExpressionParser(ParseContext context, Lexer lexer)
    {
        _context = context;
        _reader = context.Reader;
        _lexer = lexer;
    }

    private TokenKind Ahead => _lexer.Current.Kind;

    public SyntaxNode ParsePattern() => ParseAlternatives(TokenKind.End);

    /// <summary>Parses the inside of a group, under some options, and reads its closing parenthesis.</summary>
    public SyntaxNode ParseGroupBody(int groupStart, RegexpOptions options)
    {
        SyntaxNode body = ParseNested(groupStart, options, TokenKind.GroupClose);
        return Ahead == TokenKind.GroupClose ? body : throw _reader.Error(SyntaxError.UnmatchedOpen, groupStart);
    }

    /// <inheritdoc cref="GroupParser.Parse"/>
    protected virtual SyntaxNode? ParseGroup(int start, out RegexpOptions options) =>
        (_groups ??= new(_context, this)).Parse(start, out options);

    /// <summary>Parses from after a class's opening bracket through its closing one.</summary>
    protected virtual SyntaxNode ParseClass(int start) => (_classes ??= new(_context)).Parse(start);

    /// <summary>Puts the quantifier that the lexer has just read on a node.</summary>
    protected virtual SyntaxNode Quantify(SyntaxNode target, SourceSpan span) =>
        _context.Syntax.Rules.RepeatsAnchors || Quantifiers.CanRepeatInOniguruma(target)
            ? Quantifiers.Apply(_context, target, _lexer.Quantifier, span)
            : throw _reader.Error(SyntaxError.CannotRepeat, _lexer.Start);

    private SyntaxNode ParseNested(int start, RegexpOptions options, TokenKind terminator)
    {
        RegexpOptions outer = _context.Options;
        _context.Enter(start);
        _context.Options = options;
        SyntaxNode body = StackGuard.HasRoom ? ParseAlternatives(terminator) : StackGuard.Continue(ParseAlternatives, terminator);
        _context.Options = outer;
        _context.Leave();
        return body;
    }

    private SyntaxNode ParseAlternatives(TokenKind terminator)
    {
        int first = _nodes.Count;
        do
        {
            _lexer.Advance();
            SyntaxNode branch = ParseSequence(terminator);
            _nodes.Add(branch);
        }
        while (Ahead == TokenKind.Alternation);

        return _nodes.Count == first + 1 ? Pop() : new AlternationNode(SpanOfNodes(first), PopFrom(first));
    }

    private SyntaxNode ParseSequence(TokenKind terminator)
    {
        int first = _nodes.Count;
        while (Ahead is not (TokenKind.End or TokenKind.Alternation) && Ahead != terminator)
        {
            int outerDeepest = _context.BeginTerm();
            ParseTerm(terminator);
            _context.Deepest = Math.Max(_context.Deepest, outerDeepest);
        }

        return (_nodes.Count - first) switch
        {
            0 => new EmptyNode(_reader.Span(_lexer.Start, _lexer.Start)),
            1 => Pop(),
            _ => new SequenceNode(SpanOfNodes(first), PopFrom(first)),
        };
    }

    /// <summary>Parses an atom with its quantifiers, and pushes what they make.</summary>
    private void ParseTerm(TokenKind terminator)
    {
        int start = _lexer.Start;
        SyntaxNode atom;
        switch (Ahead)
        {
            case TokenKind.Node:
                atom = _lexer.Current.Node!;
                break;
            case TokenKind.Character:
                ParseRun(_lexer.Current.Code, start);
                return;
            case TokenKind.ByteCharacter:
                atom = new LiteralNode(_reader.SpanFrom(start), [_lexer.Current.Code], _context.IgnoresCase);
                break;
            case TokenKind.StrayByte:
                atom = new CharacterClassNode(_reader.SpanFrom(start), [], negated: false, ignoreCase: false);
                break;
            case TokenKind.ClassOpen:
                if ((atom = ParseClass(start)) is not CharacterClassNode characterClass)
                {
                    break;
                }

                if (_context.Syntax.Rules.ReadsSingleClassAsText && OnlyCharacterOf(characterClass) is { } code)
                {
                    // Ruby reads such a class as the start of a run, so that (?i)[s]s matches ß.
                    ParseRun(code, start);
                    return;
                }

                _context.HasCaselessUnicodeClass |= AsciiDependence.IsCaselessUnicodeClass(characterClass);
                break;
            case TokenKind.GroupOpen:
                if (ParseGroup(start, out RegexpOptions options) is not { } group)
                {
                    ParseAfterIsolatedOptions(start, options, terminator);
                    return;
                }

                atom = group;
                break;
            case TokenKind.GroupClose when _context.Syntax.Has(SyntaxBehaviors.UnmatchedCloseIsLiteral):
                ParseRun(')', start);
                return;
            case TokenKind.GroupClose:
                throw _reader.Error(SyntaxError.UnmatchedClose, start);
            default:
                ParseLeadingQuantifier(start);
                return;
        }

        _lexer.Advance();
        PushQuantified(atom);
    }

    private void ParseAfterIsolatedOptions(int start, RegexpOptions options, TokenKind terminator)
    {
        if (_context.Syntax.Has(SyntaxBehaviors.IsolatedOptionKeepsBranches))
        {
            _context.Options = options;
            _lexer.Advance();
            return;
        }

        SyntaxNode rest = ParseNested(start, options, terminator);
        _nodes.Add(new OptionsGroupNode(_reader.Span(start, _lexer.Start), rest));
    }

    private void ParseLeadingQuantifier(int start)
    {
        if (_context.Syntax.Has(SyntaxBehaviors.LeadingQuantifierIsOperator))
        {
            PushQuantified(_context.Syntax.Has(SyntaxBehaviors.InvalidQuantifierIsError)
                ? throw _reader.Error(SyntaxError.NothingToRepeat, start)
                : new EmptyNode(_reader.Span(start, start)));
            return;
        }

        // The quantifier's own text is literal, less the escape character that opens it.
        int last = _reader.Position - 1;
        _run.AddRange(_reader.Slice(_reader[start] == _context.Escape ? start + 1 : start, last).ToArray());
        ParseRun(_reader[last], start);
    }

    private void ParseRun(int code, int start)
    {
        int lastStart = start;
        while (true)
        {
            _run.Add(_context.CanWrite(code) ? code : throw _reader.Error(SyntaxError.BadCodePoint, lastStart));
            _lexer.ReadWordStem(_run);
            _lexer.Advance();
            SkipNeutralQuantifiers(out bool endsRun);
            if (Ahead != TokenKind.Character || endsRun)
            {
                break;
            }

            (code, lastStart) = (_lexer.Current.Code, _lexer.Start);
        }

        if (Ahead == TokenKind.Quantifier && _run.Count > 1)
        {
            // Only the last character is repeated.
            _run.RemoveAt(_run.Count - 1);
            _nodes.Add(TakeRun(start, lastStart));
            _run.Add(code);
            start = lastStart;
        }

        PushQuantified(TakeRun(start, _lexer.PreviousEnd));
    }

    /// <summary>Skips any <c>{1}</c>, which ends a run but does not part it from its last character: <c>(?i)ss{1}</c> matches ß.</summary>
    private void SkipNeutralQuantifiers(out bool skipped)
    {
        for (skipped = false; Ahead == TokenKind.Quantifier && _lexer.Quantifier is (1, 1, not QuantifierMode.Possessive); skipped = true)
        {
            _lexer.Advance();
        }
    }

    private LiteralNode TakeRun(int start, int end)
    {
        var literal = new LiteralNode(_reader.Span(start, end), [.. _run], _context.IgnoresCase);
        _run.Clear();
        return literal;
    }

    private void PushQuantified(SyntaxNode node)
    {
        for (bool isStacked = false; Ahead == TokenKind.Quantifier; isStacked = true)
        {
            SyntaxNode target = node;
            node = Quantify(target, target.Span with { End = _reader.SpanFrom(_lexer.Start).End });
            if (isStacked && node is QuantifierNode quantified && quantified.Body == target)
            {
                _context.Deepest++;
                _context.CheckDepth(_lexer.Start);
            }

            _lexer.Advance();
        }

        _nodes.Add(node);
    }

    private SourceSpan SpanOfNodes(int first) => new(_nodes[first].Span.Start, _nodes[_nodes.Count - 1].Span.End);

    private SyntaxNode Pop()
    {
        SyntaxNode node = _nodes[_nodes.Count - 1];
        _nodes.RemoveAt(_nodes.Count - 1);
        return node;
    }

    private SyntaxNode[] PopFrom(int first)
    {
        var nodes = new SyntaxNode[_nodes.Count - first];
        _nodes.CopyTo(first, nodes, 0, nodes.Length);
        _nodes.RemoveRange(first, nodes.Length);
        return nodes;
    }

    private int? OnlyCharacterOf(CharacterClassNode characterClass)
    {
        // In another encoding, the same class may work out to more.
        int? result = ClassMembers.OnlyCaselessResultOf(characterClass, _reader.Encoding);
        _context.DependsOnEncoding |= result is not null;
        return result ?? ClassMembers.OnlyCharacterOf(characterClass);
    }
}

using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Parses whatever opens with a parenthesis.</summary>
internal sealed class GroupParser(ParseContext context, ExpressionParser expressions)
{
    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;

    /// <summary>Parses from after the opening parenthesis through the closing one.</summary>
    /// <param name="start">The position of the opening parenthesis.</param>
    /// <param name="options">The options that a bare <c>(?i)</c> switches to.</param>
    /// <returns>The node, or <see langword="null"/> for a bare <c>(?i)</c>.</returns>
    public SyntaxNode? Parse(int start, out RegexpOptions options)
    {
        options = context.Options;
        if (_syntax.Has(GroupExtensions) && _reader.TrySkip('?'))
        {
            return ParseExtension(start) ?? ParseOptions(start, out options);
        }

        if (_syntax.Has(NamedCallout) && _reader.TrySkip('*'))
        {
            return CalloutParser.ParseNamed(context, start);
        }

        return context.Has(RegexpOptions.DontCaptureGroup) ? Passive(start) : Capture(start, name: null, hasHistory: false);
    }

    /// <summary>Parses what follows <c>(?</c>, unless it is a list of options.</summary>
    private SyntaxNode? ParseExtension(int start)
    {
        int code = _reader.Next();
        switch (code)
        {
            case PatternReader.End:
                throw _reader.Error(SyntaxError.EndInGroup, start);
            case ':':
                return Passive(start);
            case '=' or '!':
                SyntaxNode ahead = Body(start);
                return new LookaheadNode(_reader.SpanFrom(start), ahead, negated: code == '!');
            case '>':
                SyntaxNode atomic = Body(start);
                return new AtomicGroupNode(_reader.SpanFrom(start), atomic);
            case '<' when _reader.AtEnd:
                throw _reader.Error(SyntaxError.UnmatchedOpen, start);
            case '<' when _reader.Peek() is '=' or '!':
                return Lookbehind(start, negated: _reader.Next() == '!');
            case '<' or '\'' when _syntax.Has(NamedGroup):
                return Named(start, code, hasHistory: false);
            case '@' when _syntax.Has(CaptureHistory):
                return _syntax.Has(NamedGroup) && _reader.Peek() is '<' or '\''
                    ? Named(start, _reader.Next(), hasHistory: true)
                    : Capture(start, name: null, hasHistory: true);
            case '~' when _syntax.Has(Absence):
                return Absent(start);
            case '(' when _syntax.Has(Conditional):
                return ConditionalParser.Parse(context, expressions, start);
            case '{' when _syntax.Has(ContentsCallout):
                return CalloutParser.ParseContents(context, start);
            case 'P' when _syntax.Has(PythonNamedGroup) && _reader.Peek() is '<' or '=' or '>':
                return PythonNamed(start);
            case '&' or 'R' or '+' or (>= '0' and <= '9') when _syntax.Has(PerlSubexpressionCall):
            case '-' when _syntax.Has(PerlSubexpressionCall) && _reader.IsDigit(_reader.Peek()):
                return PerlCall(start, code);
            default:
                _reader.Position--;
                return null;
        }
    }

    private OptionsGroupNode? ParseOptions(int start, out RegexpOptions options)
    {
        options = OptionLetters.Read(context, start, out bool isWholePattern);
        if (_reader.Next() == ')')
        {
            return null;
        }

        SyntaxNode body = expressions.ParseGroupBody(start, options);
        return isWholePattern && !_reader.AtEnd
            ? throw _reader.Error(SyntaxError.MisplacedWholePatternOption, start)
            : new(_reader.SpanFrom(start), body);
    }

    private SyntaxNode Body(int start) => expressions.ParseGroupBody(start, context.Options);

    private PassiveGroupNode Passive(int start)
    {
        SyntaxNode body = Body(start);
        return new(_reader.SpanFrom(start), body);
    }

    private LookbehindNode Lookbehind(int start, bool negated)
    {
        SyntaxNode body = Body(start);
        return new(_reader.SpanFrom(start), body, negated, context.LookbehindCount++);
    }

    private CaptureGroupNode Named(int start, int open, bool hasHistory)
    {
        WrittenName written = new NameReader(context, References.CloseOf(open), start).ReadDefinition();
        string name = _reader.Text(written.Start, written.End);
        return context.Groups.IsDefined(name) && !_syntax.Has(SyntaxBehaviors.DuplicateNames)
            ? throw _reader.Error(SyntaxError.DuplicateName(_reader.Quote(written.Start, written.End)), start)
            : Capture(start, name, hasHistory);
    }

    private CaptureGroupNode Capture(int start, string? name, bool hasHistory)
    {
        int ordinal = context.Groups.Open(name);
        if (ordinal > (hasHistory ? PatternLimits.MaxHistoryGroup : PatternLimits.MaxGroups))
        {
            throw _reader.Error(hasHistory ? SyntaxError.TooManyHistoryGroups : SyntaxError.TooManyGroups, start);
        }

        context.Groups.HistoryMask |= hasHistory ? 1U << ordinal : 0;
        SyntaxNode body = Body(start);
        return context.Groups.Close(new(_reader.SpanFrom(start), body, ordinal, name));
    }

    private SyntaxNode Absent(int start)
    {
        bool isFunction = _syntax.Rules.HasAbsentFunctions && _reader.TrySkip('|');
        if (isFunction && _reader.TrySkip(')'))
        {
            return new AbsentClearNode(_reader.SpanFrom(start));
        }

        SyntaxNode body = Body(start);
        SourceSpan span = _reader.SpanFrom(start);
        if (!isFunction)
        {
            return new AbsenceNode(span, body);
        }

        return body is AlternationNode parts
            ? new AbsentExpressionNode(span, parts.Branches[0], parts.Rest())
            : new AbsentStopperNode(span, body);
    }

    private SyntaxNode PythonNamed(int start) => _reader.Next() switch
    {
        '<' => Named(start, '<', hasHistory: false),
        '=' => References.ReadBackreference(context, ')', start),
        _ => References.ReadCall(context, ')', start),
    };

    private SubexpressionCallNode PerlCall(int start, int first)
    {
        if (first == 'R')
        {
            var whole = new WrittenName(start, start, Number: 0);
            return _reader.TrySkip(')')
                ? References.Call(context, whole, start)
                : throw _reader.Error(SyntaxError.UndefinedGroupOption, start);
        }

        _reader.Position -= first == '&' ? 0 : 1;
        var names = new NameReader(context, ')', start);
        WrittenName target = first == '&' ? names.ReadDefinition() : names.ReadTarget();
        return first == '&' || target.Number is not null
            ? References.Call(context, target, start)
            : throw _reader.Error(SyntaxError.BadName(_reader.Quote(target.Start, target.End)), start);
    }
}

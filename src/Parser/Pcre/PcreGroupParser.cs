using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Parses whatever opens with a parenthesis in PCRE's dialect.</summary>
internal sealed class PcreGroupParser(ParseContext context, ExpressionParser expressions, PcreGroups groups)
{
    private const int MaxMarkBytes = 255;

    private readonly PatternReader _reader = context.Reader;
    private readonly RegexpSyntax _syntax = context.Syntax;

    /// <summary>Whether a verb has had a name.</summary>
    public bool HasMarks { get; private set; }

    /// <inheritdoc cref="GroupParser.Parse"/>
    public SyntaxNode? Parse(int start, out RegexpOptions options)
    {
        options = context.Options;
        if (_syntax.Has(GroupExtensions) && _reader.TrySkip('?'))
        {
            return ParseExtension(start) ?? ParseOptions(start, out options);
        }

        return _reader.TrySkip('*') ? ParseStarred(start)
            : context.Has(RegexpOptions.DontCaptureGroup) ? Passive(start, resets: false)
            : Capture(start, name: null);
    }

    /// <summary>Parses a group's inside under the options in force, through its closing parenthesis.</summary>
    public SyntaxNode Body(int start) => Body(start, context.Options, resets: false);

    private SyntaxNode Body(int start, RegexpOptions options, bool resets) =>
        groups.Enclose(resets, () => expressions.ParseGroupBody(start, options));

    /// <summary>Parses what follows <c>(?</c>, unless it is a list of options.</summary>
    private SyntaxNode? ParseExtension(int start)
    {
        var references = new PcreReferences(context, groups, start);
        if (references.IsNumberNext && _syntax.Has(PerlSubexpressionCall))
        {
            return references.ReadCall(')', mayBeNumber: true);
        }

        int code = _reader.Next();
        switch (code)
        {
            case PatternReader.End:
                throw _reader.Error(SyntaxError.EndInGroup, start);
            case ':' or '|':
                return Passive(start, resets: code == '|');
            case '=' or '!':
                return Lookaround(start, behind: false, negated: code == '!');
            case '<' when _reader.Peek() is '=' or '!':
                return Lookaround(start, behind: true, negated: _reader.Next() == '!');
            case '*':
            case '<' when _reader.Peek() == '*':
                throw NonAtomicLookaround(start);
            case '>':
                return Atomic(start);
            case '<' or '\'' when _syntax.Has(NamedGroup):
                return Capture(start, PcreNames.ReadName(_reader, PcreNames.CloseOf(code), start));
            case 'P' when _syntax.Has(PythonNamedGroup) && _reader.Peek() is '<' or '=' or '>':
                return _reader.Next() switch
                {
                    '<' => Capture(start, PcreNames.ReadName(_reader, '>', start)),
                    '=' => references.ReadBackreference(')', mayBeNumber: false),
                    _ => references.ReadCall(')', mayBeNumber: false),
                };
            case '&' when _syntax.Has(PerlSubexpressionCall):
                return references.ReadCall(')', mayBeNumber: false);
            case 'R' when _syntax.Has(PerlSubexpressionCall) && _reader.TrySkip(')'):
                return references.Call(name: null, number: 0);
            case 'R' when _syntax.Has(PerlSubexpressionCall) && _reader.Peek() == '(':
                throw _reader.Error(PcreError.CallThatReturnsGroups, start);
            case '[':
                return new PcreSetExpression(context, start).Parse();
            case '(' when _syntax.Has(Conditional):
                return new PcreConditionalParser(context, this, groups, start).Parse();
            case 'C' when _syntax.Has(ContentsCallout):
                return PcreCallouts.Parse(context, start);
            default:
                _reader.Position--;
                return null;
        }
    }

    private OptionsGroupNode? ParseOptions(int start, out RegexpOptions options)
    {
        options = PcreOptionLetters.Read(context, start);
        if (_reader.Next() == ')')
        {
            return null;
        }

        SyntaxNode body = Body(start, options, resets: false);
        return new(_reader.SpanFrom(start), body);
    }

    /// <summary>Parses what follows <c>(*</c>: a verb, or a group whose kind is spelt out.</summary>
    private SyntaxNode ParseStarred(int start)
    {
        string word = PcreNames.ReadWord(_reader);
        bool hasColon = _reader.TrySkip(':');
        return (word, hasColon) switch
        {
            ("pla" or "positive_lookahead", true) => Lookaround(start, behind: false, negated: false),
            ("nla" or "negative_lookahead", true) => Lookaround(start, behind: false, negated: true),
            ("plb" or "positive_lookbehind", true) => Lookaround(start, behind: true, negated: false),
            ("nlb" or "negative_lookbehind", true) => Lookaround(start, behind: true, negated: true),
            ("atomic", true) => Atomic(start),
            ("napla" or "naplb" or "non_atomic_positive_lookahead" or "non_atomic_positive_lookbehind", true) =>
                throw NonAtomicLookaround(start),
            ("sr" or "asr" or "script_run" or "atomic_script_run", true) =>
                throw _reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidOption, "a script run"), start),
            ("scs" or "scan_substring", true) =>
                throw _reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidOption, "(*scan_substring:…)"), start),
            ("MARK", _) or ("", true) => Verb(start, VerbType.Mark, hasColon),
            ("ACCEPT", _) => Verb(start, VerbType.Accept, hasColon),
            ("F" or "FAIL", _) => Verb(start, VerbType.Fail, hasColon),
            ("COMMIT", _) => Verb(start, VerbType.Commit, hasColon),
            ("PRUNE", _) => Verb(start, VerbType.Prune, hasColon),
            ("SKIP", _) => Verb(start, VerbType.Skip, hasColon),
            ("THEN", _) => Verb(start, VerbType.Then, hasColon),
            _ => throw _reader.Error(PcreError.UnknownVerb(_reader.Quote(start + 2, start + 2 + word.Length)), start),
        };
    }

    private VerbNode Verb(int start, VerbType type, bool hasColon)
    {
        int first = _reader.Position;
        if (!(hasColon ? PcreNames.TrySkipPast(_reader, ')') : _reader.TrySkip(')')))
        {
            throw _reader.Error(PcreError.UnknownVerb(_reader.Quote(start + 2, first)), start);
        }

        int end = _reader.Position - 1;
        if ((type == VerbType.Mark && end == first) || _reader.Bytes(first, end).Length > MaxMarkBytes * _reader.Encoding.MinWidth)
        {
            throw _reader.Error(PcreError.BadMark, start);
        }

        HasMarks |= end > first;
        return new(_reader.SpanFrom(start), type, end > first ? _reader.Text(first, end) : null);
    }

    private PassiveGroupNode Passive(int start, bool resets)
    {
        SyntaxNode body = Body(start, context.Options, resets);
        return new(_reader.SpanFrom(start), body);
    }

    private AtomicGroupNode Atomic(int start)
    {
        SyntaxNode body = Body(start);
        return new(_reader.SpanFrom(start), body);
    }

    private EnclosingNode Lookaround(int start, bool behind, bool negated)
    {
        groups.LookaroundDepth++;
        SyntaxNode body = Body(start);
        groups.LookaroundDepth--;
        return behind
            ? new LookbehindNode(_reader.SpanFrom(start), body, negated, context.LookbehindCount++)
            : new LookaheadNode(_reader.SpanFrom(start), body, negated);
    }

    private CaptureGroupNode Capture(int start, string? name)
    {
        int ordinal = groups.Open(name, start);
        SyntaxNode body = Body(start);
        return groups.Close(new(_reader.SpanFrom(start), body, ordinal, name));
    }

    private RegexpSyntaxException NonAtomicLookaround(int start) =>
        _reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidOption, "a non-atomic look-around"), start);
}

using System.Globalization;

namespace RubyRegex.Syntax;

/// <summary>Parses one <c>(?(condition)yes|no)</c>, from after the parenthesis that opens its condition.</summary>
internal sealed class PcreConditionalParser(ParseContext context, PcreGroupParser parser, PcreGroups groups, int start)
{
    // The release of PCRE2 whose answers the dialect gives, in hundredths.
    private int Version => context.ReadsAsPcre1042() ? 1042 : 1047;

    private readonly PatternReader _reader = context.Reader;
    private readonly int _conditionStart = context.Reader.Position - 1;

    public SyntaxNode Parse()
    {
        CalloutNode? callout = null;
        SyntaxNode condition = _reader.Peek() is '?' or '*' ? ParseLookaround(out callout) : ParseTest();
        SyntaxNode body = parser.Body(start);
        (SyntaxNode yes, SyntaxNode no) = body switch
        {
            AlternationNode { Branches: [var first, var second] } when condition is not ConstantTestNode { IsDefine: true } =>
                (first, second),
            AlternationNode => throw _reader.Error(SyntaxError.BadConditional, start),
            _ => (body, new EmptyNode(body.Span with { Start = body.Span.End })),
        };
        var conditional = new ConditionalNode(_reader.SpanFrom(start), condition, yes, no);
        return callout is null ? conditional : new SequenceNode(conditional.Span, [callout, conditional]);
    }

    /// <summary>A look-around, which comments and one callout may precede.</summary>
    private SyntaxNode ParseLookaround(out CalloutNode? callout)
    {
        _reader.Position = _conditionStart;
        SkipComments();
        callout = PcreCallouts.IsAt(_reader, _reader.Position) ? (CalloutNode?)ParseGroup()
            : context.Has(RegexpOptions.AutoCallout) ? PcreCallouts.Automatic(context)
            : null;
        SkipComments();

        // Looking first keeps conditions from nesting here, where their depth is not counted.
        bool mayBeLookaround = _reader.Peek() == '(' && (_reader.Peek(1), _reader.Peek(2)) is ('*', _) or ('?', '=' or '!' or '<');
        return mayBeLookaround && ParseGroup() is (LookaheadNode or LookbehindNode) and var look
            ? look
            : throw _reader.Error(PcreError.BadCondition, _conditionStart);
    }

    private SyntaxNode? ParseGroup() => parser.Parse(_reader.Position++, out _);

    private void SkipComments()
    {
        while (_reader.Slice(_reader.Position, _reader.Length) is ['(', '?', '#', ..] && PcreNames.TrySkipPast(_reader, ')'))
        {
            // Each try moves on.
        }
    }

    private SyntaxNode ParseTest()
    {
        var references = new PcreReferences(context, groups, _conditionStart);
        if (_reader.Peek() is '<' or '\'')
        {
            string quoted = PcreNames.ReadName(_reader, PcreNames.CloseOf(_reader.Next()), _conditionStart);
            return _reader.TrySkip(')') ? GroupTest(quoted, 0) : throw _reader.Error(PcreError.BadCondition, _conditionStart);
        }

        int before = _reader.Position;
        switch (PcreNames.ReadWord(_reader), _reader.Next())
        {
            case ("DEFINE", ')'):
                return new ConstantTestNode(_reader.SpanFrom(_conditionStart), holds: false, isDefine: true);
            case ("VERSION", '='):
                return VersionTest(orLater: false);
            case ("VERSION", '>') when _reader.TrySkip('='):
                return VersionTest(orLater: true);
            case ("R", '&'):
                return RecursionTest(PcreNames.ReadName(_reader, ')', _conditionStart), 0, bare: false);
            case (['R', ..] word, ')') when word.Skip(1).All(static letter => letter is >= '0' and <= '9'):
                bool fits = int.TryParse(word.Replace('R', '0'), NumberStyles.None, CultureInfo.InvariantCulture, out int group);
                return RecursionTest(word, fits ? group : int.MaxValue, bare: true);
            default:
                _reader.Position = before;
                (string? name, int number) = references.ReadTarget(')', mayBeNumber: true, lowest: 1);
                return GroupTest(name, number);
        }
    }

    private ReferenceNode GroupTest(string? name, int number) =>
        groups.Refer(name, number, target => new GroupTestNode(_reader.SpanFrom(_conditionStart), target, bare: name is null));

    private ReferenceNode RecursionTest(string name, int number, bool bare) =>
        groups.Refer(name, number, target => new RecursionTestNode(_reader.SpanFrom(_conditionStart), target, bare));

    private ConstantTestNode VersionTest(bool orLater)
    {
        bool isValid = _reader.IsDigit(_reader.Peek());
        long version = 100 * _reader.ReadNumber(Digits.Decimal);
        if (_reader.TrySkip('.'))
        {
            isValid &= _reader.IsDigit(_reader.Peek());
            version += (10 * _reader.ReadNumber(Digits.Decimal, maxDigits: 1)) + _reader.ReadNumber(Digits.Decimal, maxDigits: 1);
        }

        return isValid && _reader.TrySkip(')')
            ? new(_reader.SpanFrom(_conditionStart), orLater ? Version >= version : Version == version, isDefine: false)
            : throw _reader.Error(PcreError.BadCondition, _conditionStart);
    }
}

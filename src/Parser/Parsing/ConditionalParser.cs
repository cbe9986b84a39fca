namespace RubyRegex.Syntax;

/// <summary>Parses <c>(?(condition)yes|no)</c>, from after its second parenthesis.</summary>
internal static class ConditionalParser
{
    public static SyntaxNode Parse(ParseContext context, ExpressionParser expressions, int start)
    {
        PatternReader reader = context.Reader;
        bool isPlain = context.Syntax.Rules.HasPlainConditions;
        SyntaxNode condition = isPlain ? ReadRubyCondition(context, start) : ParseOnigurumaCondition(context, expressions, start);
        if (!isPlain && reader.TrySkip(')'))
        {
            // With no branch at all, Oniguruma's conditional fails unless the group is set.
            return condition is GroupTestNode ? condition : throw reader.Error(SyntaxError.BadConditional, start);
        }

        SyntaxNode body = expressions.ParseGroupBody(start, context.Options);
        SourceSpan span = reader.SpanFrom(start);

        // Ruby looks through (?:…) for the bar, so (?(1)(?:a|b)) has two branches.
        if ((isPlain ? Quantifiers.Unwrap(body) : body) is not AlternationNode branches)
        {
            return new ConditionalNode(span, condition, body, new EmptyNode(span with { Start = span.End }));
        }

        var conditional = new ConditionalNode(span, condition, branches.Branches[0], branches.Rest());
        if (isPlain && branches.Branches.Length > 2)
        {
            context.OverfullConditional ??= conditional;
        }

        return conditional;
    }

    private static GroupTestNode ReadRubyCondition(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        if (reader.IsDigit(reader.Peek()))
        {
            return References.Test(context, new NameReader(context, ')', start).ReadTarget(), isBare: true, start);
        }

        if (reader.Peek() is not ('<' or '\''))
        {
            throw reader.Error(reader.AtEnd ? SyntaxError.UndefinedGroupOption : SyntaxError.BadConditional, start);
        }

        return ReadEnclosed(context, start);
    }

    private static SyntaxNode ParseOnigurumaCondition(ParseContext context, ExpressionParser expressions, int start)
    {
        PatternReader reader = context.Reader;
        int inner = reader.Position - 1;
        switch (reader.Peek())
        {
            case '<' or '\'':
                return ReadEnclosed(context, start);
            case '+' or '-' or (>= '0' and <= '9') when IsNumber(reader):
                return References.Test(context, new NameReader(context, ')', start).ReadLeveledTarget(), isBare: true, start);
            case '?' when reader.Peek(1) == '{' && context.Syntax.Has(SyntaxOperators.ContentsCallout):
                reader.Position += 2;
                return CalloutParser.ParseContents(context, inner);
            case '*' when context.Syntax.Has(SyntaxOperators.NamedCallout):
                reader.Position++;
                return CalloutParser.ParseNamed(context, inner);
            default:
                return expressions.ParseGroupBody(inner, context.Options);
        }
    }

    private static GroupTestNode ReadEnclosed(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        WrittenName name = new NameReader(context, References.CloseOf(reader.Next()), start).ReadLeveledTarget();
        GroupTestNode test = References.Test(context, name, isBare: false, start);
        return reader.TrySkip(')') ? test : throw reader.Error(SyntaxError.UndefinedGroupOption, start);
    }

    /// <summary>Whether the condition ahead is a number, perhaps with a level. Anything else, such as <c>1a</c>, is a pattern.</summary>
    private static bool IsNumber(PatternReader reader)
    {
        int start = reader.Position;
        bool hasSign = reader.TrySkip('+') || reader.TrySkip('-');
        bool isNumber = reader.IsDigit(reader.Peek()) && reader.ReadNumber(Digits.Decimal) is var number && number <= int.MaxValue &&
            (number != 0 || !hasSign);
        if (reader.TrySkip('+') || reader.TrySkip('-'))
        {
            isNumber &= reader.IsDigit(reader.Peek()) && reader.ReadNumber(Digits.Decimal) <= int.MaxValue;
        }

        isNumber &= reader.Peek() == ')';
        reader.Position = start;
        return isNumber;
    }
}

namespace RubyRegex.Syntax;

/// <summary>The counts and the mode of a quantifier, and how they are read.</summary>
internal readonly record struct Quantifier(int Min, int Max, QuantifierMode Mode = QuantifierMode.Greedy)
{
    public static Quantifier ZeroOrOne => new(0, 1);

    public static Quantifier ZeroOrMore => new(0, SyntaxNode.Unbounded);

    public static Quantifier OneOrMore => new(1, SyntaxNode.Unbounded);

    /// <summary>Reads an interval from after its brace; false, with nothing read, where the brace is a literal.</summary>
    public static bool TryReadInterval(ParseContext context, int start, out Quantifier interval)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        int inside = reader.Position;
        int? min = ReadCount(reader, start);
        if (min is not null || syntax.Has(SyntaxBehaviors.IntervalMayOmitMinimum))
        {
            bool isFixed = !reader.TrySkip(',');
            int? max = isFixed ? min : ReadCount(reader, start);
            if ((min ?? max) is not null && (!syntax.Has(SyntaxOperators.EscapedInterval) || reader.TrySkip(context.Escape)) &&
                reader.TrySkip('}'))
            {
                interval = Finish(context, new(min ?? 0, max ?? SyntaxNode.Unbounded), isFixed, start);
                return true;
            }
        }

        (reader.Position, interval) = (inside, default);
        return syntax.Has(SyntaxBehaviors.InvalidIntervalIsLiteral) ? false : throw reader.Error(SyntaxError.BadInterval, start);
    }

    /// <summary>Reads the <c>?</c> or <c>+</c> that may follow, and gives the quantifier with its mode.</summary>
    public Quantifier ReadMode(ParseContext context, bool mayBeLazy, SyntaxOperators possessive)
    {
        if (mayBeLazy && context.Syntax.Has(SyntaxOperators.LazyQuantifier) && context.Reader.TrySkip('?'))
        {
            return this with { Mode = QuantifierMode.Lazy };
        }

        return context.Syntax.Has(possessive) && context.Reader.TrySkip('+') ? this with { Mode = QuantifierMode.Possessive } : this;
    }

    private static Quantifier Finish(ParseContext context, Quantifier interval, bool isFixed, int start)
    {
        RegexpSyntax syntax = context.Syntax;
        if (interval.Min <= interval.Max)
        {
            bool mayBeLazy = !isFixed || !syntax.Has(SyntaxBehaviors.FixedIntervalIsNeverLazy);
            return interval.ReadMode(context, mayBeLazy, SyntaxOperators.PossessiveInterval);
        }

        // In Oniguruma's dialects that have no other way to say it, {3,2} is a possessive {2,3}.
        return syntax.Rules.RefusesReversedInterval || syntax.Has(SyntaxOperators.PossessiveInterval)
            ? throw context.Reader.Error(SyntaxError.ReversedInterval, start)
            : new(interval.Max, interval.Min, QuantifierMode.Possessive);
    }

    private static int? ReadCount(PatternReader reader, int start)
    {
        int before = reader.Position;
        long count = reader.ReadNumber(Digits.Decimal);
        if (count > PatternLimits.MaxRepeatCount)
        {
            throw reader.Error(SyntaxError.CountTooBig, start);
        }

        return reader.Position == before ? null : (int)count;
    }
}

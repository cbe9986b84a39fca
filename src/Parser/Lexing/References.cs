using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads back-references, calls and tests of groups, and enters each in the pattern's <see cref="GroupTable"/>.</summary>
internal static class References
{
    private const int AlwaysBackreference = 9;

    public static int CloseOf(int open) => open == '<' ? '>' : open;

    /// <summary>Reads <c>\12</c>, from after its first digit, if it is a back-reference here and not an octal escape.</summary>
    public static BackreferenceNode? TryReadBareNumber(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        int afterFirstDigit = reader.Position--;
        long number = reader.ReadNumber(Digits.Decimal);
        int highest = Math.Min(Math.Max(context.Groups.Count, AlwaysBackreference), PatternLimits.MaxBareBackreference);

        // Ruby takes a digit of any script for part of the number, which makes it too big.
        bool goesOn = context.Syntax.Rules.ReadsDigitsOfAnyScript && reader.Peek() >= CodePoint.AsciiLimit &&
            reader.Encoding.Class(PosixClass.Digit).Contains(reader.Peek());
        if (goesOn || number > highest || !context.Syntax.Has(SyntaxOperators.NumberedBackreference))
        {
            reader.Position = afterFirstDigit;
            return null;
        }

        GroupReference target = Backward(context, new(afterFirstDigit - 1, reader.Position, (int)number), start);
        return context.Groups.Enter(new BackreferenceNode(reader.SpanFrom(start), target, context.IgnoresCase));
    }

    /// <summary>Reads the inside of <c>\k&lt;…&gt;</c> or <c>(?P=…)</c>, and its closing delimiter.</summary>
    public static BackreferenceNode ReadBackreference(ParseContext context, int close, int start)
    {
        GroupReference target = Backward(context, new NameReader(context, close, start).ReadLeveledTarget(), start);
        return context.Groups.Enter(new BackreferenceNode(context.Reader.SpanFrom(start), target, context.IgnoresCase));
    }

    public static GroupTestNode Test(ParseContext context, WrittenName name, bool isBare, int start)
    {
        // Ruby ignores the level of a condition.
        GroupReference target = Backward(context, context.Syntax.Rules.HasPlainConditions ? name with { Level = null } : name, start);
        return context.Groups.Enter(new GroupTestNode(context.Reader.SpanFrom(start), target, isBare));
    }

    /// <summary>Reads the inside of <c>\g&lt;…&gt;</c> or <c>(?&amp;…)</c>, and its closing delimiter.</summary>
    public static SubexpressionCallNode ReadCall(ParseContext context, int close, int start)
    {
        WrittenName name = context.Syntax.Rules.CallsWholePatternByZeroOnly
            ? ReadRubyCall(context, close, start)
            : new NameReader(context, close, start).ReadTarget();
        return Call(context, name, start);
    }

    public static SubexpressionCallNode Call(ParseContext context, WrittenName name, int start)
    {
        PatternReader reader = context.Reader;
        GroupReference target = name.Number is null
            ? context.Groups.Refer(name, reader.Text(name.Start, name.End), 0)
            : context.Groups.Refer(name, null, Absolute(context, name, start));
        return context.Groups.Enter(new SubexpressionCallNode(reader.SpanFrom(start), target));
    }

    /// <remarks>Ruby takes one leading <c>0</c> or <c>+</c> off the target before it reads the rest.</remarks>
    private static WrittenName ReadRubyCall(ParseContext context, int close, int start)
    {
        PatternReader reader = context.Reader;
        int first = reader.Position;
        bool isForward = reader.TrySkip('+');
        if (!isForward && reader.TrySkip('0') && reader.TrySkip(close))
        {
            return new(first, first + 1, Number: 0);
        }

        WrittenName name = new NameReader(context, close, start).ReadTarget();
        return isForward ? name with { Number = name.Number ?? 1, IsRelative = true } : name;
    }

    /// <summary>Makes the target of a back-reference or test, whose name must belong to a group that has opened by now.</summary>
    private static GroupReference Backward(ParseContext context, WrittenName name, int start)
    {
        PatternReader reader = context.Reader;
        if (name.Number is null)
        {
            string text = reader.Text(name.Start, name.End);
            return context.Groups.IsDefined(text)
                ? context.Groups.Refer(name, text, 0)
                : throw reader.Error(SyntaxError.UndefinedName(reader.Quote(name.Start, name.End)), start);
        }

        int number = Absolute(context, name, start);
        bool isTooEarly = context.Syntax.Has(SyntaxBehaviors.StrictBackreferences) && !context.Groups.HasClosed(number);
        return number == 0 || isTooEarly
            ? throw reader.Error(SyntaxError.BadBackreference, start)
            : context.Groups.Refer(name, null, number);
    }

    private static int Absolute(ParseContext context, WrittenName name, int start)
    {
        long number = name.Number.GetValueOrDefault();
        if (!name.IsRelative)
        {
            return (int)number;
        }

        // -1 is the group that opened last, and +1 the one that opens next.
        number += context.Groups.Count + (number < 0 ? 1 : 0);
        int lowest = context.Syntax.Rules.CallsWholePatternByZeroOnly ? 1 : 0;
        return number >= lowest && number <= int.MaxValue ? (int)number : throw context.Reader.Error(SyntaxError.BadBackreference, start);
    }
}

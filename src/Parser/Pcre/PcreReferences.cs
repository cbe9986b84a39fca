using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Reads the many spellings of a back-reference, a call or a test of a group, for the construct at one position.</summary>
internal readonly struct PcreReferences(ParseContext context, PcreGroups groups, int start)
{
    private const int MaxNumber = 65535;

    private PatternReader Reader => context.Reader;

    /// <summary>Whether a number, with or without a sign, comes next.</summary>
    public bool IsNumberNext => Reader.Peek(Reader.Peek() is '+' or '-' ? 1 : 0) is >= '0' and <= '9';

    /// <summary>Reads what follows <c>\g</c>, <c>\k</c> or the first digit of <c>\12</c>; null if that is no reference.</summary>
    public ReferenceNode? ReadEscape(int letter)
    {
        int open = Reader.Peek();
        switch (letter)
        {
            case 'k' when open is '<' or '\'' or '{' && context.Syntax.Has(NamedBackreference):
                return ReadBackreference(PcreNames.CloseOf(Reader.Next()), mayBeNumber: false);
            case 'g' when open is '<' or '\'' && context.Syntax.Has(SubexpressionCall):
                return ReadCall(PcreNames.CloseOf(Reader.Next()), mayBeNumber: true);
            case 'g' when context.Syntax.Has(NumberedBackreference):
                return Reader.TrySkip('{') ? ReadBackreference('}', mayBeNumber: true)
                    : IsNumberNext ? Backreference(null, ReadNumber(lowest: 1))
                    : throw Reader.Error(SyntaxError.BadBackreference, start);
            case >= '1' and <= '9' when context.Syntax.Has(NumberedBackreference):
                // Beyond 9 and the groups so far, digits that can be octal are.
                Reader.Position--;
                long number = Reader.ReadNumber(Digits.Decimal);
                return number < 10 || letter >= '8' || number <= groups.Count ? Backreference(null, Checked(number, lowest: 1)) : null;
            default:
                return null;
        }
    }

    public ReferenceNode ReadBackreference(int close, bool mayBeNumber)
    {
        (string? name, int number) = ReadTarget(close, mayBeNumber, lowest: 1);
        return Backreference(name, number);
    }

    public ReferenceNode ReadCall(int close, bool mayBeNumber)
    {
        if (close == ')')
        {
            RefuseReturnedGroups();
        }

        (string? name, int number) = ReadTarget(close, mayBeNumber, lowest: 0);
        return Call(name, number);
    }

    public ReferenceNode Call(string? name, int number)
    {
        SourceSpan span = Reader.SpanFrom(start);
        return groups.Refer(name, number, target => new SubexpressionCallNode(span, target));
    }

    /// <summary>Reads a name or a number, and the delimiter after it.</summary>
    public (string? Name, int Number) ReadTarget(int close, bool mayBeNumber, int lowest)
    {
        if (close == '}')
        {
            PcreNames.SkipBlanks(Reader);
        }

        if (!mayBeNumber || !IsNumberNext)
        {
            return (PcreNames.ReadName(Reader, close, start), 0);
        }

        int number = ReadNumber(lowest);
        return PcreNames.TryClose(Reader, close) ? (null, number) : throw Reader.Error(PcreError.UnclosedName, start);
    }

    /// <summary>Refuses <c>(?1(2,3))</c>, a call that keeps some of its captures.</summary>
    private void RefuseReturnedGroups()
    {
        int ahead = 0;
        while (PatternReader.IsAsciiWord(Reader.Peek(ahead)) || Reader.Peek(ahead) is '+' or '-')
        {
            ahead++;
        }

        if (Reader.Peek(ahead) == '(')
        {
            throw Reader.Error(PcreError.CallThatReturnsGroups, start);
        }
    }

    private ReferenceNode Backreference(string? name, int number)
    {
        (SourceSpan span, bool ignoresCase) = (Reader.SpanFrom(start), context.IgnoresCase);
        return groups.Refer(name, number, target => new BackreferenceNode(span, target, ignoresCase));
    }

    private int ReadNumber(int lowest)
    {
        int sign = Reader.TrySkip('+') ? 1 : Reader.TrySkip('-') ? -1 : 0;
        int number = Checked(Reader.ReadNumber(Digits.Decimal), sign == 0 ? lowest : 1);
        return sign == 0 ? number : Checked(sign > 0 ? groups.Count + number : groups.Count + 1 - number, lowest: 1);
    }

    private int Checked(long number, int lowest) =>
        number >= lowest && number <= MaxNumber ? (int)number : throw Reader.Error(SyntaxError.BadBackreference, start);
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads Oniguruma's <c>\x{41}</c>, <c>\o{101 102}</c> and, in a class, <c>\x{41-5A 61}</c>, a token at a time.</summary>
/// <remarks>While the brace is open, <see cref="ParseContext.SequenceRadix"/> holds the base and the lexers come back here.</remarks>
internal static class CodePointSequence
{
    private const int MaxHexDigits = 8;
    private const int MaxOctalDigits = 11;

    /// <summary>Keeps a written value among the codes, below the one that stands for a broken character.</summary>
    public static int Clamp(long code) => (int)Math.Min(code, CodePoint.Invalid - 1);

    /// <summary>Reads the brace and the first code; <see langword="null"/>, with nothing read, when no digit follows the brace.</summary>
    public static Token? Begin(ParseContext context, int radix, bool inClass)
    {
        if (Digits.ValueOf(context.Reader.Peek(1)) >= radix)
        {
            return null;
        }

        context.Reader.Position++;
        context.SequenceRadix = radix;
        return Continue(context, inClass);
    }

    public static Token Continue(ParseContext context, bool inClass)
    {
        (PatternReader reader, int radix) = (context.Reader, context.SequenceRadix);
        int start = reader.Position;
        bool isAfterDash = reader[start - 1] == '-';
        while (reader.Peek() is ' ' or '\n')
        {
            reader.Position++;
        }

        if (inClass && !isAfterDash && reader.TrySkip('-'))
        {
            return new(TokenKind.Dash);
        }

        int first = reader.Position;
        long code = reader.ReadNumber(radix, radix == Digits.Hex ? MaxHexDigits : MaxOctalDigits);
        if (Digits.ValueOf(reader.Peek()) < radix)
        {
            throw reader.Error(SyntaxError.TooManyDigits, first);
        }

        if (reader.Position == first || code > uint.MaxValue || (isAfterDash && IsBeforeDash(reader)))
        {
            throw reader.Error(SyntaxError.BadCodePoint, start);
        }

        context.SequenceRadix = reader.TrySkip('}') ? 0 : radix;
        return Token.Character(Clamp(code));
    }

    private static bool IsBeforeDash(PatternReader reader)
    {
        int ahead = 0;
        while (reader.Peek(ahead) is ' ' or '\n')
        {
            ahead++;
        }

        return reader.Peek(ahead) == '-';
    }
}

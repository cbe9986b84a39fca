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
    public static Token? Begin(ParseContext context, int radix)
    {
        if (Digits.ValueOf(context.Reader.Peek(1)) >= radix)
        {
            return null;
        }

        context.Reader.Position++;
        context.SequenceRadix = radix;
        return ReadCode(context, mayPadEnd: false);
    }

    public static Token Continue(ParseContext context, bool inClass)
    {
        PatternReader reader = context.Reader;
        if (inClass && reader[reader.Position - 1] != '-' && reader.TrySkip('-'))
        {
            return new(TokenKind.Dash);
        }

        SkipSpace(reader);
        return ReadCode(context, mayPadEnd: true);
    }

    /// <summary>Reads a code and the space after it, and the closing brace if that is next.</summary>
    private static Token ReadCode(ParseContext context, bool mayPadEnd)
    {
        (PatternReader reader, int radix) = (context.Reader, context.SequenceRadix);
        int start = reader.Position;
        long code = reader.ReadNumber(radix, radix == Digits.Hex ? MaxHexDigits : MaxOctalDigits);
        if (Digits.ValueOf(reader.Peek()) < radix)
        {
            throw reader.Error(SyntaxError.TooManyDigits, start);
        }

        if (reader.Position == start || code > uint.MaxValue || (SkipSpace(reader) && !mayPadEnd && reader.Peek() == '}'))
        {
            throw reader.Error(SyntaxError.BadCodePoint, start);
        }

        context.SequenceRadix = reader.TrySkip('}') ? 0 : radix;
        return Token.Character(Clamp(code));
    }

    private static bool SkipSpace(PatternReader reader)
    {
        int start = reader.Position;
        while (reader.Peek() is ' ' or '\n')
        {
            reader.Position++;
        }

        return reader.Position > start;
    }
}

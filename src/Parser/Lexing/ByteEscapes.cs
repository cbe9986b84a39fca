using System.Buffers.Binary;
using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Reads a character that is given as its bytes, in hex or octal: <c>\xC3\xA9</c>, <c>\303\251</c>.</summary>
internal static class ByteEscapes
{
    private const int MaxCharacterWidth = 4;
    private const int LastLeadByte = 0xF4;

    /// <summary>Reads the rest of such a character, given the character after its first backslash, if that starts one.</summary>
    public static Token? TryRead(ParseContext context, int first, int start, bool inClass)
    {
        if (TryReadByte(context, first, start) is not { } lead)
        {
            return null;
        }

        if (context.HasUtf16Escapes)
        {
            return Token.Character(ReadUtf16(context, lead, isHex: first == 'x', start, inClass));
        }

        (RubyEncoding encoding, bool joinsBytes) = (context.Reader.Encoding, context.Syntax.Rules.JoinsByteEscapes);
        if (!joinsBytes && encoding == RubyEncoding.Utf8 && (lead > LastLeadByte || (inClass && lead is >= 0x80 and < 0xC0)))
        {
            return new(TokenKind.StrayByte, lead);
        }

        int code = ReadCharacter(context, lead, isHex: first == 'x', start, inClass);
        return !inClass && encoding.IsUnicode && code is > CodePoint.MaxUnicode or (>= 0xD800 and <= 0xDFFF)
            ? new Token(TokenKind.StrayByte, lead)
            : new Token(joinsBytes ? TokenKind.ByteCharacter : TokenKind.Character, code);
    }

    private static byte? TryReadByte(ParseContext context, int first, int start)
    {
        PatternReader reader = context.Reader;
        if (first == 'x' && context.Syntax.Has(SyntaxOperators.HexEscape) && !reader.AtEnd)
        {
            return (byte)reader.ReadNumber(Digits.Hex, 2);
        }

        if (first is < '0' or > '7' || !context.Syntax.Has(SyntaxOperators.OctalEscape))
        {
            return null;
        }

        reader.Position--;
        long value = reader.ReadNumber(Digits.Octal, 3);
        return value <= byte.MaxValue ? (byte)value : throw reader.Error(SyntaxError.NumberTooBig, start);
    }

    private static int ReadCharacter(ParseContext context, byte lead, bool isHex, int start, bool inClass)
    {
        RubyEncoding encoding = context.Reader.Encoding;
        if (encoding.MaxWidth == 1 || (lead < CodePoint.AsciiLimit && encoding.MinWidth == 1))
        {
            return lead;
        }

        Span<byte> bytes = stackalloc byte[MaxCharacterWidth];
        bytes[0] = lead;
        for (int count = 1; ; count++)
        {
            int code = encoding.Read(bytes[..count], 0).Code;
            if (code != CodePoint.Invalid)
            {
                return code;
            }

            if (count == bytes.Length)
            {
                // Ruby takes any four bytes for a character of UTF-32, even those that no valid text holds.
                return context.Syntax.Rules.JoinsByteEscapes && encoding.MinWidth == bytes.Length
                    ? CodeOfUnit(bytes, encoding)
                    : throw context.Reader.Error(SyntaxError.BadCodePoint, start);
            }

            bytes[count] = TryReadTrailByte(context, isHex, start, inClass) ??
                throw context.Reader.Error(SyntaxError.ShortByteSequence, start);
        }
    }

    /// <summary>Reads a character of UTF-16LE. A byte alone, which Oniguruma refuses, is the character of that code.</summary>
    private static int ReadUtf16(ParseContext context, byte lead, bool isHex, int start, bool inClass)
    {
        int position = context.Reader.Position;
        if (TryReadTrailByte(context, isHex, start, inClass) is not { } trail)
        {
            context.Reader.Position = position;
            return lead;
        }

        char unit = (char)(lead | (trail << 8));
        position = context.Reader.Position;
        if (char.IsHighSurrogate(unit) && TryReadTrailByte(context, isHex, start, inClass) is { } third &&
            TryReadTrailByte(context, isHex, start, inClass) is { } fourth && char.IsLowSurrogate((char)(fourth << 8)))
        {
            return char.ConvertToUtf32(unit, (char)(third | (fourth << 8)));
        }

        context.Reader.Position = position;
        return unit;
    }

    private static byte? TryReadTrailByte(ParseContext context, bool isHex, int start, bool inClass)
    {
        PatternReader reader = context.Reader;
        int escape = reader.Position;
        if (!reader.TrySkip(context.Escape))
        {
            return null;
        }

        int first = reader.Next();
        if (context.HasUtf16Escapes && first == 'x' && reader.Peek() == '{')
        {
            return null;
        }

        if (!inClass && first is >= '1' and <= '7' && References.TryReadBareNumber(context, escape) is not null)
        {
            return null;
        }

        if (TryReadByte(context, first, start) is { } trail)
        {
            // In a class, the bytes of one character are all in hex or all in octal. Elsewhere they may be mixed.
            return !inClass || isHex == (first == 'x') ? trail : null;
        }

        // Ruby reads the next escape before it sees that the character is unfinished, so a fault there is reported first.
        if (context.Syntax.Rules.JoinsByteEscapes && first is not ('p' or 'P'))
        {
            reader.Position = escape;
            Action readToken = inClass ? new ClassLexer(context).Advance : new Lexer(context).Advance;
            readToken();
        }

        return null;
    }

    private static int CodeOfUnit(ReadOnlySpan<byte> unit, RubyEncoding encoding)
    {
        bool isBigEndian = encoding.Name == "UTF-32BE";
        uint code = isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(unit) : BinaryPrimitives.ReadUInt32LittleEndian(unit);
        return (int)Math.Min(code, CodePoint.MaxUnicode + 1);
    }
}

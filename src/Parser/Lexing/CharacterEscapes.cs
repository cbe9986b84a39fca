using System.Buffers.Binary;
using RubyRegex.Text;
using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Reads the escapes that stand for one character, in classes and outside them.</summary>
internal static class CharacterEscapes
{
    private const int MaxCharacterWidth = 4;
    private const int Delete = 0x7F;
    private const int ControlMask = 0x9F;
    private const int MetaBit = 0x80;
    private const int LastLeadByte = 0xF4;

    public static int? ControlCharacter(int letter) => letter switch
    {
        'n' => '\n',
        't' => '\t',
        'r' => '\r',
        'f' => '\f',
        'v' => '\v',
        'a' => '\a',
        'b' => '\b',
        'e' => '\e',
        _ => null,
    };

    /// <summary>Reads the rest of an escape, given the character after its backslash.</summary>
    public static Token Read(ParseContext context, int first, int start, bool inClass)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        if (first is 'x' or 'o' && reader.Peek() == '{' && syntax.Has(first == 'x' ? BracedHexEscape : BracedOctalEscape))
        {
            return CodePointSequence.Begin(context, first == 'x' ? Digits.Hex : Digits.Octal) ?? Token.Character(first);
        }

        if (TryReadByte(context, first, start) is { } lead)
        {
            if (!syntax.IsRuby && reader.Encoding == RubyEncoding.Utf8 && (lead > LastLeadByte || (inClass && lead is >= 0x80 and < 0xC0)))
            {
                return new(TokenKind.StrayByte, lead);
            }

            int code = ReadCharacterOfBytes(context, lead, start, mustBeHex: inClass ? first == 'x' : null);
            if (!inClass && reader.Encoding.IsUnicode && code is > CodePoint.MaxUnicode or (>= 0xD800 and <= 0xDFFF))
            {
                return new(TokenKind.StrayByte, lead);
            }

            return new(syntax.IsRuby ? TokenKind.ByteCharacter : TokenKind.Character, code);
        }

        return Token.Character(first switch
        {
            // Ruby's first pass has dealt with \u, except in UTF-16 and UTF-32, where it is no escape.
            'u' when syntax.Has(UnicodeEscape) && !syntax.IsRuby && !reader.AtEnd => ReadFixedHex(reader, 4, start),
            'U' when syntax.Has(SyntaxBehaviors.PythonEscapes) && !reader.AtEnd => ReadFixedHex(reader, 8, start),
            'x' or 'u' or 'o' => first,
            _ => ReadPrefixed(context, first, start),
        });
    }

    private static int ReadFixedHex(PatternReader reader, int digitCount, int start)
    {
        int before = reader.Position;
        long code = reader.ReadNumber(Digits.Hex, digitCount);
        return reader.Position - before == digitCount ? CodePointSequence.Clamp(code) : throw reader.Error(SyntaxError.TooFewDigits, start);
    }

    private static byte? TryReadByte(ParseContext context, int first, int start)
    {
        PatternReader reader = context.Reader;
        if (first == 'x' && context.Syntax.Has(HexEscape))
        {
            return (byte)reader.ReadNumber(Digits.Hex, 2);
        }

        if (first is < '0' or > '7' || !context.Syntax.Has(OctalEscape))
        {
            return null;
        }

        reader.Position--;
        long value = reader.ReadNumber(Digits.Octal, 3);
        return value <= byte.MaxValue ? (byte)value : throw reader.Error(SyntaxError.NumberTooBig, start);
    }

    /// <remarks>In a class, the bytes of one character are all in hex or all in octal. Elsewhere they may be mixed.</remarks>
    private static int ReadCharacterOfBytes(ParseContext context, byte lead, int start, bool? mustBeHex)
    {
        PatternReader reader = context.Reader;
        RubyEncoding encoding = reader.Encoding;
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
                return context.Syntax.IsRuby && encoding.MinWidth == bytes.Length
                    ? CodeOfUnit(bytes, encoding)
                    : throw reader.Error(SyntaxError.BadCodePoint, start);
            }

            bool goesOn = reader.TrySkip(context.Escape) && (mustBeHex is null || mustBeHex == (reader.Peek() == 'x'));
            bytes[count] = (goesOn ? TryReadByte(context, reader.Next(), start) : null) ??
                throw reader.Error(SyntaxError.ShortByteSequence, start);
        }
    }

    private static int CodeOfUnit(ReadOnlySpan<byte> unit, RubyEncoding encoding)
    {
        bool isBigEndian = encoding.Name == "UTF-32BE";
        uint code = isBigEndian ? BinaryPrimitives.ReadUInt32BigEndian(unit) : BinaryPrimitives.ReadUInt32LittleEndian(unit);
        return (int)Math.Min(code, CodePoint.MaxUnicode + 1);
    }

    /// <summary>Reads any chain of <c>\M-</c>, <c>\C-</c> and <c>\c</c>, and the character that they apply to.</summary>
    private static int ReadPrefixed(ParseContext context, int code, int start)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        (int keptBits, int addedBits) = (-1, 0);
        while (syntax.Has(code switch { 'M' => MetaEscape, 'C' => DashedControlEscape, 'c' => ControlEscape, _ => None }))
        {
            bool isMeta = code == 'M';
            if (code != 'c' && !reader.AtEnd && !reader.TrySkip('-'))
            {
                throw reader.Error(isMeta ? SyntaxError.BadMetaCode : SyntaxError.BadControlCode, start);
            }

            code = reader.AtEnd ? throw reader.Error(isMeta ? SyntaxError.EndAtMeta : SyntaxError.EndAtControl, start) : reader.Next();
            if (!isMeta && code == '?')
            {
                return (Delete & keptBits) | addedBits;
            }

            keptBits &= isMeta ? byte.MaxValue : ControlMask;
            addedBits |= isMeta ? MetaBit : 0;
            if (code != context.Escape)
            {
                return (code & keptBits) | addedBits;
            }

            code = reader.AtEnd ? throw reader.Error(SyntaxError.EndAtEscape, start) : reader.Next();
        }

        return (Unescape(context, code) & keptBits) | addedBits;
    }

    private static int Unescape(ParseContext context, int code)
    {
        RegexpSyntax syntax = context.Syntax;
        if (syntax.Has(ControlCharacterEscapes) && (code != 'v' || syntax.Has(VerticalTabEscape)) && ControlCharacter(code) is { } control)
        {
            return control;
        }

        if (syntax.IsRuby && code is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'))
        {
            context.Warnings?.Add($@"Unknown escape \{(char)code} is ignored");
        }

        return code;
    }
}

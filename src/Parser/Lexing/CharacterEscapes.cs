using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>Reads the escapes that stand for one character, in classes and outside them.</summary>
internal static class CharacterEscapes
{
    private const int Delete = 0x7F;
    private const int ControlMask = 0x9F;
    private const int MetaBit = 0x80;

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
        Token token = ReadOne(context, first, start, inClass);
        return token.Code is >= 0xD800 and < 0xDC00 && !inClass && context.HasUtf16Escapes ? WithLowSurrogate(context, token) : token;
    }

    private static Token WithLowSurrogate(ParseContext context, Token high)
    {
        PatternReader reader = context.Reader;
        (int position, int radix) = (reader.Position, context.SequenceRadix);
        Token next = radix != 0 ? CodePointSequence.Continue(context, inClass: false)
            : reader.TrySkip(context.Escape) && reader.Peek() is 'u' or 'x' or 'o'
                ? ReadOne(context, reader.Next(), position, inClass: false)
            : default;
        if (next.Code is >= 0xDC00 and <= 0xDFFF)
        {
            return Token.Character(char.ConvertToUtf32((char)high.Code, (char)next.Code));
        }

        (reader.Position, context.SequenceRadix) = (position, radix);
        return high;
    }

    private static Token ReadOne(ParseContext context, int first, int start, bool inClass)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        if (first is 'x' or 'o' && reader.Peek() == '{' && syntax.Has(first == 'x' ? BracedHexEscape : BracedOctalEscape))
        {
            return CodePointSequence.Begin(context, first == 'x' ? Digits.Hex : Digits.Octal) ?? Token.Character(first);
        }

        return ByteEscapes.TryRead(context, first, start, inClass) ?? Token.Character(first switch
        {
            // Ruby's first pass has dealt with \u, except in UTF-16 and UTF-32, where it is no escape.
            'u' when syntax.Has(UnicodeEscape) && !syntax.Rules.HasFirstPass && !reader.AtEnd => ReadFixedHex(reader, 4, start),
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

        return (Unescape(context, code, start) & keptBits) | addedBits;
    }

    private static int Unescape(ParseContext context, int code, int start)
    {
        RegexpSyntax syntax = context.Syntax;
        if (syntax.Has(ControlCharacterEscapes) && (code != 'v' || syntax.Has(VerticalTabEscape)) && ControlCharacter(code) is { } control)
        {
            return control;
        }

        if (syntax.Rules.GivesVerboseWarnings && code is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z'))
        {
            context.Warnings?.Add($@"Unknown escape \{(char)code} is ignored", context.Reader.SpanFrom(start));
        }

        return code;
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>PCRE's escapes for one character, which are the same inside and outside a class.</summary>
internal static class PcreEscapes
{
    /// <summary>Skips an <c>\E</c> that ends no quotation, or a <c>\Q</c> that quotes nothing.</summary>
    public static bool TrySkipEmptyQuote(PatternReader reader)
    {
        bool isEmpty = reader.Peek() == '\\' && (reader.Peek(1), reader.Peek(2), reader.Peek(3)) is
            ('E', _, _) or ('Q', '\\', 'E') or ('Q', PatternReader.End, _);
        reader.Position += isEmpty ? 2 : 0;
        return isEmpty;
    }

    /// <summary>Reads what follows a backslash that stands at <paramref name="start"/>.</summary>
    public static int ReadCharacter(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        if (Digits.ValueOf(reader.Peek()) < Digits.Octal)
        {
            return Checked(reader, reader.ReadNumber(Digits.Octal, maxDigits: 3), start);
        }

        int letter = reader.Next();
        return letter switch
        {
            PatternReader.End => throw reader.Error(SyntaxError.EndAtEscape, start),
            'a' => '\a',
            'e' => '\e',
            'f' => '\f',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'c' => reader.Next() is >= ' ' and <= '~' and int code
                ? (code is >= 'a' and <= 'z' ? code - 'a' + 'A' : code) ^ 0x40
                : throw reader.Error(PcreError.BadControlEscape, start),
            'x' when reader.TrySkip('{') => ReadBraced(reader, Digits.Hex, start),
            'x' => Digits.ValueOf(reader.Peek()) < Digits.Hex || context.ReadsAsPcre1042()
                ? (int)reader.ReadNumber(Digits.Hex, maxDigits: 2)
                : throw reader.Error(PcreError.BareHexEscape, start),
            'o' when reader.TrySkip('{') => ReadBraced(reader, Digits.Octal, start),
            'N' when reader.TrySkip('{') => ReadNamed(reader, start),
            (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') => throw reader.Error(PcreError.UnknownEscape(letter), start),
            _ => letter,
        };
    }

    private static int ReadNamed(PatternReader reader, int start)
    {
        PcreNames.SkipBlanks(reader);
        return reader.TrySkip('U') && reader.TrySkip('+')
            ? ReadBraced(reader, Digits.Hex, start)
            : throw reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidEscape, @"\N{name}"), start);
    }

    private static int ReadBraced(PatternReader reader, int radix, int start)
    {
        PcreNames.SkipBlanks(reader);
        int before = reader.Position;
        long code = reader.ReadNumber(radix);
        return reader.Position > before && PcreNames.TryClose(reader, '}')
            ? Checked(reader, code, start)
            : throw reader.Error(PcreError.BadBracedCode, start);
    }

    private static int Checked(PatternReader reader, long code, int start)
    {
        bool exists = reader.Encoding.IsUnicode
            ? code is <= CodePoint.MaxUnicode and not (>= 0xD800 and <= 0xDFFF)
            : code < Math.Min(1L << (8 * reader.Encoding.MaxWidth), CodePoint.Invalid);
        return exists ? (int)code : throw reader.Error(SyntaxError.BadCodePoint, start);
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The sets that PCRE's escapes, POSIX brackets and properties stand for. None depends on case.</summary>
internal static class PcreSets
{
    private const string Categories =
        " c cc cf cn co cs l lc ll lm lo lt lu m mc me mn n nd nl no p pc pd pe pf pi po ps s sc sk sm so z zl zp zs ";

    private static readonly string[] BracketNames =
        ["alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit", "word"];

    private static readonly CodePointSet?[] UnicodeClasses = new CodePointSet?[BracketNames.Length];

    private static CodePointSet Horizontal => field ??= CodePointSet.FromEdges(
        [9, 10, 0x20, 0x21, 0xA0, 0xA1, 0x1680, 0x1681, 0x180E, 0x180F, 0x2000, 0x200B, 0x202F, 0x2030, 0x205F, 0x2060, 0x3000, 0x3001]);

    private static CodePointSet Vertical => field ??= NewlineConvention.Any.Singles(RubyEncoding.Utf8);

    /// <summary>A class beyond ASCII, as <c>UCP</c> defines it.</summary>
    public static CodePointSet Extended(PosixClass type, RubyEncoding encoding) =>
        HasUnicodeCodes(encoding) ? UnicodeClasses[(int)type] ??= BuildMeter.Unmetered(() => Define(type)) : encoding.Class(type);

    public static bool IsLetterOrDigit(int code, RubyEncoding encoding) =>
        code >= CodePoint.AsciiLimit && encoding.IsUnicode && (Category("l").Contains(code) || Category("nd").Contains(code));

    /// <summary>Reads what follows a backslash, if that stands for a set.</summary>
    public static PropertyNode? TryReadEscape(ParseContext context, int start)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        int letter = reader.Peek();
        if (letter is 'p' or 'P' && syntax.Has(SyntaxOperators.Property))
        {
            return ReadProperty(reader, start);
        }

        bool isUnicode = HasUnicodeCodes(reader.Encoding);
        (string name, CodePointSet? members) = letter switch
        {
            'd' or 'D' when syntax.Has(SyntaxOperators.DigitType) => ("digit", Class(context, PosixClass.Digit)),
            's' or 'S' when syntax.Has(SyntaxOperators.SpaceType) => ("space", Class(context, PosixClass.Space)),
            'w' or 'W' when syntax.Has(SyntaxOperators.WordType) => ("word", Class(context, PosixClass.Word)),
            'h' or 'H' => ("horizontal space", isUnicode ? Horizontal : AsciiClasses.Of(PosixClass.Blank)),
            'v' or 'V' => ("vertical space", isUnicode ? Vertical : CodePointSet.Range('\n', '\r')),
            _ => ("", null),
        };
        reader.Position += members is null ? 0 : 1;
        return members is null ? null : new(reader.SpanFrom(start), name, members, negated: letter < 'a', ignoreCase: false);
    }

    /// <summary>The members of <c>[:name:]</c>; null for a name that PCRE lacks.</summary>
    public static CodePointSet? Bracket(ParseContext context, string name)
    {
        var type = (PosixClass)Array.IndexOf(BracketNames, name);
        bool isCaseless = type is PosixClass.Lower or PosixClass.Upper && context.IgnoresCase && IsAscii(context, type);
        return type < 0 ? null : Class(context, isCaseless ? PosixClass.Alpha : type);
    }

    // Without UTF, PCRE takes a byte for the code point of that number.
    private static bool HasUnicodeCodes(RubyEncoding encoding) => encoding.IsUnicode || encoding == RubyEncoding.Binary;

    private static bool IsAscii(ParseContext context, PosixClass type) =>
        !context.Has(RegexpOptions.UnicodeProperties) || context.IsAsciiOnly(type);

    private static CodePointSet Class(ParseContext context, PosixClass type) =>
        IsAscii(context, type) ? AsciiClasses.Of(type) : Extended(type, context.Reader.Encoding);

    private static CodePointSet Define(PosixClass type) => type switch
    {
        PosixClass.Alnum => Category("l").Union(Category("n")),
        PosixClass.Alpha => Category("l"),
        PosixClass.Blank => Horizontal,
        PosixClass.Cntrl => Category("cc"),
        PosixClass.Digit => Category("nd"),
        PosixClass.Graph => Define(PosixClass.Print).Except(Category("zs")).Except(CodePointSet.Of(0x180E)),
        PosixClass.Lower => Category("ll"),
        PosixClass.Print => CodePointSet.Range(0, CodePoint.MaxUnicode).Except(Category("c")).Union(Category("cf"))
            .Except(CodePointSet.FromEdges([0x61C, 0x61D, 0x2028, 0x202A, 0x2066, 0x206A])),
        PosixClass.Punct => Category("p").Union(AsciiClasses.Of(type)),
        PosixClass.Space => Category("z").Union(Horizontal).Union(Vertical),
        PosixClass.Upper => Category("lu"),
        PosixClass.Word => Define(PosixClass.Alnum).Union(CodePointSet.Of('_')),
        _ => AsciiClasses.Of(type),
    };

    private static PropertyNode ReadProperty(PatternReader reader, int start)
    {
        bool negated = reader.Next() == 'P';
        bool isBraced = reader.TrySkip('{');
        negated ^= isBraced && reader.TrySkip('^');
        int first = reader.Position;
        if (isBraced ? !PcreNames.TrySkipPast(reader, '}') : (reader.Next() | 0x20) is not (>= 'a' and <= 'z'))
        {
            throw reader.Error(PcreError.MalformedProperty, start);
        }

        int end = reader.Position - (isBraced ? 1 : 0);
        string name = reader.Text(first, end);
        CodePointSet members = (HasUnicodeCodes(reader.Encoding) ? Property(name) : reader.Encoding.Property(name)) ??
            throw reader.Error(SyntaxError.UnknownPropertyName(reader.Quote(first, end)), start);
        return new(reader.SpanFrom(start), name, members, negated, ignoreCase: false);
    }

    private static CodePointSet? Property(string written)
    {
        string name = string.Concat(written.Where(static letter => letter is not (' ' or '-' or '_' or (>= '\t' and <= '\r')))
            .Select(static letter => letter is >= 'A' and <= 'Z' ? (char)(letter | 0x20) : letter));
        return name.Split(':', '=') switch
        {
            _ when !name.All(static letter => letter is (>= 'a' and <= 'z') or ':' or '=' or '&') => null,
            ["any"] => CodePointSet.All,
            ["l&"] => Category("lc"),
            ["xan"] => Extended(PosixClass.Alnum, RubyEncoding.Utf8),
            ["xps" or "xsp"] => Extended(PosixClass.Space, RubyEncoding.Utf8),
            ["xwd"] => Extended(PosixClass.Word, RubyEncoding.Utf8),
            ["xuc"] => CodePointSet.FromEdges(['$', '%', '@', 'A', '`', 'a', 0xA0, 0xD800, 0xE000, CodePoint.MaxUnicode + 1]),
            [_] when Categories.Contains($" {name} ") => Category(name),

            // A script's name alone stands for every character that the script uses, not only those that are its own.
            [_] => Find(":scx=", name) ?? Find(":binary=", name) ??
                (name is ['b', 'i', 'd', 'i', ..] ? Find(":bidi=", name.Substring(4)) : null),
            ["sc" or "script", string script] => Find(":scx=", script) is null ? null : Find("", script),
            ["scx" or "scriptextensions", string script] => Find(":scx=", script),
            ["bc" or "bidiclass", string value] => Find(":bidi=", value),
            _ => null,
        };
    }

    private static CodePointSet? Find(string kind, string name) => CharacterData.Unicode.Find(kind + name);

    private static CodePointSet Category(string name) => CharacterData.Unicode.Set(name);
}

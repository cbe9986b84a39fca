using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The sets that PCRE's escapes, POSIX brackets and properties stand for.</summary>
internal static class PcreSets
{
    private const string Categories =
        " c cc cf cn co cs l lc ll lm lo lt lu m mc me mn n nd nl no p pc pd pe pf pi po ps s sc sk sm so z zl zp zs ";

    private static readonly string[] BracketNames =
        ["alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "xdigit", "word"];

    private static readonly CodePointSet?[] UnicodeClasses = new CodePointSet?[BracketNames.Length];

    private static CodePointSet Horizontal => field ??= BuildMeter.Unmetered(static () => CodePointSet.FromEdges(
        [9, 10, 0x20, 0x21, 0xA0, 0xA1, 0x1680, 0x1681, 0x180E, 0x180F, 0x2000, 0x200B, 0x202F, 0x2030, 0x205F, 0x2060, 0x3000, 0x3001]));

    private static CodePointSet Vertical => field ??= BuildMeter.Unmetered(static () => NewlineConvention.Any.Singles(RubyEncoding.Utf8));

    private static CodePointSet WordOf1042 =>
        field ??= BuildMeter.Unmetered(static () => Define(PosixClass.Alnum).Union(CodePointSet.Of('_')));

    /// <summary>A class beyond ASCII, as <c>UCP</c> defines it.</summary>
    public static CodePointSet Extended(PosixClass type, RubyEncoding encoding, RegexpSyntax syntax) =>
        !HasUnicodeCodes(encoding) ? encoding.Class(type)
        : type == PosixClass.Word && syntax.Has(SyntaxBehaviors.Pcre1042) ? WordOf1042
        : UnicodeClasses[(int)type] ??= BuildMeter.Unmetered(() => Define(type));

    public static CaseFolding FoldingOf(RubyEncoding encoding, RegexpOptions options) =>
        ((options & RegexpOptions.IgnoreCaseIsAscii) != 0 ? RubyEncoding.UsAscii : encoding).CaseFolding;

    /// <summary>
    /// The members of a class or an escape. Only characters and ranges are folded: <c>(?i)[\p{Greek}]</c> lacks <c>µ</c>.
    /// </summary>
    public static CodePointSet MembersOf(SyntaxNode node, RubyEncoding encoding, RegexpOptions options) => ClassMembers.Of(
        node,
        encoding,
        node is CharacterClassNode { IgnoreCase: true } && FoldingOf(encoding, options) is var folding
            ? member => member is CharacterRangeNode range ? folding.Close(CodePointSet.Range(range.First, range.Last)) : null
            : null);

    public static WordBoundaryNode Boundary(ParseContext context, SourceSpan span, WordBoundaryType type)
    {
        bool isAscii = IsAscii(context, PosixClass.Word, PcreOptionLetters.AsciiWordEscape);
        context.DependsOnPcreRelease |= !isAscii;
        return new(span, type, isAscii);
    }

    public static bool IsLetterOrDigit(int code, RubyEncoding encoding) =>
        code >= CodePoint.AsciiLimit && encoding.IsUnicode && (Category("l").Contains(code) || Category("nd").Contains(code));

    /// <summary>Reads what follows a backslash, if that stands for a set.</summary>
    public static PropertyNode? TryReadEscape(ParseContext context, int start)
    {
        (PatternReader reader, RegexpSyntax syntax) = (context.Reader, context.Syntax);
        int letter = reader.Peek();
        if (letter is 'p' or 'P' && syntax.Has(SyntaxOperators.Property))
        {
            return ReadProperty(context, start);
        }

        bool isUnicode = HasUnicodeCodes(reader.Encoding);
        (string name, CodePointSet? members) = letter switch
        {
            'd' or 'D' when syntax.Has(SyntaxOperators.DigitType) =>
                ("digit", Class(context, PosixClass.Digit, PcreOptionLetters.AsciiDigitEscape)),
            's' or 'S' when syntax.Has(SyntaxOperators.SpaceType) =>
                ("space", Class(context, PosixClass.Space, PcreOptionLetters.AsciiSpaceEscape)),
            'w' or 'W' when syntax.Has(SyntaxOperators.WordType) =>
                ("word", Class(context, PosixClass.Word, PcreOptionLetters.AsciiWordEscape)),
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
        RegexpOptions restrictions = PcreOptionLetters.AsciiBrackets |
            (type is PosixClass.Digit or PosixClass.XDigit ? PcreOptionLetters.AsciiDigitBrackets : RegexpOptions.None);
        bool isAscii = IsAscii(context, type, restrictions);
        return type switch
        {
            < 0 => null,
            PosixClass.Lower or PosixClass.Upper when context.IgnoresCase && isAscii => AsciiClasses.Of(PosixClass.Alpha),
            PosixClass.XDigit when !isAscii && context.ReadsAsPcre1042() => AsciiClasses.Of(type),
            _ => Class(context, type, restrictions),
        };
    }

    // Without UTF, PCRE takes a byte for the code point of that number.
    private static bool HasUnicodeCodes(RubyEncoding encoding) => encoding.IsUnicode || encoding == RubyEncoding.Binary;

    private static bool IsAscii(ParseContext context, PosixClass type, RegexpOptions restrictions) =>
        !context.Has(RegexpOptions.UnicodeProperties) || context.IsAsciiOnly(type) || context.Has(restrictions);

    private static CodePointSet Class(ParseContext context, PosixClass type, RegexpOptions restrictions) =>
        IsAscii(context, type, restrictions) ? AsciiClasses.Of(type) : Extended(context, type);

    private static CodePointSet Extended(ParseContext context, PosixClass type)
    {
        context.DependsOnPcreRelease |= type == PosixClass.Word;
        return Extended(type, context.Reader.Encoding, context.Syntax);
    }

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
        PosixClass.Word => Define(PosixClass.Alnum).Union(Category("mn")).Union(Category("pc")),
        PosixClass.XDigit => AsciiClasses.Of(type).Union(CodePointSet.FromEdges([0xFF10, 0xFF1A, 0xFF21, 0xFF27, 0xFF41, 0xFF47])),
        _ => AsciiClasses.Of(type),
    };

    private static PropertyNode ReadProperty(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        bool negated = reader.Next() == 'P';
        bool isBraced = reader.TrySkip('{');
        while (isBraced && IsIgnoredInName(reader.Peek()))
        {
            reader.Position++;
        }

        negated ^= isBraced && reader.TrySkip('^');
        int first = reader.Position;
        if (isBraced ? !PcreNames.TrySkipPast(reader, '}') : (reader.Next() | 0x20) is not (>= 'a' and <= 'z'))
        {
            throw reader.Error(PcreError.MalformedProperty, start);
        }

        int end = reader.Position - (isBraced ? 1 : 0);
        string name = reader.Text(first, end);
        CodePointSet members = (HasUnicodeCodes(reader.Encoding) ? Property(context, name) : reader.Encoding.Property(name)) ??
            throw reader.Error(SyntaxError.UnknownPropertyName(reader.Quote(first, end)), start);
        return new(reader.SpanFrom(start), name, members, negated, ignoreCase: false);
    }

    private static bool IsIgnoredInName(int code) => code is ' ' or '-' or '_' or (>= '\t' and <= '\r');

    private static CodePointSet? Property(ParseContext context, string written)
    {
        string name = string.Concat(written.Where(static letter => !IsIgnoredInName(letter))
            .Select(static letter => letter is >= 'A' and <= 'Z' ? (char)(letter | 0x20) : letter));
        return name.Split(':', '=') switch
        {
            _ when !name.All(static letter => letter is (>= 'a' and <= 'z') or ':' or '=' or '&') => null,
            ["any"] => CodePointSet.All,
            ["l&"] => Category("lc"),
            ["lu" or "ll" or "lt"] when context.IgnoresCase && !context.ReadsAsPcre1042() => Category("lc"),
            ["xan"] => Extended(context, PosixClass.Alnum),
            ["xps" or "xsp"] => Extended(context, PosixClass.Space),
            ["xwd"] => Extended(context, PosixClass.Word),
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

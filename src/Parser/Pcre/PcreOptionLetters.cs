namespace RubyRegex.Syntax;

/// <summary>Reads the letters of <c>(?i-s)</c> and <c>(?^x:…)</c>.</summary>
internal static class PcreOptionLetters
{
    /// <summary><c>(?xx)</c>: spaces and tabs in classes are ignored too.</summary>
    public const RegexpOptions ExtendedClasses = (RegexpOptions)(1 << 29);

    /// <summary><c>(?aD)</c>, <c>(?aS)</c> and <c>(?aW)</c>: one escape knows only ASCII, even under <c>UCP</c>.</summary>
    public const RegexpOptions AsciiDigitEscape = (RegexpOptions)(1 << 3), AsciiSpaceEscape = (RegexpOptions)(1 << 6),
        AsciiWordEscape = (RegexpOptions)(1 << 7);

    /// <summary><c>(?aP)</c> and <c>(?aT)</c>: the same for all POSIX brackets, and for the two of digits.</summary>
    public const RegexpOptions AsciiBrackets = (RegexpOptions)(1 << 27), AsciiDigitBrackets = (RegexpOptions)(1 << 28);

    /// <summary>The options that only letters can set. They take bits to which <see cref="RegexpOptions"/> gives no name.</summary>
    public const RegexpOptions Unnamed = ExtendedClasses | AllAscii;

    private const RegexpOptions AllAscii = AsciiDigitEscape | AsciiSpaceEscape | AsciiWordEscape | AsciiBrackets | AsciiDigitBrackets;

    // PCRE's m is the absence of this option, so it is turned round while the letters are applied.
    private const RegexpOptions Inverted = RegexpOptions.Singleline;

    private const RegexpOptions Resettable = RegexpOptions.IgnoreCase | Inverted | RegexpOptions.DontCaptureGroup |
        RegexpOptions.Multiline | RegexpOptions.Extended | ExtendedClasses;

    /// <summary>Reads up to the <c>)</c> or <c>:</c>, and gives the options then in force.</summary>
    public static RegexpOptions Read(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        bool resets = reader.TrySkip('^');
        RegexpOptions on = ReadLetters(reader);
        if (reader.Peek() == 'r')
        {
            throw reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidOption, "(?r), which restricts caseless matching,"), start);
        }

        RegexpOptions off = !resets && reader.TrySkip('-') ? ReadLetters(reader) : RegexpOptions.None;
        if (reader.Peek() is not (')' or ':'))
        {
            throw reader.Error(reader.AtEnd ? SyntaxError.EndInGroup : SyntaxError.UndefinedGroupOption, start);
        }

        // One x, whether it is switched on or off, ends xx.
        RegexpOptions ended = resets ? Resettable : (on & RegexpOptions.Extended) != 0 ? ExtendedClasses : RegexpOptions.None;
        off |= (off & RegexpOptions.Extended) != 0 ? ExtendedClasses : RegexpOptions.None;
        return ((((context.Options ^ Inverted) & ~ended) | on) & ~off) ^ Inverted;
    }

    private static RegexpOptions ReadLetters(PatternReader reader)
    {
        RegexpOptions options = RegexpOptions.None;
        for (; OptionOf(reader.Peek(), reader.Peek(1)) is not RegexpOptions.None and var option; reader.Position++)
        {
            options |= option;
            reader.Position += reader.Peek() == 'a' && option != AllAscii ? 1 : 0;
        }

        return options;
    }

    private static RegexpOptions OptionOf(int letter, int next) => letter switch
    {
        'a' => next switch
        {
            'D' => AsciiDigitEscape,
            'S' => AsciiSpaceEscape,
            'W' => AsciiWordEscape,
            'P' => AsciiBrackets | AsciiDigitBrackets,
            'T' => AsciiDigitBrackets,
            _ => AllAscii,
        },
        'i' => RegexpOptions.IgnoreCase,
        'm' => Inverted,
        'n' => RegexpOptions.DontCaptureGroup,
        's' => RegexpOptions.Multiline,
        'x' => next == 'x' ? RegexpOptions.Extended | ExtendedClasses : RegexpOptions.Extended,
        'J' => RegexpOptions.DuplicateNames,
        'U' => RegexpOptions.Ungreedy,
        _ => RegexpOptions.None,
    };
}

namespace RubyRegex.Syntax;

/// <summary>Reads the letters of <c>(?i-s)</c> and <c>(?^x:…)</c>.</summary>
internal static class PcreOptionLetters
{
    // PCRE's m is the absence of this option, so it is turned round while the letters are applied.
    private const RegexpOptions Inverted = RegexpOptions.Singleline;

    private const RegexpOptions Resettable = RegexpOptions.IgnoreCase | Inverted | RegexpOptions.DontCaptureGroup |
        RegexpOptions.Multiline | RegexpOptions.Extended | PcreParser.ExtendedClasses;

    /// <summary>Reads up to the <c>)</c> or <c>:</c>, and gives the options then in force.</summary>
    public static RegexpOptions Read(ParseContext context, int start)
    {
        PatternReader reader = context.Reader;
        bool resets = reader.TrySkip('^');
        RegexpOptions on = ReadLetters(reader);
        RegexpOptions off = !resets && reader.TrySkip('-') ? ReadLetters(reader) : RegexpOptions.None;
        if (reader.Peek() is not (')' or ':'))
        {
            throw reader.Error(reader.AtEnd ? SyntaxError.EndInGroup : SyntaxError.UndefinedGroupOption, start);
        }

        // One x, whether it is switched on or off, ends xx.
        RegexpOptions ended = resets ? Resettable : (on & RegexpOptions.Extended) != 0 ? PcreParser.ExtendedClasses : RegexpOptions.None;
        off |= (off & RegexpOptions.Extended) != 0 ? PcreParser.ExtendedClasses : RegexpOptions.None;
        return ((((context.Options ^ Inverted) & ~ended) | on) & ~off) ^ Inverted;
    }

    private static RegexpOptions ReadLetters(PatternReader reader)
    {
        RegexpOptions options = RegexpOptions.None;
        for (; OptionOf(reader.Peek(), reader.Peek(1)) is not RegexpOptions.None and var option; reader.Position++)
        {
            options |= option;
        }

        return options;
    }

    private static RegexpOptions OptionOf(int letter, int next) => letter switch
    {
        'i' => RegexpOptions.IgnoreCase,
        'm' => Inverted,
        'n' => RegexpOptions.DontCaptureGroup,
        's' => RegexpOptions.Multiline,
        'x' => next == 'x' ? RegexpOptions.Extended | PcreParser.ExtendedClasses : RegexpOptions.Extended,
        'J' => RegexpOptions.DuplicateNames,
        'U' => RegexpOptions.Ungreedy,
        _ => RegexpOptions.None,
    };
}

namespace RubyRegex.Syntax;

/// <summary>Reads the letters of <c>(?imx-imx)</c> and <c>(?imx-imx:…)</c>, which each family of dialects spells its own way.</summary>
internal static class OptionLetters
{
    private const RegexpOptions WholePattern = RegexpOptions.DontCaptureGroup | RegexpOptions.IgnoreCaseIsAscii | RegexpOptions.FindLongest;
    private const RegexpOptions RubyRanges = RegexpOptions.PosixIsAscii | ParseContext.AsciiTypes;

    /// <summary>Reads up to the <c>:</c> or <c>)</c>, and gives the options then in force.</summary>
    /// <param name="context">The parse, whose reader is after the question mark.</param>
    /// <param name="start">The position of the opening parenthesis.</param>
    /// <param name="isWholePattern">Whether a letter sets an option of the whole pattern.</param>
    public static RegexpOptions Read(ParseContext context, int start, out bool isWholePattern)
    {
        PatternReader reader = context.Reader;
        (RegexpOptions options, bool isNegated) = (context.Options, false);
        isWholePattern = false;
        do
        {
            int letter = reader.Next();
            if (letter == '-')
            {
                isNegated = true;
                continue;
            }

            (RegexpOptions cleared, RegexpOptions set) = Meaning(context, letter, isNegated) ??
                throw reader.Error(letter == PatternReader.End ? SyntaxError.EndInGroup : SyntaxError.UndefinedGroupOption, start);
            options = (options & ~cleared) | set;
            isWholePattern |= (set & WholePattern) != 0;
            context.PatternOptions |= set & WholePattern;
        }
        while (reader.Peek() is not (':' or ')'));

        if (isWholePattern && !IsAtHead(reader, start))
        {
            throw reader.Error(SyntaxError.MisplacedWholePatternOption, start);
        }

        return (options & RegexpOptions.DontCaptureGroup) != 0 && (options & RegexpOptions.CaptureGroup) != 0
            ? throw reader.Error(SyntaxError.ContradictoryOptions, start)
            : options;
    }

    private static (RegexpOptions Cleared, RegexpOptions Set)? Meaning(ParseContext context, int letter, bool isNegated)
    {
        RegexpSyntax syntax = context.Syntax;
        bool isPerl = syntax.Has(SyntaxOperators.PerlOptions);
        bool isOniguruma = syntax.Has(SyntaxOperators.OnigurumaOptions);
        bool isPython = syntax.Has(SyntaxBehaviors.PythonEscapes);
        bool setsRange = syntax.Rules.HasAsciiTypes && !isNegated;
        bool setsWhole = syntax.Has(SyntaxBehaviors.WholePatternOptions) && !isNegated;
        return letter switch
        {
            'i' => Switch(RegexpOptions.IgnoreCase, !isNegated),
            'x' => Switch(RegexpOptions.Extended, !isNegated),
            's' when isPerl => Switch(RegexpOptions.Multiline, !isNegated),
            'm' when isPerl => Switch(RegexpOptions.Singleline, isNegated),
            'm' when isOniguruma || syntax.Has(SyntaxOperators.RubyOptions) => Switch(RegexpOptions.Multiline, !isNegated),
            'a' when setsRange => (RubyRanges, RegexpOptions.PosixIsAscii),
            'd' when setsRange => (RubyRanges, ParseContext.AsciiTypes),
            'u' when setsRange => (RubyRanges, RegexpOptions.None),
            'a' when isPython => Switch(RegexpOptions.PosixIsAscii, !isNegated),
            'W' when isOniguruma => Switch(RegexpOptions.WordIsAscii, !isNegated),
            'D' when isOniguruma => Switch(RegexpOptions.DigitIsAscii, !isNegated),
            'S' when isOniguruma => Switch(RegexpOptions.SpaceIsAscii, !isNegated),
            'P' when isOniguruma => Switch(RegexpOptions.PosixIsAscii, !isNegated),
            'y' when isOniguruma && !isNegated && ReadSegmentKind(context.Reader) is { } isWord =>
                Switch(RegexpOptions.TextSegmentWord, isWord),
            'C' when setsWhole => Switch(RegexpOptions.DontCaptureGroup, true),
            'I' when setsWhole => Switch(RegexpOptions.IgnoreCaseIsAscii, true),
            'L' when setsWhole => Switch(RegexpOptions.FindLongest, true),
            _ => null,
        };
    }

    private static (RegexpOptions Cleared, RegexpOptions Set) Switch(RegexpOptions option, bool on) =>
        (option, on ? option : RegexpOptions.None);

    /// <summary>Reads <c>{w}</c> or <c>{g}</c>, and gives whether it was the first.</summary>
    private static bool? ReadSegmentKind(PatternReader reader) =>
        (reader.Next(), reader.Next(), reader.Next()) is ('{', var kind and ('w' or 'g'), '}') ? kind == 'w' : null;

    /// <summary>Whether nothing but <c>(?:</c> comes before a position.</summary>
    private static bool IsAtHead(PatternReader reader, int position)
    {
        int head = 0;
        while (head < position && reader[head] == '(' && reader[head + 1] == '?' && reader[head + 2] == ':')
        {
            head += "(?:".Length;
        }

        return head == position;
    }
}

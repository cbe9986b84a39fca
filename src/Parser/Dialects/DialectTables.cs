using static RubyRegex.SyntaxBehaviors;
using static RubyRegex.SyntaxOperators;

namespace RubyRegex.Syntax;

/// <summary>What each built-in dialect knows and does.</summary>
internal static class DialectTables
{
    private const SyntaxOperators Basic = Dot | Asterisk | CharacterClass | NumberedBackreference | LineAnchors;

    private const SyntaxOperators Extended = Basic | Plus | QuestionMark | Interval | Alternation | Group | PosixBracket;

    private const SyntaxOperators Gnu = Extended | StringAnchors | MatchStartAnchor | WordType | WordBoundary | SpaceType | DigitType;

    private const SyntaxOperators Modern =
        Gnu | LazyQuantifier | ControlCharacterEscapes | ControlEscape | OctalEscape | HexEscape | GroupExtensions | Property;

    private const SyntaxOperators Named = NamedGroup | NamedBackreference | SubexpressionCall;

    private const SyntaxOperators OnigurumaExtras =
        BracedHexEscape | BracedOctalEscape | AnyCharacterEscapes | TextSegmentBoundary | ContentsCallout | NamedCallout;

    // Oniguruma gives \y and \Y to every dialect that has \n and \t.
    private const SyntaxOperators ControlAndBoundary = ControlCharacterEscapes | TextSegmentBoundary;

    private const SyntaxOperators RubyAndPerl =
        Modern | PossessiveQuantifier | PropertyNegation | Conditional | Keep | Linebreak | Absence | TextSegment;

    private const SyntaxOperators RubyLike =
        RubyAndPerl | Named | ClassSetOperations | DashedControlEscape | MetaEscape | VerticalTabEscape | UnicodeEscape | HexDigitType;

    private const SyntaxOperators PerlLike = RubyAndPerl | OnigurumaExtras | Quote | PerlOptions | PossessiveInterval;

    private const SyntaxOperators JavaAndPython = Modern | ControlAndBoundary | PerlOptions | VerticalTabEscape | UnicodeEscape;

    private const SyntaxBehaviors ExtendedBehaviors = LeadingQuantifierIsOperator | InvalidQuantifierIsError | DashAfterRangeIsLiteral;

    private const SyntaxBehaviors GnuBehaviors = ExtendedBehaviors | InvalidIntervalIsLiteral | EscapesInClass;

    private const SyntaxBehaviors NamedBehaviors = NamedGroupsDisablePlainGroups | DuplicateNames;

    private const SyntaxBehaviors RubyBehaviors =
        GnuBehaviors | NamedBehaviors | IntervalMayOmitMinimum | LookbehindAlternativesMayDiffer | FixedIntervalIsNeverLazy |
        WarnsOfUnescapedClassOperators | WarnsOfNestedQuantifiers;

    private const SyntaxBehaviors PerlBehaviors = GnuBehaviors | IsolatedOptionKeepsBranches;

    private const RegexpOptions WholeText = RegexpOptions.Singleline | RegexpOptions.Multiline;

    public static RegexpSyntax Ruby() => new("Ruby", RubyLike | RubyOptions, RubyBehaviors, DialectFamily.Ruby.Instance);

    public static RegexpSyntax Oniguruma() => new(
        "Oniguruma",
        RubyLike | OnigurumaExtras | OnigurumaOptions,
        RubyBehaviors | VariableLengthLookbehind | WholePatternOptions | RangeMayEndBeyondEncoding);

    public static RegexpSyntax Perl() => new("Perl", PerlLike, PerlBehaviors) { Options = RegexpOptions.Singleline };

    public static RegexpSyntax PerlNG() =>
        new("Perl_NG", PerlLike | Named | PerlSubexpressionCall, PerlBehaviors | NamedBehaviors) { Options = RegexpOptions.Singleline };

    public static RegexpSyntax Java() => new(
        "Java",
        JavaAndPython | Quote | PossessiveQuantifier | PossessiveInterval | ClassSetOperations,
        PerlBehaviors | LookbehindAlternativesMayDiffer | VariableLengthLookbehind)
    { Options = RegexpOptions.Singleline };

    public static RegexpSyntax Python() => new(
        "Python",
        JavaAndPython | PropertyNegation | Conditional | Keep | NamedCallout | PythonNamedGroup,
        PerlBehaviors | IntervalMayOmitMinimum | PythonEscapes)
    { Options = RegexpOptions.Singleline };

    public static RegexpSyntax PosixBasic() =>
        new("PosixBasic", Basic | EscapedInterval | EscapedGroup | PosixBracket | ControlAndBoundary, SyntaxBehaviors.None)
        { Options = WholeText };

    public static RegexpSyntax PosixExtended() =>
        new("PosixExtended", Extended | ControlAndBoundary, ExtendedBehaviors | UnmatchedCloseIsLiteral) { Options = WholeText };

    public static RegexpSyntax Grep() => new(
        "Grep",
        Basic | EscapedPlus | EscapedQuestionMark | EscapedInterval | EscapedAlternation | EscapedGroup | PosixBracket |
        WordType | WordStartAndEnd | WordBoundary,
        NegatedClassExcludesNewline | EmptyRangeIsAllowed);

    public static RegexpSyntax Emacs() => new(
        "Emacs",
        Basic | Plus | QuestionMark | EscapedInterval | EscapedAlternation | EscapedGroup | ControlAndBoundary | GnuStringAnchors,
        EmptyRangeIsAllowed);

    public static RegexpSyntax GnuRegex() => new("GnuRegex", Gnu | WordStartAndEnd, GnuBehaviors);

    public static RegexpSyntax Pcre() => new(
        "Pcre",
        Modern | Named | PossessiveQuantifier | PossessiveInterval | PropertyNegation | Conditional | Keep | Linebreak | TextSegment |
        BracedHexEscape | BracedOctalEscape | Quote | PerlOptions | PerlSubexpressionCall | PythonNamedGroup | ContentsCallout,
        PerlBehaviors | LookbehindAlternativesMayDiffer,
        DialectFamily.Pcre.Instance)
    { Options = RegexpOptions.Singleline };

    public static RegexpSyntax AsIs() =>
        new("ASIS", SyntaxOperators.None, SyntaxBehaviors.None) { MetaCharacters = new() { Escape = null } };
}

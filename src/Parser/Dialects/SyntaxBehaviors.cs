namespace RubyRegex;

/// <summary>How a dialect reads the constructs on which dialects disagree.</summary>
[Flags]
public enum SyntaxBehaviors
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary>A quantifier with nothing before it is still a quantifier, not a literal.</summary>
    LeadingQuantifierIsOperator = 1 << 0,

    /// <summary>A quantifier with nothing before it is an error, not ignored.</summary>
    InvalidQuantifierIsError = 1 << 1,

    /// <summary>A <c>)</c> that closes nothing is a literal.</summary>
    UnmatchedCloseIsLiteral = 1 << 2,

    /// <summary>A <c>{</c> that opens no interval is a literal.</summary>
    InvalidIntervalIsLiteral = 1 << 3,

    /// <summary><c>{,n}</c> means <c>{0,n}</c>.</summary>
    IntervalMayOmitMinimum = 1 << 4,

    /// <summary>A back-reference may not come before its group closes.</summary>
    StrictBackreferences = 1 << 5,

    /// <summary><c>(?&lt;=a|bc)</c> is allowed.</summary>
    LookbehindAlternativesMayDiffer = 1 << 6,

    /// <summary><c>(?&lt;=a+)</c> is allowed.</summary>
    VariableLengthLookbehind = 1 << 7,

    /// <summary>Beside a named group, plain groups do not capture.</summary>
    NamedGroupsDisablePlainGroups = 1 << 8,

    /// <summary>Several groups may share a name.</summary>
    DuplicateNames = 1 << 9,

    /// <summary><c>a{n}?</c> means <c>(?:a{n})?</c>.</summary>
    FixedIntervalIsNeverLazy = 1 << 10,

    /// <summary><c>a(?i)b|c</c> means <c>a(?i:b)|(?i:c)</c>, not <c>a(?i:b|c)</c>.</summary>
    IsolatedOptionKeepsBranches = 1 << 11,

    /// <summary><c>\U0001F600</c> is a character, <c>\Z</c> is the very end, and <c>(?a)</c> is an option.</summary>
    PythonEscapes = 1 << 12,

    /// <summary>A pattern may open with <c>(?C)</c>, <c>(?I)</c> or <c>(?L)</c>.</summary>
    WholePatternOptions = 1 << 13,

    /// <summary><c>[^a]</c> does not match a line feed.</summary>
    NegatedClassExcludesNewline = 1 << 14,

    /// <summary>The escape character works inside a class.</summary>
    EscapesInClass = 1 << 15,

    /// <summary><c>[b-a]</c> is an empty range, not an error.</summary>
    EmptyRangeIsAllowed = 1 << 16,

    /// <summary><c>[0-9-a]</c> means <c>[0-9\-a]</c>.</summary>
    DashAfterRangeIsLiteral = 1 << 17,

    /// <summary>A range may end at a code that the encoding lacks.</summary>
    RangeMayEndBeyondEncoding = 1 << 18,

    /// <summary>An unescaped <c>[</c>, <c>-</c> or <c>]</c> that is taken as a literal draws a warning.</summary>
    WarnsOfUnescapedClassOperators = 1 << 19,

    /// <summary><c>(?:a*)+</c> draws a warning.</summary>
    WarnsOfNestedQuantifiers = 1 << 20,

    /// <summary><c>\R</c> matches only a carriage return, a line feed, or the two together: PCRE's <c>BSR_ANYCRLF</c>.</summary>
    LinebreakIsCrOrLf = 1 << 21,

    /// <summary>
    /// In PCRE's dialect, what PCRE2 10.42 accepted keeps that release's meaning: <c>a{,2}</c> is text, and <c>(?i)\p{Lu}</c> does not
    /// match <c>a</c>.
    /// </summary>
    Pcre1042 = 1 << 22,

    /// <summary>
    /// POSIX brackets are those of Oniguruma 6.9.10: <c>[[:punct:]]</c> holds the symbols too, as does <c>\p{PosixPunct}</c>;
    /// <c>[:</c> opens a bracket only before letters and <c>:]</c>; and <c>\p{Word}</c> is <c>\w</c>.
    /// </summary>
    RevisedPosixBrackets = 1 << 23,

    /// <summary>
    /// Escapes spell UTF-16, as when Oniguruma searches such text: <c>\351\0</c> is <c>é</c>, and outside a class
    /// <c>\uD83D\uDE00</c> is one character.
    /// </summary>
    Utf16Escapes = 1 << 24,
}

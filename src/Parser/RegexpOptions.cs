namespace RubyRegex;

/// <summary>The options that a regexp is built with. The first five have Ruby's values; then come Oniguruma's, then PCRE's.</summary>
[Flags]
public enum RegexpOptions
{
    /// <summary>No option.</summary>
    None = 0,

    /// <summary>Ruby's <c>i</c>: letters match in either case.</summary>
    IgnoreCase = 1,

    /// <summary>Ruby's <c>x</c>: white space and <c>#</c> comments in the pattern are ignored.</summary>
    Extended = 2,

    /// <summary>Ruby's <c>m</c>: the dot matches a line feed too. In .NET's <c>Regex</c> that is <c>Singleline</c>.</summary>
    Multiline = 4,

    /// <summary>The regexp keeps its source's encoding, even when the source is all ASCII.</summary>
    FixedEncoding = 16,

    /// <summary>Ruby's <c>n</c>: the pattern is about bytes, not characters.</summary>
    NoEncoding = 32,

    /// <summary><c>^</c> means <c>\A</c> and <c>$</c> means <c>\Z</c>.</summary>
    Singleline = 1 << 8,

    /// <summary>Switches <see cref="Singleline"/> off in the dialects that have it on, such as Perl's.</summary>
    NegateSingleline = 1 << 9,

    /// <summary>The longest match wins, not the first.</summary>
    FindLongest = 1 << 10,

    /// <summary>An empty match does not count.</summary>
    FindNotEmpty = 1 << 11,

    /// <summary>Plain groups capture even beside named ones.</summary>
    CaptureGroup = 1 << 12,

    /// <summary>Only named groups capture.</summary>
    DontCaptureGroup = 1 << 13,

    /// <summary>Ignoring case applies to ASCII letters alone.</summary>
    IgnoreCaseIsAscii = 1 << 14,

    /// <summary><c>\w</c>, <c>\b</c> and <c>[[:word:]]</c> know ASCII alone.</summary>
    WordIsAscii = 1 << 15,

    /// <summary><c>\d</c> and <c>[[:digit:]]</c> know ASCII alone.</summary>
    DigitIsAscii = 1 << 16,

    /// <summary><c>\s</c> and <c>[[:space:]]</c> know ASCII alone.</summary>
    SpaceIsAscii = 1 << 17,

    /// <summary>Every POSIX bracket, and <c>\w \d \s \b</c>, know ASCII alone.</summary>
    PosixIsAscii = 1 << 18,

    /// <summary><c>\X</c>, <c>\y</c> and <c>\Y</c> work on words, not grapheme clusters.</summary>
    TextSegmentWord = 1 << 19,

    /// <summary>PCRE's <c>UCP</c>: <c>\w \d \s \b</c> and POSIX brackets know all of Unicode.</summary>
    UnicodeProperties = 1 << 20,

    /// <summary>PCRE's <c>UNGREEDY</c>: a quantifier is lazy, and a <c>?</c> after it makes it greedy.</summary>
    Ungreedy = 1 << 21,

    /// <summary>PCRE's <c>ANCHORED</c>: a match begins where the search starts.</summary>
    Anchored = 1 << 22,

    /// <summary>PCRE's <c>DOLLAR_ENDONLY</c>: a <c>$</c> that means <c>\Z</c> means <c>\z</c> instead.</summary>
    DollarEndOnly = 1 << 23,

    /// <summary>PCRE's <c>FIRSTLINE</c>: a match begins no later than the first newline from where the search starts.</summary>
    FirstLine = 1 << 24,

    /// <summary>PCRE's <c>DUPNAMES</c>: several groups may share a name.</summary>
    DuplicateNames = 1 << 25,

    /// <summary>PCRE's <c>AUTO_CALLOUT</c>: a callout with the code 255 stands before each item of the pattern.</summary>
    AutoCallout = 1 << 26,
}

namespace RubyRegex;

/// <summary>The constructs that a dialect knows. What it does not know stands for itself.</summary>
[Flags]
public enum SyntaxOperators : long
{
    /// <summary>None of them.</summary>
    None = 0,

    /// <summary><c>.</c>.</summary>
    Dot = 1L << 0,

    /// <summary><c>*</c>.</summary>
    Asterisk = 1L << 1,

    /// <summary><c>\*</c> as a quantifier.</summary>
    EscapedAsterisk = 1L << 2,

    /// <summary><c>+</c>.</summary>
    Plus = 1L << 3,

    /// <summary><c>\+</c> as a quantifier.</summary>
    EscapedPlus = 1L << 4,

    /// <summary><c>?</c>.</summary>
    QuestionMark = 1L << 5,

    /// <summary><c>\?</c> as a quantifier.</summary>
    EscapedQuestionMark = 1L << 6,

    /// <summary><c>{n,m}</c>.</summary>
    Interval = 1L << 7,

    /// <summary><c>\{n,m\}</c>.</summary>
    EscapedInterval = 1L << 8,

    /// <summary><c>|</c>.</summary>
    Alternation = 1L << 9,

    /// <summary><c>\|</c> between alternatives.</summary>
    EscapedAlternation = 1L << 10,

    /// <summary><c>(…)</c>.</summary>
    Group = 1L << 11,

    /// <summary><c>\(…\)</c>.</summary>
    EscapedGroup = 1L << 12,

    /// <summary><c>\A</c>, <c>\Z</c> and <c>\z</c>.</summary>
    StringAnchors = 1L << 13,

    /// <summary><c>\G</c>.</summary>
    MatchStartAnchor = 1L << 14,

    /// <summary><c>\1</c>.</summary>
    NumberedBackreference = 1L << 15,

    /// <summary><c>[…]</c>.</summary>
    CharacterClass = 1L << 16,

    /// <summary><c>\w</c> and <c>\W</c>.</summary>
    WordType = 1L << 17,

    /// <summary><c>\&lt;</c> and <c>\&gt;</c>.</summary>
    WordStartAndEnd = 1L << 18,

    /// <summary><c>\b</c> and <c>\B</c>.</summary>
    WordBoundary = 1L << 19,

    /// <summary><c>\s</c> and <c>\S</c>.</summary>
    SpaceType = 1L << 20,

    /// <summary><c>\d</c> and <c>\D</c>.</summary>
    DigitType = 1L << 21,

    /// <summary><c>^</c> and <c>$</c>.</summary>
    LineAnchors = 1L << 22,

    /// <summary><c>[:alpha:]</c> in a class.</summary>
    PosixBracket = 1L << 23,

    /// <summary><c>??</c>, <c>*?</c>, <c>+?</c> and <c>{n,m}?</c>.</summary>
    LazyQuantifier = 1L << 24,

    /// <summary><c>\n \r \t \f \a \b \e</c>.</summary>
    ControlCharacterEscapes = 1L << 25,

    /// <summary><c>\cx</c>.</summary>
    ControlEscape = 1L << 26,

    /// <summary><c>\101</c>.</summary>
    OctalEscape = 1L << 27,

    /// <summary><c>\x41</c>.</summary>
    HexEscape = 1L << 28,

    /// <summary><c>\x{41}</c> and <c>\x{41 42}</c>.</summary>
    BracedHexEscape = 1L << 29,

    /// <summary><c>\o{101}</c>.</summary>
    BracedOctalEscape = 1L << 30,

    /// <summary><c>\Q…\E</c>.</summary>
    Quote = 1L << 31,

    /// <summary><c>(?…)</c>: passive and atomic groups, look-around, comments, and every other form that opens so.</summary>
    GroupExtensions = 1L << 32,

    /// <summary>
    /// <c>(?imsx)</c>, where <c>s</c> lets the dot match a line feed and <c>m</c> lets <c>^</c> and <c>$</c> match at lines.
    /// </summary>
    PerlOptions = 1L << 33,

    /// <summary><c>(?imx)</c>, where <c>m</c> lets the dot match a line feed; in Ruby's dialect also <c>(?adu)</c>.</summary>
    RubyOptions = 1L << 34,

    /// <summary><c>(?imxWDSP)</c> and <c>(?y{g})</c>.</summary>
    OnigurumaOptions = 1L << 35,

    /// <summary><c>?+</c>, <c>*+</c> and <c>++</c>.</summary>
    PossessiveQuantifier = 1L << 36,

    /// <summary><c>{n,m}+</c> as a possessive quantifier.</summary>
    PossessiveInterval = 1L << 37,

    /// <summary>Nested classes and <c>&amp;&amp;</c>.</summary>
    ClassSetOperations = 1L << 38,

    /// <summary><c>(?&lt;name&gt;…)</c> and <c>(?'name'…)</c>.</summary>
    NamedGroup = 1L << 39,

    /// <summary><c>\k&lt;name&gt;</c>.</summary>
    NamedBackreference = 1L << 40,

    /// <summary><c>\g&lt;name&gt;</c>.</summary>
    SubexpressionCall = 1L << 41,

    /// <summary><c>(?@…)</c> and <c>(?@&lt;name&gt;…)</c>. No built-in dialect has it.</summary>
    CaptureHistory = 1L << 42,

    /// <summary><c>\C-x</c>.</summary>
    DashedControlEscape = 1L << 43,

    /// <summary><c>\M-x</c>.</summary>
    MetaEscape = 1L << 44,

    /// <summary><c>\v</c>.</summary>
    VerticalTabEscape = 1L << 45,

    /// <summary><c>\u0041</c>.</summary>
    UnicodeEscape = 1L << 46,

    /// <summary><c>\`</c> and <c>\'</c>.</summary>
    GnuStringAnchors = 1L << 47,

    /// <summary><c>\p{Greek}</c> and <c>\P{Greek}</c>.</summary>
    Property = 1L << 48,

    /// <summary><c>\p{^Greek}</c>.</summary>
    PropertyNegation = 1L << 49,

    /// <summary><c>\h</c> and <c>\H</c>.</summary>
    HexDigitType = 1L << 50,

    /// <summary><c>(?(condition)yes|no)</c>.</summary>
    Conditional = 1L << 51,

    /// <summary><c>\K</c>.</summary>
    Keep = 1L << 52,

    /// <summary><c>\R</c>.</summary>
    Linebreak = 1L << 53,

    /// <summary><c>\N</c> and <c>\O</c>.</summary>
    AnyCharacterEscapes = 1L << 54,

    /// <summary><c>(?~…)</c>; outside Ruby's dialect also <c>(?~|…)</c>.</summary>
    Absence = 1L << 55,

    /// <summary><c>\X</c>.</summary>
    TextSegment = 1L << 56,

    /// <summary><c>(?R)</c>, <c>(?1)</c> and <c>(?&amp;name)</c>.</summary>
    PerlSubexpressionCall = 1L << 57,

    /// <summary><c>(?{…})</c>.</summary>
    ContentsCallout = 1L << 58,

    /// <summary><c>(*name{…})</c>.</summary>
    NamedCallout = 1L << 59,

    /// <summary><c>(?P&lt;name&gt;…)</c>, <c>(?P=name)</c> and <c>(?P&gt;name)</c>.</summary>
    PythonNamedGroup = 1L << 60,

    /// <summary><c>\y</c> and <c>\Y</c>.</summary>
    TextSegmentBoundary = 1L << 61,
}

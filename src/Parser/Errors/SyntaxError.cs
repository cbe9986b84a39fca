using static RubyRegex.RegexpErrorKind;

namespace RubyRegex.Syntax;

/// <summary>The mistakes that a pattern can have, in Ruby's words where Ruby has them.</summary>
internal readonly record struct SyntaxError(RegexpErrorKind Kind, string Reason)
{
    public static SyntaxError PatternTooLong => new(TooComplex, "pattern is too long");

    public static SyntaxError PatternTooLarge => new(TooComplex, "pattern needs more memory than its SizeLimit");

    public static SyntaxError TooDeep => new(TooComplex, "parse depth limit over");

    public static SyntaxError TooManyGroups => new(TooComplex, "too many capture groups are specified");

    public static SyntaxError TooManyHistoryGroups => new(TooComplex, "group number is too big for capture history");

    public static SyntaxError ContradictoryOptions => new(InvalidOption, "invalid combination of options");

    public static SyntaxError UndefinedGroupOption => new(InvalidOption, "undefined group option");

    public static SyntaxError MisplacedWholePatternOption => new(InvalidOption, "invalid group option");

    public static SyntaxError BrokenCharacter => new(InvalidEncoding, "invalid multibyte character");

    public static SyntaxError IncompatibleEncoding => new(InvalidEncoding, "incompatible character encoding");

    public static SyntaxError CharacterInBinaryPattern =>
        new(InvalidEncoding, "/.../n has a non escaped non ASCII character in non ASCII-8BIT script");

    public static SyntaxError CharacterAfterUnicodeEscape => new(InvalidEncoding, "non ASCII character in UTF-8 regexp");

    public static SyntaxError BytesAfterUnicodeEscape => new(InvalidEncoding, "escaped non ASCII character in UTF-8 regexp");

    public static SyntaxError UnicodeEscapeInOtherEncoding => new(InvalidEncoding, "UTF-8 character in non UTF-8 regexp");

    public static SyntaxError ShortEscape => new(InvalidEscape, "too short escape sequence");

    public static SyntaxError ShortMetaEscape => new(InvalidEscape, "too short meta escape");

    public static SyntaxError ShortControlEscape => new(InvalidEscape, "too short control escape");

    public static SyntaxError DuplicateMetaEscape => new(InvalidEscape, "duplicate meta escape");

    public static SyntaxError DuplicateControlEscape => new(InvalidEscape, "duplicate control escape");

    public static SyntaxError UnexpectedEscape => new(InvalidEscape, "unexpected escape sequence");

    public static SyntaxError BadEscapeCode => new(InvalidEscape, "invalid escape code");

    public static SyntaxError BadHexEscape => new(InvalidEscape, "invalid hex escape");

    public static SyntaxError ShortEscapedCharacter => new(InvalidEscape, "too short escaped multibyte character");

    public static SyntaxError BadEscapedCharacter => new(InvalidEscape, "invalid multibyte escape");

    public static SyntaxError BadUnicodeEscape => new(InvalidEscape, "invalid Unicode escape");

    public static SyntaxError BadUnicodeList => new(InvalidEscape, "invalid Unicode list");

    public static SyntaxError BadUnicodeRange => new(InvalidEscape, "invalid Unicode range");

    public static SyntaxError EndAtEscape => new(InvalidEscape, "end pattern at escape");

    public static SyntaxError EndAtMeta => new(InvalidEscape, "end pattern at meta");

    public static SyntaxError EndAtControl => new(InvalidEscape, "end pattern at control");

    public static SyntaxError BadMetaCode => new(InvalidEscape, "invalid meta-code syntax");

    public static SyntaxError BadControlCode => new(InvalidEscape, "invalid control-code syntax");

    public static SyntaxError ShortByteSequence => new(InvalidEscape, "too short multibyte code string");

    public static SyntaxError TooFewDigits => new(InvalidEscape, "too short digits");

    public static SyntaxError TooManyDigits => new(InvalidEscape, "too long wide-char value");

    public static SyntaxError BadCodePoint => new(InvalidEscape, "invalid code point value");

    public static SyntaxError NumberTooBig => new(InvalidEscape, "too big number");

    public static SyntaxError EndInGroup => new(UnclosedGroup, "end pattern in group");

    public static SyntaxError UnmatchedOpen => new(UnclosedGroup, "end pattern with unmatched parenthesis");

    public static SyntaxError UnmatchedClose => new(UnmatchedCloseParenthesis, "unmatched close parenthesis");

    public static SyntaxError EmptyClass => new(InvalidCharacterClass, "empty char-class");

    public static SyntaxError UnclosedClass => new(InvalidCharacterClass, "premature end of char-class");

    public static SyntaxError UnknownPosixBracket => new(InvalidCharacterClass, "invalid POSIX bracket type");

    public static SyntaxError EmptyRange => new(InvalidRange, "empty range in char class");

    public static SyntaxError StrayDash => new(InvalidRange, "unmatched range specifier in char-class");

    public static SyntaxError SetEndsRange => new(InvalidRange, "char-class value at end of range");

    public static SyntaxError NothingToRepeat => new(InvalidQuantifier, "target of repeat operator is not specified");

    public static SyntaxError CannotRepeat => new(InvalidQuantifier, "target of repeat operator is invalid");

    public static SyntaxError BadInterval => new(InvalidQuantifier, "invalid repeat range {lower,upper}");

    public static SyntaxError CountTooBig => new(InvalidQuantifier, "too big number for repeat range");

    public static SyntaxError ReversedInterval => new(InvalidQuantifier, "upper is smaller than lower in repeat range");

    public static SyntaxError EmptyName => new(InvalidGroupName, "group name is empty");

    public static SyntaxError BadBackreference => new(InvalidReference, "invalid backref number/name");

    public static SyntaxError NumberBesideNames => new(InvalidReference, "numbered backref/call is not allowed. (use name)");

    public static SyntaxError BadLookbehind => new(InvalidLookbehind, "invalid pattern in look-behind");

    public static SyntaxError BadConditional => new(InvalidConditional, "invalid conditional pattern");

    public static SyntaxError EndlessRecursion => new(NeverEndingRecursion, "never ending recursion");

    public static SyntaxError BadCallout => new(InvalidCallout, "invalid callout pattern");

    public static SyntaxError BadCalloutName => new(InvalidCallout, "invalid callout name");

    public static SyntaxError BadCalloutTag => new(InvalidCallout, "invalid callout tag name");

    public static SyntaxError UnknownPropertyName(string name) => new(UnknownProperty, $"invalid character property name {{{name}}}");

    public static SyntaxError BadName(string name) => new(InvalidGroupName, $"invalid group name <{name}>");

    public static SyntaxError BadCharacterInName(string name) => new(InvalidGroupName, $"invalid char in group name <{name}>");

    public static SyntaxError DuplicateName(string name) => new(InvalidGroupName, $"multiplex defined name <{name}>");

    public static SyntaxError UndefinedName(string name) => new(InvalidReference, $"undefined name <{name}> reference");

    public static SyntaxError UndefinedGroup(string number) => new(InvalidReference, $"undefined group <{number}> reference");

    public static SyntaxError AmbiguousCall(string name) => new(InvalidReference, $"multiplex definition name <{name}> call");

    /// <summary>The exception for this mistake, at an offset of a source.</summary>
    public RegexpSyntaxException At(int offset, PatternSource source, RegexpOptions options) =>
        new($"{Reason}: {SourceRenderer.ForMessage(source, options)}", Kind, Reason, source.ToString(), offset)
        {
            Quoted = (source, options),
        };
}

using static RubyRegex.RegexpErrorKind;

namespace RubyRegex.Syntax;

/// <summary>The mistakes that only a pattern in PCRE's dialect can have.</summary>
internal static class PcreError
{
    public static SyntaxError BadSetting => new(InvalidOption, "a limit in a leading setting needs a number and a closing parenthesis");

    public static SyntaxError BadControlEscape => new(InvalidEscape, @"\c needs a printable ASCII character after it");

    public static SyntaxError BadBracedCode => new(InvalidEscape, @"\x{…}, \o{…} and \N{U+…} need digits and a closing brace");

    public static SyntaxError KeepInLookaround => new(InvalidEscape, @"\K is not allowed in a look-around");

    public static SyntaxError MalformedProperty => new(UnknownProperty, @"\p and \P need one letter, or a name in braces");

    public static SyntaxError PosixBracketOutsideClass => new(InvalidCharacterClass, "a POSIX bracket must stand in a class: [[:name:]]");

    public static SyntaxError SetInRange => new(InvalidRange, "an end of a range is a set, not a character");

    public static SyntaxError UnclosedName => new(InvalidGroupName, "a group's name or number lacks its closing delimiter");

    public static SyntaxError TwoNamesForOneNumber => new(InvalidGroupName, "groups with the same number have different names");

    public static SyntaxError UnboundedLookbehind => new(InvalidLookbehind, "a branch of a look-behind has no bound on its length");

    public static SyntaxError LongVariableLookbehind =>
        new(InvalidLookbehind, "a look-behind of variable length has a branch of more than 255 characters");

    public static SyntaxError VerbInVariableLookbehind =>
        Unsupported(InvalidLookbehind, "(*ACCEPT) or (*THEN) in a look-behind of variable length");

    public static SyntaxError BareHexEscape => new(InvalidEscape, @"\x needs a hex digit or a brace after it");

    public static SyntaxError CallThatReturnsGroups => Unsupported(InvalidOption, "a call that returns groups, such as (?1(2)),");

    public static SyntaxError BadSetExpression =>
        new(InvalidCharacterClass, "(?[…]) needs classes or escapes with one of & | + - ^ between them, and ]) at its end");

    public static SyntaxError DeepSetExpression => new(InvalidCharacterClass, "the parentheses in (?[…]) are nested too deeply");

    public static SyntaxError LongLookbehind => new(InvalidLookbehind, "a look-behind is too long");

    public static SyntaxError BadCondition => new(InvalidConditional, "a condition must be a group, a look-around, R, DEFINE or VERSION");

    public static SyntaxError BadMark => new(InvalidCallout, "a mark needs a name of 1 to 255 bytes");

    public static SyntaxError OptionOfPcre(RegexpOptions options) => new(InvalidOption, $"only the Pcre dialect has the option {options}");

    public static SyntaxError UnknownEscape(int letter) => new(InvalidEscape, $@"\{(char)letter} has no meaning here");

    public static SyntaxError UnknownVerb(string name) => new(InvalidCallout, $"unknown or malformed verb (*{name})");

    public static SyntaxError Unsupported(RegexpErrorKind kind, string construct) => new(kind, $"{construct} is not supported");
}

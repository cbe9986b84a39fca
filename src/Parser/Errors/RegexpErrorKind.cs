namespace RubyRegex;

/// <summary>What is wrong with a pattern. The message says more.</summary>
public enum RegexpErrorKind
{
    /// <summary>The pattern is too long, too deeply nested, or has too many groups.</summary>
    TooComplex,

    /// <summary>The options contradict each other, or a group names an unknown one.</summary>
    InvalidOption,

    /// <summary>The source is not valid in its encoding, or its escapes or options call for another encoding.</summary>
    InvalidEncoding,

    /// <summary>An escape is cut short or stands for no character.</summary>
    InvalidEscape,

    /// <summary>A group or comment is never closed.</summary>
    UnclosedGroup,

    /// <summary>A <c>)</c> closes nothing.</summary>
    UnmatchedCloseParenthesis,

    /// <summary>A character class is empty or never closed, or has an unknown POSIX bracket.</summary>
    InvalidCharacterClass,

    /// <summary>A range in a class is reversed, or one of its ends is not a character.</summary>
    InvalidRange,

    /// <summary><c>\p{…}</c> names no property of the encoding.</summary>
    UnknownProperty,

    /// <summary>A quantifier has nothing to repeat, or its counts are malformed or too large.</summary>
    InvalidQuantifier,

    /// <summary>A group's name is empty, malformed, or a duplicate where the dialect allows none.</summary>
    InvalidGroupName,

    /// <summary>A back-reference, call or condition names no group, or names it in a way that is not allowed.</summary>
    InvalidReference,

    /// <summary>A look-behind holds something that the dialect does not allow there.</summary>
    InvalidLookbehind,

    /// <summary>A conditional is malformed.</summary>
    InvalidConditional,

    /// <summary>A group calls itself before consuming anything, or on every path.</summary>
    NeverEndingRecursion,

    /// <summary>A callout is malformed, unknown, or has the wrong arguments.</summary>
    InvalidCallout,
}

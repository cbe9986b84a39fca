namespace RubyRegex;

/// <summary>A dialect's escape character, and characters that act as operators beside the usual ones, outside classes.</summary>
/// <example>SQL's <c>LIKE</c> is <c>new MetaCharacters { AnyCharacter = '_', AnyText = '%' }</c>.</example>
public sealed record MetaCharacters
{
    /// <summary>The backslash as the escape character, and nothing else.</summary>
    public static MetaCharacters Default { get; } = new();

    /// <summary>What stands for <c>\</c>, or <see langword="null"/> for a dialect without escapes.</summary>
    public char? Escape { get; init; } = '\\';

    /// <summary>What stands for <c>.</c>.</summary>
    public char? AnyCharacter { get; init; }

    /// <summary>What stands for <c>*</c>.</summary>
    public char? ZeroOrMore { get; init; }

    /// <summary>What stands for <c>?</c>.</summary>
    public char? ZeroOrOne { get; init; }

    /// <summary>What stands for <c>+</c>.</summary>
    public char? OneOrMore { get; init; }

    /// <summary>What stands for <c>.*</c>.</summary>
    public char? AnyText { get; init; }

    internal bool HasOperators =>
        !ReferenceEquals(this, Default) && (AnyCharacter ?? ZeroOrMore ?? ZeroOrOne ?? OneOrMore ?? AnyText) is not null;
}

namespace RubyRegex;

/// <summary>A parameter of a <c>NamedCallout</c>.</summary>
/// <param name="Types">What it accepts. Of several types, the first in the enumeration that fits is taken.</param>
/// <param name="Default">The value when a pattern gives none; <see langword="null"/> makes the parameter required.</param>
public sealed record CalloutParameter(CalloutTypes Types, object? Default = null);

/// <summary>An argument that names another callout by its tag.</summary>
public sealed class CalloutReference
{
    internal CalloutReference(int number) => Number = number;

    /// <summary>That callout's number, for <c>CalloutData</c>.</summary>
    public int Number { get; }
}

/// <summary>The types of a callout's argument.</summary>
[Flags]
public enum CalloutTypes
{
    /// <summary>A decimal integer with an optional sign, passed as a <see cref="long"/>.</summary>
    Number = 1,

    /// <summary>The tag of a callout in the pattern, passed as a <see cref="CalloutReference"/>.</summary>
    Tag = 2,

    /// <summary>One character, passed as a <see cref="string"/>.</summary>
    Character = 4,

    /// <summary>Any text, passed as a <see cref="string"/>.</summary>
    Text = 8,
}

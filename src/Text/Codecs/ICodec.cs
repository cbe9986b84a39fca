namespace RubyRegex.Text;

/// <summary>Reads characters in place from chars or bytes. Implemented by structs, so the JIT specialises code for each.</summary>
/// <remarks>A unit that starts no valid character is a character of its own, with the code <see cref="CodePoint.Invalid"/>.</remarks>
internal interface ICodec<TUnit>
{
    /// <summary>A unit below this value, at the start of a character, is the whole character and its own code.</summary>
    int DirectLimit { get; }

    /// <summary>Whether a character's units, wherever they are found, are that character: false for Shift_JIS, true for UTF-8.</summary>
    bool IsSelfSynchronizing { get; }

    /// <summary>The most units that one character takes.</summary>
    int MaxWidth { get; }

    /// <summary>Reads the character that starts at <paramref name="index"/>, which is before the end.</summary>
    Character Read(ReadOnlySpan<TUnit> text, int index);

    /// <summary>Reads the character that ends at <paramref name="index"/>, which is after the start.</summary>
    Character ReadBefore(ReadOnlySpan<TUnit> text, int index);

    /// <summary>Whether a character starts at <paramref name="index"/>, or the text ends there.</summary>
    bool IsBoundary(ReadOnlySpan<TUnit> text, int index);

    /// <summary>Writes a character and returns its width, or 0 when the encoding has no such character.</summary>
    int Write(int code, Span<TUnit> destination);
}

/// <summary>A character's code, and how many units it takes.</summary>
internal readonly record struct Character(int Code, int Width)
{
    public readonly int Code = Code, Width = Width;

    public static Character InvalidUnit => new(CodePoint.Invalid, 1);
}

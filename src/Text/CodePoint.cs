namespace RubyRegex.Text;

/// <summary>The numbers that stand for characters.</summary>
/// <remarks>
/// In a Unicode encoding a character's code is its scalar value. In any other it is the character's bytes read as one
/// big-endian number, less the top bit of a four-byte character, which keeps Ruby's order and fits an <see cref="int"/>.
/// </remarks>
internal static class CodePoint
{
    /// <summary>One more than the highest code.</summary>
    public const int Limit = int.MaxValue;

    /// <summary>The code of a lone surrogate or an invalid byte. Only complemented sets contain it.</summary>
    public const int Invalid = Limit - 1;

    public const int MaxUnicode = 0x10FFFF;

    public const int AsciiLimit = 0x80;
}

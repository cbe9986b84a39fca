using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The characters that the lexer reads, each with the offset in the source that it came from.</summary>
internal sealed class PatternText(int capacity)
{
    // Left unallocated for as long as every character's offset is its index.
    private int[]? _offsets;

    /// <summary>The characters, in the first <see cref="Length"/> entries.</summary>
    public int[] Codes { get; private set; } = new int[capacity];

    public int Length { get; private set; }

    /// <summary>Fills an empty text with as much of a source as is ASCII, and returns that length.</summary>
    public int BeginWithAscii(string source)
    {
        (int[] codes, int length) = (Codes, 0);
        for (; length < source.Length && source[length] < CodePoint.AsciiLimit; length++)
        {
            codes[length] = source[length];
        }

        return Length = length;
    }

    public void Append(int code, int offset)
    {
        if (Length == Codes.Length || (_offsets is null && offset != Length))
        {
            Prepare();
        }

        _offsets?[Length] = offset;
        Codes[Length++] = code;
    }

    public int OffsetOf(int index) => _offsets is null ? index : _offsets[index];

    private void Prepare()
    {
        int[] codes = Codes;
        if (Length == codes.Length)
        {
            Array.Resize(ref codes, (2 * Length) + 1);
        }

        int[] offsets = new int[codes.Length];
        for (int index = 0; index < Length; index++)
        {
            offsets[index] = OffsetOf(index);
        }

        (Codes, _offsets) = (codes, offsets);
    }
}

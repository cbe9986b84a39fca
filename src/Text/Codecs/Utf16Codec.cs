using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>.NET's own strings.</summary>
internal readonly struct Utf16Codec : ICodec<char>
{
    private const int SurrogateStart = 0xD800;
    private const int LowSurrogateStart = 0xDC00;
    private const int SupplementaryStart = 0x10000;

    public int DirectLimit => SurrogateStart;

    public bool IsSelfSynchronizing => true;

    public int MaxWidth => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character Read(ReadOnlySpan<char> text, int index) =>
        char.IsSurrogate(text[index]) ? ReadPair(text, index) : new(text[index], 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character ReadBefore(ReadOnlySpan<char> text, int index) =>
        char.IsSurrogate(text[index - 1]) ? ReadPair(text, index - 2) : new(text[index - 1], 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBoundary(ReadOnlySpan<char> text, int index) =>
        (uint)index >= (uint)text.Length || !char.IsLowSurrogate(text[index]) || index == 0 || !char.IsHighSurrogate(text[index - 1]);

    public int Write(int code, Span<char> destination)
    {
        if (code < SupplementaryStart)
        {
            destination[0] = (char)code;
            return char.IsSurrogate((char)code) ? 0 : 1;
        }

        destination[0] = (char)(SurrogateStart + ((code - SupplementaryStart) >> 10));
        destination[1] = (char)(LowSurrogateStart + (code & 0x3FF));
        return code <= CodePoint.MaxUnicode ? 2 : 0;
    }

    private static Character ReadPair(ReadOnlySpan<char> text, int index) =>
        index >= 0 && index + 1 < text.Length && char.IsSurrogatePair(text[index], text[index + 1])
            ? new(SupplementaryStart + ((text[index] - SurrogateStart) << 10) + (text[index + 1] - LowSurrogateStart), 2)
            : Character.InvalidUnit;
}

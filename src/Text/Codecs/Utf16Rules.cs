using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>UTF-16 as .NET's own strings hold it: half a surrogate pair is an invalid unit.</summary>
internal static class Utf16Rules
{
    public const int SurrogateStart = 0xD800;

    private const int LowSurrogateStart = 0xDC00;
    private const int SupplementaryStart = 0x10000;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character Read(ReadOnlySpan<char> text, int index) =>
        char.IsSurrogate(text[index]) ? ReadPair(text, index) : new(text[index], 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character ReadBefore(ReadOnlySpan<char> text, int index) =>
        char.IsSurrogate(text[index - 1]) ? ReadPair(text, index - 2) : new(text[index - 1], 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBoundary(ReadOnlySpan<char> text, int index) =>
        (uint)index >= (uint)text.Length || !char.IsLowSurrogate(text[index]) || index == 0 || !char.IsHighSurrogate(text[index - 1]);

    public static int Write(int code, Span<char> destination)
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

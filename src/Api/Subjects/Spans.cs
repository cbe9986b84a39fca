using System.Runtime.InteropServices;
using System.Text;

namespace RubyRegex.Api;

/// <summary>The span operations that netstandard2.0 lacks.</summary>
internal static class Spans
{
    /// <summary>How many of the leading units, chars or bytes, are below 128.</summary>
    public static int AsciiPrefixLength<TUnit>(ReadOnlySpan<TUnit> text)
        where TUnit : unmanaged
    {
#if NET
        int index = typeof(TUnit) == typeof(char)
            ? MemoryMarshal.Cast<TUnit, char>(text).IndexOfAnyExceptInRange('\0', '\x7F')
            : MemoryMarshal.AsBytes(text).IndexOfAnyExceptInRange<byte>(0, 0x7F);
        return index < 0 ? text.Length : index;
#else
        int index = 0;
        while (index < text.Length &&
            (typeof(TUnit) == typeof(char) ? MemoryMarshal.Cast<TUnit, char>(text)[index] : MemoryMarshal.AsBytes(text)[index]) <= 0x7F)
        {
            index++;
        }

        return index;
#endif
    }

    public static bool IsAscii<TUnit>(ReadOnlySpan<TUnit> text)
        where TUnit : unmanaged => AsciiPrefixLength(text) == text.Length;

#if NET
    public static string Concat(ReadOnlySpan<char> first, string second, ReadOnlySpan<char> third) => string.Concat(first, second, third);

    public static string DecodeUtf8(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes);
#else
    public static string Concat(ReadOnlySpan<char> first, string second, ReadOnlySpan<char> third) =>
        first.ToString() + second + third.ToString();

    public static string DecodeUtf8(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes.ToArray());
#endif
}

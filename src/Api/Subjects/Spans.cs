#if !NET
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#endif
using System.Text;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Api;

/// <summary>The span operations that netstandard2.0 lacks.</summary>
internal static class Spans
{
    /// <summary>How many of the leading units, chars or bytes, are below 128.</summary>
    public static int AsciiPrefixLength<TUnit>(ReadOnlySpan<TUnit> text)
    {
#if NET
        int index = typeof(TUnit) == typeof(char)
            ? Units<TUnit, char>.Of(text).IndexOfAnyExceptInRange('\0', '\x7F')
            : Units<TUnit, byte>.Of(text).IndexOfAnyExceptInRange<byte>(0, 0x7F);
        return index < 0 ? text.Length : index;
#else
        ulong highBits = typeof(TUnit) == typeof(char) ? 0xFF80FF80FF80FF80 : 0x8080808080808080;
        ref byte bytes = ref Unsafe.As<TUnit, byte>(ref MemoryMarshal.GetReference(text));
        int index = 0;
        for (int step = sizeof(ulong) / Unsafe.SizeOf<TUnit>(); index <= text.Length - step; index += step)
        {
            if ((Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref bytes, (nint)index * Unsafe.SizeOf<TUnit>())) & highBits) != 0)
            {
                break;
            }
        }

        while (index < text.Length && Unit.Value(text[index]) <= 0x7F)
        {
            index++;
        }

        return index;
#endif
    }

    public static bool IsAscii<TUnit>(ReadOnlySpan<TUnit> text) => AsciiPrefixLength(text) == text.Length;

#if NET
    public static string Concat(ReadOnlySpan<char> first, string second, ReadOnlySpan<char> third) => string.Concat(first, second, third);

    public static string DecodeUtf8(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes);

    public static int DecodeUtf8(ReadOnlySpan<byte> bytes, Span<char> chars) => Encoding.UTF8.GetChars(bytes, chars);
#else
    public static string Concat(ReadOnlySpan<char> first, string second, ReadOnlySpan<char> third) =>
        first.ToString() + second + third.ToString();

    public static string DecodeUtf8(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes.ToArray());

    public static int DecodeUtf8(ReadOnlySpan<byte> bytes, Span<char> chars)
    {
        string text = DecodeUtf8(bytes);
        text.AsSpan().CopyTo(chars);
        return text.Length;
    }
#endif
}

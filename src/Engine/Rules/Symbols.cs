using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules;

/// <summary>Reduces each character to a byte that its other cases share, so that one word stands for a literal in any case.</summary>
/// <remarks>Patterns and text go through the same function, so characters that collide cost time and never a match.</remarks>
internal static class Symbols
{
    public const int Count = 256;

    private const int Invalid = Count - 1;

    // Filled as characters are met; 0 for those that have not been.
    private static byte[]? _basicPlane;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(int code) => (uint)code < CodePoint.AsciiLimit ? OfAscii(code) : OfOther(code);

    /// <summary>At least the symbols of a set's members. The Kelvin sign and the long s fold to ASCII.</summary>
    public static ByteSet Of(CodePointSet set)
    {
        ByteSet symbols = set.IsAscii ? default : ByteSet.UpperHalf | ByteSet.Of('K') | ByteSet.Of('S');
        foreach (int code in ByteSet.AsciiOf(set))
        {
            symbols |= ByteSet.Of(OfAscii(code));
        }

        return symbols;
    }

    /// <summary>The character at a position in chars or UTF-8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character Read<TUnit>(ReadOnlySpan<TUnit> text, int position) =>
        Unit.Value(text[position]) is < CodePoint.AsciiLimit and int code ? new(code, 1)
        : typeof(TUnit) == typeof(char) ? Utf16Rules.Read(Units<TUnit, char>.Of(text), position)
        : Utf8Rules.Read(Units<TUnit, byte>.Of(text), position);

    private static int OfAscii(int code) => (uint)(code - 'a') <= 'z' - 'a' ? code & ~0x20 : code;

    private static int OfOther(int code)
    {
        if ((uint)code > char.MaxValue)
        {
            return code == CodePoint.Invalid ? Invalid : Fold(code);
        }

        ref byte symbol = ref (_basicPlane ??= new byte[char.MaxValue + 1])[code];
        return symbol != 0 ? symbol : symbol = (byte)Fold(code);
    }

    private static int Fold(int code)
    {
        Span<int> full = stackalloc int[CaseFolding.MaxFoldLength];
        int folded = RubyEncoding.Utf8.CaseFolding.Fold(code, full) == 1 ? full[0] : code;
        return folded < CodePoint.AsciiLimit ? OfAscii(folded) : CodePoint.AsciiLimit + (folded % (Invalid - CodePoint.AsciiLimit));
    }
}

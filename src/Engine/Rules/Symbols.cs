using System.Runtime.CompilerServices;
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

    private static int OfAscii(int code) => (uint)(code - 'A') <= 'Z' - 'A' ? code | 0x20 : code;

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

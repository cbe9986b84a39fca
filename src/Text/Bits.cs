using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>The bit counts that netstandard2.0 lacks.</summary>
internal static class Bits
{
    /// <summary>1 or 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Of(bool condition) => condition ? 1 : 0;

#if NET
    public static int Count(ulong bits) => System.Numerics.BitOperations.PopCount(bits);

    public static int TrailingZeros(ulong bits) => System.Numerics.BitOperations.TrailingZeroCount(bits);
#else
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Count(ulong bits)
    {
        // Sums of two bits, then of four, then of eight, which the multiplication adds up in the top byte.
        bits -= (bits >> 1) & 0x5555555555555555;
        bits = (bits & 0x3333333333333333) + ((bits >> 2) & 0x3333333333333333);
        return (int)((((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101) >> 56);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int TrailingZeros(ulong bits) => Count(~bits & (bits - 1));
#endif
}

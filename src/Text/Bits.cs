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
    public static int Count(ulong bits)
    {
        int count = 0;
        for (; bits != 0; bits &= bits - 1)
        {
            count++;
        }

        return count;
    }

    public static int TrailingZeros(ulong bits) => Count(~bits & (bits - 1));
#endif
}

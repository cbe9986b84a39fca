#if NET
using System.Runtime.CompilerServices;
#endif

namespace RubyRegex.Engine.Scanning;

/// <summary>Which vector instructions the kernels can use here.</summary>
/// <remarks>All of them take the low byte of a char, and the first lane of a mask, to come first in memory.</remarks>
internal static class Simd
{
#if NET
    /// <summary>Whether there are table look-ups and mask extraction, on which the kernels in <c>Vectors</c> rest.</summary>
    public static bool HasLookups
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Vectors.Bytes128.IsFast;
    }

    /// <summary>Whether there is only what <c>Vector&lt;T&gt;</c> offers, on which the kernels in <c>Portable</c> rest.</summary>
    public static bool HasComparisonsOnly => false;
#else
    public static bool HasLookups => false;

    // Mono claims to accelerate vectors, but passes each through memory, and so does better with plain words.
    public static bool HasComparisonsOnly { get; } =
        Type.GetType("Mono.Runtime") is null && BitConverter.IsLittleEndian && Portable.PortableBlock.IsFast;
#endif
}

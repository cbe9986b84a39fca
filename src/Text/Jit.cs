using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>Hints for the JIT that netstandard2.0 has no name for.</summary>
internal static class Jit
{
    /// <summary>
    /// For an inner loop: compiled alone, so that it keeps its registers, and optimised from its first call. Tiered compilation
    /// comes seconds too late for a host that builds thousands of patterns at start-up.
    /// </summary>
    /// <remarks>Never on the way to a first match: the method takes a millisecond to compile, and no ReadyToRun image holds it.</remarks>
#if NET
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;
#else
    public const MethodImplOptions Kernel = MethodImplOptions.NoInlining;
#endif
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RubyRegex.Engine.Scanning;

/// <summary>Gives a span of units the name of its type, or takes it away: both types are always the same.</summary>
/// <remarks>
/// <see cref="MemoryMarshal"/> casts only under a constraint, and a constraint on the unit would keep the code out of ReadyToRun images.
/// </remarks>
internal static class Units<TFrom, TTo>
{
#if NET
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<TTo> Of(ReadOnlySpan<TFrom> units) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<TFrom, TTo>(ref MemoryMarshal.GetReference(units)), units.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TTo> Writable(Span<TFrom> units) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<TFrom, TTo>(ref MemoryMarshal.GetReference(units)), units.Length);
#else
    // No span can be made from a reference here, but the identity has both types.
    private static readonly Reading<TTo>? Read = new Reading<TFrom>(static units => units) as Reading<TTo>;
    private static readonly Writing<TTo>? Write = new Writing<TFrom>(static units => units) as Writing<TTo>;

    private delegate ReadOnlySpan<T> Reading<T>(ReadOnlySpan<TFrom> units);

    private delegate Span<T> Writing<T>(Span<TFrom> units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<TTo> Of(ReadOnlySpan<TFrom> units) => Read!(units);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<TTo> Writable(Span<TFrom> units) => Write!(units);
#endif
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>The width of AVX-512, on the processors where the runtime finds it worth using.</summary>
/// <remarks>Narrowing interleaves the eighths of its two halves, which lane-wise operations do not mind.</remarks>
internal readonly struct Bytes512(Vector512<byte> lanes) : IBytes<Bytes512>
{
    private readonly Vector512<byte> _lanes = lanes;

    public static int Length => 64;

    public static bool NarrowSaturates => Avx512BW.IsSupported;

    public bool IsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _lanes == Vector512<byte>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 operator &(Bytes512 left, Bytes512 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 operator |(Bytes512 left, Bytes512 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 operator ^(Bytes512 left, Bytes512 right) => new(left._lanes ^ right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Load(ref byte first) => new(Vector512.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Repeat(byte value) => new(Vector512.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 RepeatChar(ushort value) => new(Vector512.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Table(Vector128<byte> entries) =>
        new(Vector512.Create(Vector256.Create(entries, entries), Vector256.Create(entries, entries)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Lookup(Bytes512 table, Bytes512 indexes) => new(Avx512BW.IsSupported
        ? Avx512BW.Shuffle(table._lanes, indexes._lanes)
        : Vector512.Shuffle(table._lanes, indexes._lanes & Vector512.Create((byte)0x8F)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Equal(Bytes512 left, Bytes512 right) => new(Vector512.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 HighNibbles(Bytes512 values) => new(values._lanes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 MinChars(Bytes512 left, Bytes512 right) =>
        new(Vector512.Min(left._lanes.AsUInt16(), right._lanes.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 CharsWithin(Bytes512 chars, Bytes512 low, Bytes512 span) =>
        new((Vector512.LessThanOrEqual(chars._lanes.AsUInt16() - low._lanes.AsUInt16(), span._lanes.AsUInt16()) >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes512 Narrow(Bytes512 lower, Bytes512 upper) => new(Avx512BW.IsSupported
        ? Avx512BW.PackUnsignedSaturate(lower._lanes.AsInt16(), upper._lanes.AsInt16())
        : Vector512.Narrow(lower._lanes.AsUInt16(), upper._lanes.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NonZero(bool isNarrowed)
    {
        Vector512<byte> ordered = Avx512BW.IsSupported && isNarrowed
            ? Avx512F.PermuteVar8x64(_lanes.AsUInt64(), Vector512.Create(0UL, 2, 4, 6, 1, 3, 5, 7)).AsByte()
            : _lanes;
        return ~Vector512.Equals(ordered, Vector512<byte>.Zero).ExtractMostSignificantBits();
    }
}

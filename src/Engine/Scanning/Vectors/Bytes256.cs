using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>The width of AVX2. Narrowing leaves the middle quarters swapped, which lane-wise operations do not mind.</summary>
internal readonly struct Bytes256(Vector256<byte> lanes) : IBytes<Bytes256>
{
    private readonly Vector256<byte> _lanes = lanes;

    public static int Length => 32;

    public static bool NarrowSaturates => Avx2.IsSupported;

    public bool IsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _lanes == Vector256<byte>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 operator &(Bytes256 left, Bytes256 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 operator |(Bytes256 left, Bytes256 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 operator ^(Bytes256 left, Bytes256 right) => new(left._lanes ^ right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Load(ref byte first) => new(Vector256.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Repeat(byte value) => new(Vector256.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 RepeatChar(ushort value) => new(Vector256.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Table(Vector128<byte> entries) => new(Vector256.Create(entries, entries));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Lookup(Bytes256 table, Bytes256 indexes) => new(Avx2.IsSupported
        ? Avx2.Shuffle(table._lanes, indexes._lanes)
        : Vector256.Shuffle(table._lanes, indexes._lanes & Vector256.Create((byte)0x8F)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Equal(Bytes256 left, Bytes256 right) => new(Vector256.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 HighNibbles(Bytes256 values) => new(values._lanes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 MinChars(Bytes256 left, Bytes256 right) =>
        new(Vector256.Min(left._lanes.AsUInt16(), right._lanes.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 CharsWithin(Bytes256 chars, Bytes256 low, Bytes256 span) =>
        new((Vector256.LessThanOrEqual(chars._lanes.AsUInt16() - low._lanes.AsUInt16(), span._lanes.AsUInt16()) >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes256 Narrow(Bytes256 lower, Bytes256 upper) => new(Avx2.IsSupported
        ? Avx2.PackUnsignedSaturate(lower._lanes.AsInt16(), upper._lanes.AsInt16())
        : Vector256.Narrow(lower._lanes.AsUInt16(), upper._lanes.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NonZero(bool isNarrowed)
    {
        Vector256<byte> ordered = Avx2.IsSupported && isNarrowed ? Avx2.Permute4x64(_lanes.AsUInt64(), 0b11_01_10_00).AsByte() : _lanes;
        return ~Vector256.Equals(ordered, Vector256<byte>.Zero).ExtractMostSignificantBits();
    }
}

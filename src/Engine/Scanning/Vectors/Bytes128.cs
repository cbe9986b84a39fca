using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.Wasm;
using System.Runtime.Intrinsics.X86;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>The width of SSE, NEON and WebAssembly, and so of Native AOT by default.</summary>
internal readonly struct Bytes128(Vector128<byte> lanes) : IBytes<Bytes128>
{
    private readonly Vector128<byte> _lanes = lanes;

    public static bool IsFast
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Sse2.IsSupported ? Ssse3.IsSupported : Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian;
    }

    public static int Length => 16;

    public static bool NarrowSaturates => Sse2.IsSupported || AdvSimd.IsSupported || PackedSimd.IsSupported;

    public bool IsZero
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _lanes == Vector128<byte>.Zero;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 operator &(Bytes128 left, Bytes128 right) => new(left._lanes & right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 operator |(Bytes128 left, Bytes128 right) => new(left._lanes | right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 operator ^(Bytes128 left, Bytes128 right) => new(left._lanes ^ right._lanes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Load(ref byte first) => new(Vector128.LoadUnsafe(ref first));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Repeat(byte value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 RepeatChar(ushort value) => new(Vector128.Create(value).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Table(Vector128<byte> entries) => new(entries);

    // Native AOT tests for SSSE3 at run time. IsFast has done so, and a second test here would put a call into every loop.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Lookup(Bytes128 table, Bytes128 indexes) => new(Sse2.IsSupported
        ? Ssse3.Shuffle(table._lanes, indexes._lanes)
        : Vector128.Shuffle(table._lanes, indexes._lanes & Vector128.Create((byte)0x8F)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Equal(Bytes128 left, Bytes128 right) => new(Vector128.Equals(left._lanes, right._lanes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 HighNibbles(Bytes128 values) => new(values._lanes >>> 4);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 MinChars(Bytes128 left, Bytes128 right) =>
        new(Vector128.Min(left._lanes.AsUInt16(), right._lanes.AsUInt16()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 CharsWithin(Bytes128 chars, Bytes128 low, Bytes128 span) =>
        new((Vector128.LessThanOrEqual(chars._lanes.AsUInt16() - low._lanes.AsUInt16(), span._lanes.AsUInt16()) >>> 8).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bytes128 Narrow(Bytes128 lower, Bytes128 upper) => new(
        Sse2.IsSupported ? Sse2.PackUnsignedSaturate(lower._lanes.AsInt16(), upper._lanes.AsInt16())
        : PackedSimd.IsSupported ? PackedSimd.ConvertNarrowingSaturateUnsigned(lower._lanes.AsInt16(), upper._lanes.AsInt16())
        : AdvSimd.IsSupported
            ? AdvSimd.ExtractNarrowingSaturateUpper(AdvSimd.ExtractNarrowingSaturateLower(lower._lanes.AsUInt16()), upper._lanes.AsUInt16())
        : Vector128.Narrow(lower._lanes.AsUInt16(), upper._lanes.AsUInt16()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NonZero(bool isNarrowed) => Vector128.Equals(_lanes, Vector128<byte>.Zero).ExtractMostSignificantBits() ^ ushort.MaxValue;
}

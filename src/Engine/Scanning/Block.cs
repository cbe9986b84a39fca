using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace RubyRegex.Engine.Scanning;

/// <summary>Thirty-two units as a vector of bytes. On processors with 128-bit vectors, each operation is done in halves.</summary>
/// <remarks>
/// Loads are unchecked: the caller ensures that <see cref="Length"/> units can be read. With AVX2, narrowing chars leaves the middle
/// quarters swapped; lane-wise operations do not mind, and <see cref="NonZero"/> puts them back.
/// </remarks>
internal static class Block
{
    public const int Length = 32;

    /// <summary>The bytes 1, 2, 4 … 128.</summary>
    public const ulong PowersOfTwo = 0x8040201008040201;

    /// <summary>The units, with every char beyond a byte as 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> LoadSaturated<TUnit>(ref TUnit first)
        where TUnit : unmanaged
    {
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            return Vector256.LoadUnsafe(ref Unsafe.As<TUnit, byte>(ref first));
        }

        Vector256<ushort> max = Vector256.Create((ushort)byte.MaxValue);
        return Narrow(Vector256.Min(Chars(ref first, 0), max), Vector256.Min(Chars(ref first, 1), max));
    }

    /// <summary>The <see cref="Unit.Digest"/> of each unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> LoadDigests<TUnit>(ref TUnit first)
        where TUnit : unmanaged =>
        Unsafe.SizeOf<TUnit>() > 1 ? Narrow(Digests(Chars(ref first, 0)), Digests(Chars(ref first, 1))) : LoadSaturated(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Table(NibbleTable table) => Vector256.Create(table.Low, table.High, table.Low, table.High).AsByte();

    /// <summary>For each index, the entry of a sixteen-byte table (given twice) at its low nibble; zero for an index above 127.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Lookup(Vector256<byte> table, Vector256<byte> indexes) => Avx2.IsSupported
        ? Avx2.Shuffle(table, indexes)
        : Vector256.Create(Lookup(table.GetLower(), indexes.GetLower()), Lookup(table.GetLower(), indexes.GetUpper()));

    /// <inheritdoc cref="Lookup(Vector256{byte}, Vector256{byte})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Lookup(Vector128<byte> table, Vector128<byte> indexes) =>
        Ssse3.IsSupported ? Ssse3.Shuffle(table, indexes) : Vector128.Shuffle(table, indexes & Vector128.Create((byte)0x8F));

    /// <summary>For each value, the bit that stands for its high nibble, less the top bit, in a <see cref="NibbleTable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> RowBits(Vector256<byte> values) => Lookup(Vector256.Create(PowersOfTwo).AsByte(), values >>> 4);

    /// <summary>A bit for each lane that is not zero, in the order of the units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint NonZero<TUnit>(Vector256<byte> lanes)
        where TUnit : unmanaged
    {
        if (Avx2.IsSupported && Unsafe.SizeOf<TUnit>() > 1)
        {
            lanes = Avx2.Permute4x64(lanes.AsUInt64(), 0b11_01_10_00).AsByte();
        }

        return ~Vector256.Equals(lanes, Vector256<byte>.Zero).ExtractMostSignificantBits();
    }

    /// <summary>Half 0 or 1 of a block of chars.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<ushort> Chars<TUnit>(ref TUnit first, nuint half) =>
        Vector256.LoadUnsafe(ref Unsafe.As<TUnit, ushort>(ref first), half * (Length / 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Digests(Vector256<ushort> chars) =>
        Vector256.Min(chars, (chars & Vector256.Create((ushort)0x7F)) | Vector256.Create((ushort)0x80));

    /// <summary>Joins two halves whose values fit a byte.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Narrow(Vector256<ushort> lower, Vector256<ushort> upper) =>
        Avx2.IsSupported ? Avx2.PackUnsignedSaturate(lower.AsInt16(), upper.AsInt16()) : Vector256.Narrow(lower, upper);
}

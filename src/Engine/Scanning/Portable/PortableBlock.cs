using System.Numerics;
using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Scanning.Portable;

/// <summary>As many units as a <see cref="Vector{T}"/> has bytes, with a lane for each. Little-endian only.</summary>
/// <remarks>
/// Chars are interleaved, which is cheaper than narrowing them: the first half of a block takes the even lanes, and the second the odd.
/// Loads are unchecked: the caller ensures that so many units can be read.
/// </remarks>
internal static class PortableBlock
{
    public static bool IsFast => Vector.IsHardwareAccelerated;

    public static int Length => Vector<byte>.Count;

    /// <summary>The low byte of each unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<sbyte> LoadLowBytes<TUnit>(ref TUnit first) =>
        Unsafe.SizeOf<TUnit>() == 1 ? Load(ref first, 0) : Interleave(Load(ref first, 0), Load(ref first, Length - 1));

    /// <summary>The units, with every char beyond a byte as 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<sbyte> LoadSaturated<TUnit>(ref TUnit first)
    {
        if (Unsafe.SizeOf<TUnit>() == 1)
        {
            return Load(ref first, 0);
        }

        Vector<sbyte> highBytes = Interleave(Load(ref first, 1), Load(ref first, Length));
        return LoadLowBytes(ref first) | Vector.OnesComplement(Vector.Equals(highBytes, Vector<sbyte>.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<sbyte> Load<TUnit>(ref TUnit first, int byteOffset) =>
        Unsafe.ReadUnaligned<Vector<sbyte>>(ref Unsafe.Add(ref Unsafe.As<TUnit, byte>(ref first), byteOffset));

    /// <summary>The even lanes of one vector, and the odd lanes of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<sbyte> Interleave(Vector<sbyte> even, Vector<sbyte> odd) =>
        Vector.ConditionalSelect(Vector.AsVectorSByte(new Vector<short>(byte.MaxValue)), even, odd);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreAllSet(Vector<sbyte> lanes) => lanes == new Vector<sbyte>(-1);

    /// <summary>A bit for each unit whose lane is zero, in the order of the text. Every other lane must be all ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Zeros<TUnit>(Vector<sbyte> lanes)
    {
        // Each lane keeps a bit of its own, and a multiplication adds up the lanes of a word in its top byte, or its top char.
        bool isWide = Unsafe.SizeOf<TUnit>() > 1;
        Vector<ulong> words = Vector.AndNot(new(isWide ? 0x0808040402020101 : 0x8040201008040201), Vector.AsVectorUInt64(lanes));
        (ulong first, ulong second) = (0, 0);
        for (int i = 0; i < Vector<ulong>.Count; i++)
        {
            ulong sums = isWide ? (words[i] * 0x0001000100010001) >> 48 : (words[i] * 0x0101010101010101) >> 56;
            first |= (ulong)(byte)sums << (i * (isWide ? 4 : 8));
            second |= (sums >> 8) << (i * 4);
        }

        return first | (second << (Length / 2));
    }
}

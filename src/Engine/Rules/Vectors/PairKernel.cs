using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RubyRegex.Text;

namespace RubyRegex.Engine.Rules.Vectors;

/// <summary>
/// The inner loop of <see cref="PairSieve"/>, with vectors. It reads that table unchecked: no pair's number can pass its end.
/// </summary>
internal static class PairKernel
{
    /// <summary>Tries the even pairs of a batch, and gives a bit for each group that has a start left.</summary>
    /// <param name="masks">The first mask of the table.</param>
    /// <param name="symbols">A whole batch.</param>
    /// <param name="misses">Gets a word for each group of the batch.</param>
    /// <param name="carried">What the pairs before the batch say of its first group; then the same for the next batch.</param>
    [MethodImpl(Jit.Kernel)]
    public static ulong TestPairs(ref ulong masks, ReadOnlySpan<byte> symbols, Span<ulong> misses, ref ulong carried)
    {
        Unsafe.SkipInit(out PairNumbers numbers);
        ref ushort pair = ref Unsafe.As<PairNumbers, ushort>(ref numbers);
        ref ushort two = ref Unsafe.As<byte, ushort>(ref MemoryMarshal.GetReference(symbols[..PairSieve.Batch]));
        for (nuint i = 0; i < PairSieve.Batch / 2; i += (nuint)Vector<ushort>.Count)
        {
            Vector<ushort> both = Vector.LoadUnsafe(ref two, i);
            (((both << 1) & new Vector<ushort>(0x007E)) | ((both >> 1) & new Vector<ushort>(0x1F80))).StoreUnsafe(ref pair, i);
        }

        ref ulong results = ref MemoryMarshal.GetReference(misses[..PairSieve.Groups]);
        (Vector128<ulong> before, ulong closed) = (Vector128.Create(0, carried), 0);
        for (int group = 0; group < PairSieve.Groups; group += 2, pair = ref Unsafe.Add(ref pair, 8))
        {
            Vector128<ulong> first = Join(ref masks, ref pair), second = Join(ref masks, ref Unsafe.Add(ref pair, 4));
            Vector128<ulong> both = Lows(first, second) | Highs(before, first);
            both.StoreUnsafe(ref results, (nuint)group);
            closed = (closed >> 2) | ((ulong)Vector128.Equals(both, Vector128<ulong>.AllBitsSet).ExtractMostSignificantBits() << 62);
            before = second;
        }

        carried = before.GetElement(1);
        return ~closed;
    }

    /// <summary>Joins the masks of four pairs, the first shifted by a number of bytes and each next by two more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<ulong> Join(ref ulong masks, nuint first, nuint second, nuint third, nuint fourth, int bytes) =>
        Shifted(ref masks, first, bytes) | Shifted(ref masks, second, bytes + 2) |
        Shifted(ref masks, third, bytes + 4) | Shifted(ref masks, fourth, bytes + 6);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Join(ref ulong masks, ref ushort pairs) =>
        Join(ref masks, pairs, Unsafe.Add(ref pairs, 1), Unsafe.Add(ref pairs, 2), Unsafe.Add(ref pairs, 3), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Shifted(ref ulong masks, nuint pair, int bytes) =>
        Vector128.LoadUnsafe(ref Unsafe.SubtractByteOffset(ref Unsafe.Add(ref masks, pair), bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Lows(Vector128<ulong> left, Vector128<ulong> right) =>
        Sse2.IsSupported ? Sse2.UnpackLow(left, right) : left.WithElement(1, right.ToScalar());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ulong> Highs(Vector128<ulong> left, Vector128<ulong> right) =>
        Sse2.IsSupported ? Sse2.UnpackHigh(left, right) : right.WithElement(0, left.GetElement(1));

    [StructLayout(LayoutKind.Sequential, Size = PairSieve.Batch)]
    private struct PairNumbers;
}

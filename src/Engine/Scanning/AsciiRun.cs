using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning.Portable;
#if NET
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RubyRegex.Engine.Scanning.Vectors;
#endif

namespace RubyRegex.Engine.Scanning;

/// <summary>The kernel of one-character loops: finds where a run of units inside, or outside, a set of ASCII characters ends.</summary>
/// <remarks>
/// The width is chosen by asking the runtime directly. Behind a property of ours, the JIT would load every width's types before it
/// dropped their code, which takes 30 ms.
/// </remarks>
/// <param name="ascii">The set.</param>
/// <param name="outside">Whether to skip the units outside the set, all beyond ASCII included, rather than those inside.</param>
internal readonly struct AsciiRun(ByteSet ascii, bool outside)
{
    /// <summary>How many units make a block, which is what most runs are shorter than.</summary>
    public const int BlockLength = 16;

    private readonly PortableRun? _portable = Simd.HasLookups ? null : new(ascii, outside, Simd.HasComparisonsOnly);

    public NibbleTable Table { get; } = ascii.LowerTable;

    /// <summary>Skips at most a block, and returns how many units that was. With vectors there is no branch on their values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBlock<TUnit>(ReadOnlySpan<TUnit> text, int position) =>
        Simd.HasLookups
            ? SkipBlock(text, position, Table.Low, Table.High, outside)
            : _portable!.Skip(text.Slice(0, position + Math.Min(text.Length - position, BlockLength)), position) - position;

    /// <summary>The same, with the two halves of <see cref="Table"/> apart, so that compiled matchers can pass constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlock<TUnit>(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside)
    {
#if NET
        if (Bytes128.IsFast && text.Length >= BlockLength)
        {
            // Near the end, read the last whole block and drop the units before the position.
            int block = (uint)position <= (uint)(text.Length - BlockLength) ? position : text.Length - BlockLength;
            return (int)uint.TrailingZeroCount((Stops(text, block, low, high, outside) | (1u << BlockLength)) >> (position - block));
        }
#endif
        return SkipOneByOne(text, position, new(low, high), outside);
    }

    /// <summary>Skips a run of any length, and returns the position after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Skip<TUnit>(ReadOnlySpan<TUnit> text, int position)
    {
#if NET
        if (Simd.HasLookups)
        {
            if (Vector512.IsHardwareAccelerated && Avx512BW.IsSupported
                    ? VectorRun<Bytes512>.TrySkip(text, ref position, Table, outside)
                : Avx2.IsSupported ? VectorRun<Bytes256>.TrySkip(text, ref position, Table, outside)
                : VectorRun<Bytes128>.TrySkip(text, ref position, Table, outside))
            {
                return position;
            }

            int skipped;
            do
            {
                position += skipped = SkipBlock(text, position);
            }
            while (skipped == BlockLength);
            return position;
        }
#endif
        return _portable!.Skip(text, position);
    }

    /// <summary>Skips a run backwards from the end of the text, and returns the position of its first unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SkipBack<TUnit>(ReadOnlySpan<TUnit> text)
    {
#if NET
        if (Simd.HasLookups)
        {
            int position = text.Length;
            if (Vector512.IsHardwareAccelerated && Avx512BW.IsSupported
                    ? VectorRun<Bytes512>.TrySkipBack(text, ref position, Table, outside)
                : Avx2.IsSupported ? VectorRun<Bytes256>.TrySkipBack(text, ref position, Table, outside)
                : VectorRun<Bytes128>.TrySkipBack(text, ref position, Table, outside))
            {
                return position;
            }

            for (; text.Length >= BlockLength && position > 0; position = Math.Max(0, position - BlockLength))
            {
                int block = Math.Max(0, position - BlockLength);
                if (Stops(text, block, Table.Low, Table.High, outside) << (32 - (position - block)) is not 0 and uint stops)
                {
                    return position - (int)uint.LeadingZeroCount(stops);
                }
            }

            while (position > 0 && Table.Contains(Unit.Value(text[position - 1])) != outside)
            {
                position--;
            }

            return position;
        }
#endif
        return _portable!.SkipBack(text);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SkipOneByOne<TUnit>(ReadOnlySpan<TUnit> text, int position, NibbleTable table, bool outside)
    {
        int length = Math.Min(text.Length - position, BlockLength);
        int skipped = 0;
        while (skipped < length && table.Contains(Unit.Value(text[position + skipped])) != outside)
        {
            skipped++;
        }

        return skipped;
    }

#if NET
    /// <summary>A bit for each unit that ends the run. Reads a block unchecked: it must lie within the text.</summary>
    /// <remarks>Each run of a routine inlines this. Written over <see cref="Bytes128"/>, it would take the JIT 3 ms every time.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Stops<TUnit>(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside)
    {
        ref byte first = ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)position));
        var units = Vector128.LoadUnsafe(ref first);
        if (typeof(TUnit) == typeof(char))
        {
            var lower = Vector128.Min(units.AsUInt16(), Vector128.Create((ushort)byte.MaxValue));
            var upper = Vector128.Min(Vector128.LoadUnsafe(ref first, BlockLength).AsUInt16(), Vector128.Create((ushort)byte.MaxValue));
            units = Sse2.IsSupported ? Sse2.PackUnsignedSaturate(lower.AsInt16(), upper.AsInt16()) : Vector128.Narrow(lower, upper);
        }

        Vector128<byte> rows = Vector128.Create(low, high).AsByte(), bits = Vector128.Create(NibbleTable.PowersOfTwo).AsByte();
        Vector128<byte> members = Sse2.IsSupported
            ? Ssse3.Shuffle(rows, units) & Ssse3.Shuffle(bits, units >>> 4)
            : Vector128.Shuffle(rows, units & Vector128.Create((byte)0x8F)) & Vector128.Shuffle(bits, units >>> 4);
        return Vector128.Equals(members, Vector128<byte>.Zero).ExtractMostSignificantBits() ^ (outside ? ushort.MaxValue : 0u);
    }
#endif
}

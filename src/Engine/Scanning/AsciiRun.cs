using System.Runtime.CompilerServices;
#if NET
using RubyRegex.Engine.Scanning.Vectors;
#endif
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>The kernel of one-character loops: finds where a run of units inside, or outside, a set of ASCII characters ends.</summary>
internal static class AsciiRun
{
    /// <summary>How many units <see cref="SkipBlock"/> looks at.</summary>
    public const int BlockLength = 16;

    /// <summary>Skips up to <see cref="BlockLength"/> units without a branch on their values: most runs are shorter.</summary>
    /// <param name="text">The units.</param>
    /// <param name="position">From 0 to the length of <paramref name="text"/>.</param>
    /// <param name="low">The set's <see cref="NibbleTable.Low"/>; apart, so that compiled matchers can pass constants.</param>
    /// <param name="high">The set's <see cref="NibbleTable.High"/>.</param>
    /// <param name="outside">Whether to skip the units outside the set, all beyond ASCII included, rather than those inside.</param>
    /// <returns>How many units were skipped.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBlock<TUnit>(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside)
        where TUnit : unmanaged
    {
#if NET
        if (Bytes128.IsFast && text.Length >= BlockLength)
        {
            // Near the end, read the last whole block and drop the units before the position.
            int block = position <= text.Length - BlockLength ? position : text.Length - BlockLength;
            return (int)uint.TrailingZeroCount((Stops(text, block, low, high, outside) | (1u << BlockLength)) >> (position - block));
        }
#endif
        return SkipOneByOne(text, position, new(low, high), outside);
    }

    /// <summary>Skips a run of any length, and returns the position after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Skip<TUnit>(ReadOnlySpan<TUnit> text, int position, NibbleTable table, bool outside)
        where TUnit : unmanaged
    {
#if NET
        if (Bytes512.IsFast ? VectorRun<Bytes512>.TrySkip(text, ref position, table, outside)
            : Bytes256.IsFast ? VectorRun<Bytes256>.TrySkip(text, ref position, table, outside)
            : Bytes128.IsFast && VectorRun<Bytes128>.TrySkip(text, ref position, table, outside))
        {
            return position;
        }
#endif
        int skipped;
        do
        {
            position += skipped = SkipBlock(text, position, table.Low, table.High, outside);
        }
        while (skipped == BlockLength);
        return position;
    }

    /// <summary>Skips a run backwards from the end of the text, and returns the position of its first unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int SkipBack<TUnit>(ReadOnlySpan<TUnit> text, NibbleTable table, bool outside)
        where TUnit : unmanaged
    {
        int position = text.Length;
#if NET
        if (Bytes512.IsFast ? VectorRun<Bytes512>.TrySkipBack(text, ref position, table, outside)
            : Bytes256.IsFast ? VectorRun<Bytes256>.TrySkipBack(text, ref position, table, outside)
            : Bytes128.IsFast && VectorRun<Bytes128>.TrySkipBack(text, ref position, table, outside))
        {
            return position;
        }

        for (; Bytes128.IsFast && text.Length >= BlockLength && position > 0; position = Math.Max(0, position - BlockLength))
        {
            int block = Math.Max(0, position - BlockLength);
            if (Stops(text, block, table.Low, table.High, outside) << (32 - (position - block)) is not 0 and uint stops)
            {
                return position - (int)uint.LeadingZeroCount(stops);
            }
        }
#endif
        while (position > 0 && table.Contains(Unit.Value(text[position - 1])) != outside)
        {
            position--;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int SkipOneByOne<TUnit>(ReadOnlySpan<TUnit> text, int position, NibbleTable table, bool outside)
        where TUnit : unmanaged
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Stops<TUnit>(ReadOnlySpan<TUnit> text, int position, ulong low, ulong high, bool outside)
        where TUnit : unmanaged
    {
        uint members = (uint)Block<Bytes128>.NonZero<TUnit>(VectorRun<Bytes128>.Members(text, position, Block<Bytes128>.Table(low, high)));
        return outside ? members : members ^ ushort.MaxValue;
    }
#endif
}

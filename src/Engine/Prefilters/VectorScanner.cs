using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

internal static class VectorScanner
{
    public static Scanner<TUnit>? TryCreate<TUnit>(Fingerprint fingerprint, SievePlan plan)
        where TUnit : unmanaged => !Vector128.IsHardwareAccelerated ? null : plan.Kind switch
        {
            SieveKind.Equality => new VectorScanner<TUnit, ColumnSieve<EqualityTest>>(fingerprint, plan, new(plan)),
            SieveKind.Sets => new VectorScanner<TUnit, ColumnSieve<SetTest>>(fingerprint, plan, new(plan)),
            SieveKind.Buckets => new VectorScanner<TUnit, ColumnSieve<BucketTest>>(fingerprint, plan, new(plan)),
            _ => new VectorScanner<TUnit, RunSieve>(fingerprint, plan, new(plan)),
        };
}

/// <summary>Runs a sieve over the text a block at a time, and checks its candidates against the fingerprint.</summary>
internal sealed class VectorScanner<TUnit, TSieve>(Fingerprint fingerprint, SievePlan plan, TSieve sieve) : Scanner<TUnit>(fingerprint, plan)
    where TUnit : unmanaged
    where TSieve : struct, ISieve
{
    // Compiled once and well: a scan can be long over before tiered compilation would get to it.
    [MethodImpl(Jit.Kernel)]
    public override int Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        // The sieve reads unchecked, from a block's start for Reach units. No block starts outside 0 to lastBlock.
        int lastBlock = text.Length - sieve.Reach;
        last = Math.Min(last, text.Length - Fingerprint.MinLength);
        while (lastBlock >= 0 && first <= last && first < lastBlock + Block.Length)
        {
            int block = Math.Min(first, lastBlock);
            uint candidates = sieve.Candidates(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), block)) & (uint.MaxValue << (first - block));
            if (candidates == 0)
            {
                (block, candidates) = Skip(ref MemoryMarshal.GetReference(text), block, Math.Min(last, lastBlock));
            }

            for (; candidates != 0; candidates &= candidates - 1)
            {
                int position = block + (int)uint.TrailingZeroCount(candidates);
                if (position > last || Fingerprint.PassesAt(text, position))
                {
                    return position > last ? -1 : position;
                }
            }

            first = block + Block.Length;
        }

        return first > last ? -1 : base.Find(text, first, last);
    }

    /// <summary>The next block with candidates, or else the last that was tried. Apart, to keep the loop tight.</summary>
    [MethodImpl(Jit.Kernel)]
    private (int Block, uint Candidates) Skip(ref TUnit text, int block, int lastBlock)
    {
        uint candidates = 0;
        while (candidates == 0 && block <= lastBlock - Block.Length)
        {
            block += Block.Length;
            candidates = sieve.Candidates(ref Unsafe.Add(ref text, (uint)block));
        }

        return (block, candidates);
    }
}

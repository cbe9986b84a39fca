using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A <see cref="SievePlan"/> as code that tests a block of positions at once. Both tests read unchecked.</summary>
internal interface ISieve
{
    /// <summary>How many positions a block has: a constant, at most 64.</summary>
    int Stride { get; }

    /// <summary>How many units are read, from a block's first on: at most 64 and the length of a probe.</summary>
    int Reach { get; }

    bool HasCandidates<TUnit>(ref TUnit block);

    /// <summary>A bit for each position at which a probe could pass.</summary>
    ulong Candidates<TUnit>(ref TUnit block);
}

/// <summary>The scanner's loops, compiled for each sieve.</summary>
internal sealed class SieveScanner<TUnit, TSieve>(Fingerprint fingerprint, TSieve sieve)
    : Scanner<TUnit>(fingerprint, sieve.Stride, sieve.Reach)
    where TSieve : struct, ISieve
{
    [MethodImpl(Jit.Kernel)]
    protected override int FindFirst(ReadOnlySpan<TUnit> text, int first, int last)
    {
        int lastBlock = text.Length - sieve.Reach;
        last = Math.Min(last, text.Length - Fingerprint.MinLength);
        Unsafe.SkipInit(out BlockCopy copy);
        while (first <= last)
        {
            // The last block overlaps the one before. Text that no block can cover is copied, which is quicker than testing each unit.
            int block = Math.Min(first, lastBlock);
            scoped ref TUnit units = ref MemoryMarshal.GetReference(text);
            if (block < 0 || first - block >= sieve.Stride)
            {
                ref byte source = ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref units, block = first));
                units = ref Unsafe.As<BlockCopy, TUnit>(ref copy);
                int bytes = (text.Length - first) * Unsafe.SizeOf<TUnit>();
                Unsafe.CopyBlockUnaligned(ref Unsafe.As<TUnit, byte>(ref units), ref source, (uint)bytes);
            }
            else
            {
                units = ref Unsafe.Add(ref units, block);
            }

            for (ulong marks = sieve.Candidates(ref units) >> (first - block); marks != 0; marks &= marks - 1)
            {
                int position = first + Bits.TrailingZeros(marks);
                if (position > last || Fingerprint.PassesFirstColumns(text, position) != 0)
                {
                    return position > last ? -1 : position;
                }
            }

            first = block + sieve.Stride;
        }

        return -1;
    }

    [MethodImpl(Jit.Kernel)]
    protected override int Skip(ref TUnit units, int first, int last)
    {
        TSieve local = sieve;
        (nint block, nint end) = (first, last);

        // The second block overlaps the first, so that from there on the reads of one column do not straddle cache lines.
        nint step = local.Stride - Misalignment(ref Unsafe.Add(ref units, block + local.Reach - local.Stride), local.Stride);
        for (; block < end && !local.HasCandidates(ref Unsafe.Add(ref units, block)); step = local.Stride)
        {
            block += step;
        }

        return (int)block;
    }

    [MethodImpl(Jit.Kernel)]
    protected override ulong Mark(ref TUnit block, Span<ulong> candidates)
    {
        TSieve local = sieve;
        ulong blocks = 0;
        for (int index = 0; index < candidates.Length; index++)
        {
            ulong found = candidates[index] = local.Candidates(ref Unsafe.Add(ref block, index * local.Stride));
            blocks |= (ulong)Bits.Of(found != 0) << index;
        }

        return blocks;
    }

    // Counts from a multiple of the largest power of two in the stride. The collector may move the text, which costs only speed.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Misalignment(ref TUnit unit, int stride) =>
        ((nint)Unsafe.ByteOffset(ref Unsafe.NullRef<TUnit>(), ref unit) & ((stride & -stride) - 1)) / Unsafe.SizeOf<TUnit>();
}

/// <summary>Room for as many chars as any sieve reads, which is more than is ever copied.</summary>
[StructLayout(LayoutKind.Sequential, Size = sizeof(char) * (64 + Probe.MaxLength))]
internal struct BlockCopy;

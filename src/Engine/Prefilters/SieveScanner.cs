using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A <see cref="SievePlan"/> as code that tests a block of positions at once. Both tests read unchecked.</summary>
internal interface ISieve
{
    /// <summary>How many positions a block has: a constant, at most 64.</summary>
    int Stride { get; }

    /// <summary>How many units are read, from a block's first on: at most 64 and the length of a probe.</summary>
    int Reach { get; }

    bool HasCandidates<TUnit>(ref TUnit block)
        where TUnit : unmanaged;

    /// <summary>A bit for each position at which a probe could pass.</summary>
    ulong Candidates<TUnit>(ref TUnit block)
        where TUnit : unmanaged;
}

/// <summary>The scanner's two loops, compiled for each sieve.</summary>
internal sealed class SieveScanner<TUnit, TSieve>(Fingerprint fingerprint, TSieve sieve)
    : Scanner<TUnit>(fingerprint, sieve.Stride, sieve.Reach)
    where TUnit : unmanaged
    where TSieve : struct, ISieve
{
    [MethodImpl(Jit.Kernel)]
    protected override int Skip(ref TUnit units, int first, int last)
    {
        TSieve local = sieve;
        nint block = first;
        while (block < last && !local.HasCandidates(ref Unsafe.Add(ref units, block)))
        {
            block += local.Stride;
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
}

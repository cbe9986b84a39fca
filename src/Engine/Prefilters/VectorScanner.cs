using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>
/// Picks the scanner for a plan. The plan's shape becomes type arguments, so that the inner loop has no branch but its exit.
/// </summary>
internal static class VectorScanner
{
    public static Scanner<TUnit>? TryCreate<TUnit>(Fingerprint fingerprint, SievePlan plan)
        where TUnit : unmanaged =>
        !Vector128.IsHardwareAccelerated ? null
        : Unsafe.SizeOf<TUnit>() > 1 && plan.NeedsDigests ? Create<TUnit, DigestLoader>(fingerprint, plan)
        : Create<TUnit, SaturatingLoader>(fingerprint, plan);

    private static Scanner<TUnit> Create<TUnit, TLoader>(Fingerprint fingerprint, SievePlan plan)
        where TUnit : unmanaged
        where TLoader : struct, ILoader => plan.Kind switch
        {
            SieveKind.Equality => Columns<TUnit, Column<TLoader, EqualityTest>>(fingerprint, plan),
            SieveKind.Sets => Columns<TUnit, Column<TLoader, SetTest>>(fingerprint, plan),
            SieveKind.Buckets => Columns<TUnit, Column<TLoader, BucketTest>>(fingerprint, plan),
            SieveKind.Ranges => new VectorScanner<TUnit, LaneSieve<RangeColumn>>(fingerprint, plan),
            _ => new VectorScanner<TUnit, RunSieve<TLoader>>(fingerprint, plan),
        };

    private static Scanner<TUnit> Columns<TUnit, TColumn>(Fingerprint fingerprint, SievePlan plan)
        where TUnit : unmanaged
        where TColumn : struct, ILanes<TColumn> => plan.Offsets.Length switch
        {
            1 => new VectorScanner<TUnit, LaneSieve<TColumn>>(fingerprint, plan),
            2 => new VectorScanner<TUnit, LaneSieve<Both<TColumn, TColumn>>>(fingerprint, plan),
            3 => new VectorScanner<TUnit, LaneSieve<Both<TColumn, Both<TColumn, TColumn>>>>(fingerprint, plan),
            _ => new VectorScanner<TUnit, LaneSieve<Both<TColumn, Both<TColumn, Both<TColumn, TColumn>>>>>(fingerprint, plan),
        };
}

/// <summary>Runs a sieve over the text a block at a time, and checks its candidates against the fingerprint.</summary>
internal sealed class VectorScanner<TUnit, TSieve>(Fingerprint fingerprint, SievePlan plan) : Scanner<TUnit>(fingerprint, plan)
    where TUnit : unmanaged
    where TSieve : struct, ISieve<TSieve>
{
    private readonly TSieve _sieve = TSieve.Create(plan);
    private readonly int _reach = TSieve.Reach(plan);

    [MethodImpl(Jit.Kernel)]
    public override int Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        // The sieve reads unchecked, for _reach units from a block's start. No block starts outside 0 to lastBlock.
        int lastBlock = text.Length - _reach;
        last = Math.Min(last, text.Length - Fingerprint.MinLength);
        TSieve sieve = _sieve;
        while (lastBlock >= 0 && first <= last && first < lastBlock + Block.Length)
        {
            int block = Math.Min(first, lastBlock);
            uint candidates;
            for (int stop = Math.Min(last, lastBlock) - Block.Length; ; block += Block.Length)
            {
                if (sieve.HasCandidates(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)block), out candidates) || block > stop)
                {
                    break;
                }
            }

            for (candidates &= uint.MaxValue << Math.Max(0, first - block); candidates != 0; candidates &= candidates - 1)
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
}

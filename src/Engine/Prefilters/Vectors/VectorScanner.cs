using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Scanning.Vectors;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>
/// Picks the scanner for a plan. The plan's shape becomes type arguments, so that the inner loop has no branch but its exit.
/// </summary>
internal static class VectorScanner
{
    /// <summary>The scanner for the widest vectors that the processor has. The very widest leaves short texts to the next.</summary>
    public static Scanner<TUnit>? TryCreate<TUnit>(Fingerprint fingerprint, SievePlan plan)
        where TUnit : unmanaged =>
        Bytes512.IsFast ? Create<TUnit, Bytes512>(new(fingerprint, plan, Create<TUnit, Bytes256>(new(fingerprint, plan))))
        : Bytes256.IsFast ? Create<TUnit, Bytes256>(new(fingerprint, plan))
        : Bytes128.IsFast ? Create<TUnit, Bytes128>(new(fingerprint, plan))
        : null;

    public static Scanner<TUnit> Create<TUnit, TBytes>(ScannerParts<TUnit> parts)
        where TUnit : unmanaged
        where TBytes : struct, IBytes<TBytes> => Unsafe.SizeOf<TUnit>() > 1 && parts.Plan.NeedsDigests
        ? Create<TUnit, TBytes, DigestLoader>(parts)
        : Create<TUnit, TBytes, SaturatingLoader>(parts);

    private static Scanner<TUnit> Create<TUnit, TBytes, TLoader>(ScannerParts<TUnit> parts)
        where TUnit : unmanaged
        where TBytes : struct, IBytes<TBytes>
        where TLoader : struct, ILoader => parts.Plan.Kind switch
        {
            SieveKind.Equality => Columns<TUnit, TBytes, Column<TBytes, TLoader, EqualityTest<TBytes>>>(parts),
            SieveKind.Sets => Columns<TUnit, TBytes, Column<TBytes, TLoader, SetTest<TBytes>>>(parts),
            SieveKind.Buckets => Columns<TUnit, TBytes, Column<TBytes, TLoader, BucketTest<TBytes>>>(parts),
            SieveKind.Ranges => Lanes<TUnit, TBytes, RangeColumn<TBytes>>(parts),
            _ => new VectorScanner<TUnit, RunSieve<TBytes, TLoader>>(parts),
        };

    private static Scanner<TUnit> Columns<TUnit, TBytes, TColumn>(ScannerParts<TUnit> parts)
        where TUnit : unmanaged
        where TBytes : struct, IBytes<TBytes>
        where TColumn : struct, ILanes<TColumn, TBytes> => parts.Plan.Offsets.Length switch
        {
            1 => Lanes<TUnit, TBytes, TColumn>(parts),
            2 => Lanes<TUnit, TBytes, Both<TBytes, TColumn, TColumn>>(parts),
            3 => Lanes<TUnit, TBytes, Both<TBytes, TColumn, Both<TBytes, TColumn, TColumn>>>(parts),
            _ => Lanes<TUnit, TBytes, Both<TBytes, TColumn, Both<TBytes, TColumn, Both<TBytes, TColumn, TColumn>>>>(parts),
        };

    private static VectorScanner<TUnit, LaneSieve<TBytes, TLanes>> Lanes<TUnit, TBytes, TLanes>(ScannerParts<TUnit> parts)
        where TUnit : unmanaged
        where TBytes : struct, IBytes<TBytes>
        where TLanes : struct, ILanes<TLanes, TBytes> => new(parts);
}

/// <summary>What a vector scanner is made from.</summary>
/// <param name="Fingerprint">Checks each candidate.</param>
/// <param name="Plan">Proposes them.</param>
/// <param name="Narrower">Takes what is too short for the sieve; null to go through that unit by unit.</param>
internal sealed record ScannerParts<TUnit>(Fingerprint Fingerprint, SievePlan Plan, Scanner<TUnit>? Narrower = null)
    where TUnit : unmanaged;

/// <summary>Runs a sieve over the text a block at a time, and checks its candidates against the fingerprint.</summary>
internal sealed class VectorScanner<TUnit, TSieve>(ScannerParts<TUnit> parts) : Scanner<TUnit>(parts.Fingerprint, parts.Plan)
    where TUnit : unmanaged
    where TSieve : struct, ISieve<TSieve>
{
    private readonly TSieve _sieve = TSieve.Create(parts.Plan);
    private readonly int _reach = TSieve.Reach(parts.Plan);
    private readonly Scanner<TUnit>? _narrower = parts.Narrower;

    [MethodImpl(Jit.Kernel)]
    public override int Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        // The sieve reads unchecked, for _reach units from a block's start. No block starts outside 0 to lastBlock.
        int lastBlock = text.Length - _reach;
        last = Math.Min(last, text.Length - Fingerprint.MinLength);
        TSieve sieve = _sieve;
        while (lastBlock >= 0 && first <= last && first < lastBlock + TSieve.Stride)
        {
            int block = Math.Min(first, lastBlock);
            ulong candidates;
            for (int stop = Math.Min(last, lastBlock) - TSieve.Stride; ; block += TSieve.Stride)
            {
                if (sieve.HasCandidates(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)block), out candidates) || block > stop)
                {
                    break;
                }
            }

            for (candidates &= ulong.MaxValue << Math.Max(0, first - block); candidates != 0; candidates &= candidates - 1)
            {
                int position = block + BitOperations.TrailingZeroCount(candidates);
                if (position > last || Fingerprint.PassesAt(text, position))
                {
                    return position > last ? -1 : position;
                }
            }

            first = block + TSieve.Stride;
        }

        return first > last ? -1 : _narrower?.Find(text, first, last) ?? base.Find(text, first, last);
    }
}

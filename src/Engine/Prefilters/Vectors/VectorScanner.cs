using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using RubyRegex.Engine.Scanning.Vectors;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>
/// Picks the sieve for a plan. The plan's shape becomes type arguments, so that the inner loop has no branch but its exit.
/// </summary>
internal static class VectorScanner
{
    /// <summary>The scanner for the widest vectors that the processor has.</summary>
    public static Scanner<TUnit> Create<TUnit>(Fingerprint fingerprint, SievePlan plan) =>
        Vector512.IsHardwareAccelerated && Avx512BW.IsSupported ? Create<TUnit, Bytes512>(fingerprint, plan)
        : Avx2.IsSupported ? Create<TUnit, Bytes256>(fingerprint, plan)
        : Create<TUnit, Bytes128>(fingerprint, plan);

    public static Scanner<TUnit> Create<TUnit, TBytes>(Fingerprint fingerprint, SievePlan plan)
        where TBytes : struct, IBytes<TBytes> =>
        typeof(TUnit) == typeof(char) && plan.Folds
            ? Create<TUnit, TBytes, FoldingLoader>(fingerprint, plan)
            : Create<TUnit, TBytes, SaturatingLoader>(fingerprint, plan);

    private static Scanner<TUnit> Create<TUnit, TBytes, TLoader>(Fingerprint fingerprint, SievePlan plan)
        where TBytes : struct, IBytes<TBytes>
        where TLoader : struct, ILoader => plan.Kind switch
        {
            SieveKind.Equality => Columns<TUnit, TBytes, Column<TBytes, TLoader, EqualityTest<TBytes>>>(fingerprint, plan),
            SieveKind.Pairs => FewColumns<TUnit, TBytes, Column<TBytes, TLoader, PairTest<TBytes>>>(fingerprint, plan),
            SieveKind.Sets => Columns<TUnit, TBytes, Column<TBytes, TLoader, SetTest<TBytes>>>(fingerprint, plan),
            SieveKind.Buckets => Columns<TUnit, TBytes, Column<TBytes, TLoader, BucketTest<TBytes>>>(fingerprint, plan),
            SieveKind.Ranges => Lanes<TUnit, TBytes, RangeColumn<TBytes>>(fingerprint, plan),
            _ => new SieveScanner<TUnit, RunSieve<TBytes, TLoader>>(fingerprint, new(plan)),
        };

    private static Scanner<TUnit> Columns<TUnit, TBytes, TColumn>(Fingerprint fingerprint, SievePlan plan)
        where TBytes : struct, IBytes<TBytes>
        where TColumn : struct, ILanes<TColumn, TBytes> => plan.Offsets.Length switch
        {
            <= 2 => FewColumns<TUnit, TBytes, TColumn>(fingerprint, plan),
            3 => Lanes<TUnit, TBytes, Both<TBytes, TColumn, Both<TBytes, TColumn, TColumn>>>(fingerprint, plan),
            _ => Lanes<TUnit, TBytes, Both<TBytes, TColumn, Both<TBytes, TColumn, Both<TBytes, TColumn, TColumn>>>>(fingerprint, plan),
        };

    private static Scanner<TUnit> FewColumns<TUnit, TBytes, TColumn>(Fingerprint fingerprint, SievePlan plan)
        where TBytes : struct, IBytes<TBytes>
        where TColumn : struct, ILanes<TColumn, TBytes> => plan.Offsets.Length == 1
        ? Lanes<TUnit, TBytes, TColumn>(fingerprint, plan)
        : Lanes<TUnit, TBytes, Both<TBytes, TColumn, TColumn>>(fingerprint, plan);

    private static SieveScanner<TUnit, LaneSieve<TBytes, TLanes>> Lanes<TUnit, TBytes, TLanes>(Fingerprint fingerprint, SievePlan plan)
        where TBytes : struct, IBytes<TBytes>
        where TLanes : struct, ILanes<TLanes, TBytes> => new(fingerprint, new(plan, TLanes.Create(plan, 0)));
}

namespace RubyRegex.Engine.Prefilters.Portable;

/// <summary>Picks the sieve for a plan that was made for vectors without look-ups, or for none.</summary>
internal static class PortableScanner
{
    public static Scanner<TUnit> Create<TUnit>(Fingerprint fingerprint, SievePlan plan) =>
        plan.Kind switch
        {
            SieveKind.Words => new SieveScanner<TUnit, WordSieve>(fingerprint, new(plan, typeof(TUnit) == typeof(char))),
            _ => new SieveScanner<TUnit, TableSieve>(fingerprint, new(plan, typeof(TUnit) == typeof(char))),
        };

    public static Scanner<TUnit> CreateComparing<TUnit>(Fingerprint fingerprint, SievePlan plan)
    {
        return plan switch
        {
            { Kind: SieveKind.Ranges } => With(new ComparedChars(plan.Ranges[0], plan.Ranges[^1])),
            { Kind: not SieveKind.Comparisons } => Create<TUnit>(fingerprint, plan),
            { Buckets.Length: > 1 } => With(new ComparedBuckets(plan)),
            { Offsets.Length: 1 } => With(new ComparedColumn(plan, 0)),
            { Offsets.Length: 2 } => With(new ComparedColumns<ComparedColumn>(new(plan, 0), new(plan, 1))),
            _ => With(new ComparedColumns<ComparedColumns<ComparedColumn>>(new(plan, 0), new(new(plan, 1), new(plan, 2)))),
        };

        Scanner<TUnit> With<TTest>(TTest test)
            where TTest : struct, IBlockTest => new SieveScanner<TUnit, ComparingSieve<TTest>>(fingerprint, new(plan, test));
    }
}

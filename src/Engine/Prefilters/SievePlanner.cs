using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Chooses the sieve and the columns that find some probes in the fewest cycles.</summary>
internal sealed class SievePlanner(List<Probe> probes, UnitFrequencies frequencies, bool isWide)
{
    public const int BucketCount = 8;

    // Cycles for each block of 32 positions, as measured with AVX2.
    private const double EqualityColumn = 1.2;
    private const double SetColumn = 2.8;
    private const double BucketColumn = 2.4;
    private const double DigestLoad = 1.2;
    private const double RangeTest = 5;
    private const double RunTest = 8;

    // A candidate costs a mispredicted branch and a look at the fingerprint: about this much for each of a block's positions.
    private const double CandidateCost = 32 * 30;

    // Neighbouring letters go together far more often than chance says.
    private const double NeighbourPenalty = 2;

    private readonly Probe _merged = probes.Aggregate(static (all, probe) => all.Or(probe));

    /// <summary>The probes in at most eight groups, alike in the columns that tell most.</summary>
    public Probe[] Buckets => field ??= Group();

    /// <summary>The cheapest plan. <paramref name="ranges"/>, if there are any, hold the unit at which the probes begin.</summary>
    public SievePlan Choose(CharRange[] ranges)
    {
        List<SievePlan> plans =
        [
            .. Grow(SieveKind.Equality, [_merged], 3, EqualityColumn, EqualityClosure),
            .. Grow(SieveKind.Sets, [_merged], 3, SetColumn, static set => set),
            .. probes.Count > 1 ? Grow(SieveKind.Buckets, Buckets, 4, BucketColumn, NibbleClosure) : [],
            .. Runs(),
        ];
        if (ranges.Length > 0)
        {
            plans.Add(new(SieveKind.Ranges, [0], [_merged], RangeTest + (CandidateCost * frequencies.Of(ranges))) { Ranges = ranges });
        }

        return plans.Aggregate(static (best, plan) => plan.Cost < best.Cost ? plan : best);
    }

    /// <summary>What a test for equality lets through when it must let a set through.</summary>
    private static ByteSet EqualityClosure(ByteSet set)
    {
        (int mask, int value) = SievePlan.EqualityOf(set);
        return mask == 0 ? set : ByteSet.Where(digest => (digest | mask) == value);
    }

    /// <summary>What tests of the two nibbles apart let through.</summary>
    private static ByteSet NibbleClosure(ByteSet set)
    {
        (ulong lows, ulong highs) = (0, 0);
        foreach (int member in set)
        {
            (lows, highs) = (lows | (1UL << (member & 15)), highs | (1UL << (member >> 4)));
        }

        return new(Rows(highs), Rows(highs >> 4), Rows(highs >> 8), Rows(highs >> 12));

        ulong Rows(ulong bits) => lows * ((bits & 1) | ((bits & 2) << 15) | ((bits & 4) << 30) | ((bits & 8) << 45));
    }

    /// <summary>A plan with the best column, one with the best two, and so on.</summary>
    private IEnumerable<SievePlan> Grow(SieveKind kind, Probe[] buckets, int maxColumns, double columnCost, Func<ByteSet, ByteSet> closure)
    {
        int length = buckets.Max(static bucket => bucket.Columns.Length);
        double[][] shares = Array.ConvertAll(
            buckets, bucket => Enumerable.Range(0, length).Select(i => frequencies.Of(closure(bucket[i]))).ToArray());
        int[] chosen = [];
        while (chosen.Length < Math.Min(maxColumns, length))
        {
            chosen = Enumerable.Range(0, length).Except(chosen).Select(offset => (int[])[.. chosen, offset]).OrderBy(Rate).First();
            var plan = new SievePlan(kind, chosen, buckets, 0);
            yield return plan with { Cost = (chosen.Length * (columnCost + LoadCost(plan))) + (CandidateCost * Rate(chosen)) };
        }

        double Rate(int[] offsets) => shares.Sum(bucket => offsets.Aggregate(1.0, (rate, offset) =>
            rate * Math.Min(1, bucket[offset] * (Array.IndexOf(offsets, offset - 1) >= 0 ? NeighbourPenalty : 1))));
    }

    private IEnumerable<SievePlan> Runs()
    {
        const int MinRun = 4;
        for (int first = 0; first <= 1; first++)
        {
            ByteSet set = default;
            for (int last = first; last < _merged.Columns.Length; last++)
            {
                set |= _merged[last];
                if (last - first + 1 >= MinRun && (last + 1 == _merged.Columns.Length || (set | _merged[last + 1]) != set))
                {
                    var plan = new SievePlan(SieveKind.Run, [first, last], [_merged], 0);
                    double rate = Math.Pow(frequencies.Of(set), last - first + 1);
                    yield return plan with { Cost = RunTest + (2 * LoadCost(plan)) + (CandidateCost * rate) };
                }
            }
        }
    }

    private double LoadCost(SievePlan plan) => isWide && plan.NeedsDigests ? DigestLoad : 0;

    // Each probe joins the bucket whose rate it raises least, the commonest first so that the rare variants fill in.
    private Probe[] Group()
    {
        var buckets = new List<(Probe Probe, double Rate)>();
        foreach (Probe probe in probes.OrderByDescending(LeadingRate))
        {
            if (buckets.Count < BucketCount && probes.Count <= BucketCount)
            {
                buckets.Add((probe, 0));
                continue;
            }

            (int best, double leastRise) = (-1, buckets.Count < BucketCount ? 1.5 * LeadingRate(probe) : double.MaxValue);
            for (int i = 0; i < buckets.Count; i++)
            {
                double rise = LeadingRate(buckets[i].Probe.Or(probe)) - buckets[i].Rate;
                (best, leastRise) = rise < leastRise ? (i, rise) : (best, leastRise);
            }

            Probe joined = best < 0 ? probe : buckets[best].Probe.Or(probe);
            if (best >= 0)
            {
                buckets.RemoveAt(best);
            }

            buckets.Add((joined, LeadingRate(joined)));
        }

        return [.. buckets.Select(static bucket => bucket.Probe)];
    }

    private double LeadingRate(Probe probe)
    {
        const int LeadingColumns = 4;
        double rate = 1;
        for (int i = 0; i < Math.Min(LeadingColumns, probe.Columns.Length); i++)
        {
            rate *= frequencies.Of(NibbleClosure(probe[i]));
        }

        return rate;
    }
}

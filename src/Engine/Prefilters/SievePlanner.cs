using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Portable;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Chooses the sieve and the columns that find some probes in the fewest cycles.</summary>
internal sealed class SievePlanner(List<Probe> probes, UnitFrequencies frequencies, bool isWide)
{
    public const int BucketCount = 8;

    // Cycles for each block of 32 positions, as measured with AVX2.
    private const double EqualityColumn = 1;
    private const double PairColumn = 1.2;
    private const double SetColumn = 2.6;
    private const double BucketColumn = 2.2;
    private const double FoldingLoad = 0.4;
    private const double RangeTest = 5;
    private const double RunTest = 8;
    private const double ComparedLoad = 0.7;
    private const double ComparedRange = 1.2;
    private const double WordColumn = 6;
    private const double TableColumn = 16;

    // A candidate has its block tested again, and gets a glance: about this much for each of a block's positions.
    private const double CandidateCost = 32 * 30;

    // Neighbouring letters go together far more often than chance says.
    private const double NeighbourPenalty = 2;

    private readonly Probe _merged = probes.Aggregate(static (all, probe) => all.Or(probe));

    /// <summary>The probes in at most eight groups, alike in the columns that tell most.</summary>
    public Probe[] Buckets => field ??= Group();

    /// <summary>The cheapest plan. <paramref name="ranges"/>, if there are any, hold the unit at which the probes begin.</summary>
    public SievePlan Choose(CharRange[] ranges)
    {
        List<SievePlan> plans = [.. Simd.HasLookups ? Plans(folds: false) : PortablePlans(Simd.HasComparisonsOnly)];
        if (Simd.HasLookups && isWide && Array.Exists(_merged.Columns, static column => !column.TreatsUpperHalfAlike))
        {
            plans.AddRange(Plans(folds: true));
        }

        if (ranges.Length > 0 && (Simd.HasLookups || Simd.HasComparisonsOnly))
        {
            plans.Add(new(SieveKind.Ranges, [0], [_merged], RangeTest + (CandidateCost * frequencies.Of(ranges))) { Ranges = ranges });
        }

        return plans.Aggregate(static (best, plan) => plan.Cost < best.Cost ? plan : best);
    }

    /// <summary>The plans that need no look-ups in vectors. Their sieves see the low byte of each unit.</summary>
    public SievePlan[] PortablePlans(bool hasComparisons)
    {
        Probe[] merged = [AsLoaded(_merged)];
        Probe[] buckets = Array.ConvertAll(Buckets, AsLoaded);
        SievePlan[] others = hasComparisons
            ? [.. Comparing(merged), .. Comparing(buckets), .. Comparing(Array.ConvertAll(SplitIntoRanges(), AsLoaded))]
            : [.. Grow(new(SieveKind.Words, [], merged, WordColumn), 2, EqualityClosure).AsSpan(_merged.Columns.Length > 1 ? 1 : 0)];
        return [Grow(new(SieveKind.Table, [], buckets, TableColumn), 2, static set => set)[^1], .. others];

        Probe AsLoaded(Probe probe) => isWide ? SievePlan.AsLoaded(probe, folds: true) : probe;

        SievePlan[] Comparing(Probe[] groups) => Grow(
            new(SieveKind.Comparisons, [], groups, ComparedLoad + (groups.Length * ComparedRange)),
            3,
            static set => ByteRange.Covering(set).Members);
    }

    /// <summary>The columns that tell most about the candidates of a sieve, for a <see cref="Fingerprint"/> to glance at.</summary>
    public int[] ColumnsAfter(SievePlan sieve)
    {
        // A column that the sieve has tested can still rule out a little: the sieve may have merged probes, or widened sets.
        const double TestedPower = 0.25;
        double[][] shares = Shares(Buckets, static set => set);
        foreach (int offset in Array.FindAll(sieve.Offsets, offset => offset < shares[0].Length))
        {
            Array.ForEach(shares, bucket => bucket[offset] = Math.Pow(bucket[offset], TestedPower));
        }

        return BestColumns(shares, Fingerprint.FirstColumns);
    }

    /// <summary>Up to some number of offsets, each the best beside those before it.</summary>
    private static int[] BestColumns(double[][] shares, int count)
    {
        int[] chosen = [];
        while (chosen.Length < Math.Min(count, shares[0].Length))
        {
            int best = Arrays.Cheapest(
                shares[0].Length, offset => Array.IndexOf(chosen, offset) >= 0 ? double.MaxValue : Rate(shares, [.. chosen, offset]));
            chosen = [.. chosen, best];
        }

        return chosen;
    }

    private static double Rate(double[][] shares, int[] offsets) => shares.Sum(bucket => offsets.Aggregate(1.0, (rate, offset) =>
        rate * Math.Min(1, bucket[offset] * (Array.IndexOf(offsets, offset - 1) >= 0 ? NeighbourPenalty : 1))));

    /// <summary>What a test for equality lets through when it must let a set through.</summary>
    private static ByteSet EqualityClosure(ByteSet set)
    {
        (int mask, int value) = SievePlan.EqualityOf(set);
        return mask == 0 ? set : ByteSet.Where(digest => (digest | mask) == value);
    }

    private static ByteSet PairClosure(ByteSet set) => set.Count is 1 or 2 ? set : ByteSet.All;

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

    private SievePlan[] Plans(bool folds)
    {
        Probe[] merged = [AsLoaded(_merged)];
        return
        [
            .. Grow(new(SieveKind.Equality, [], merged, EqualityColumn) { Folds = folds }, 4, EqualityClosure),
            .. Array.FindAll(
                Grow(new(SieveKind.Pairs, [], merged, PairColumn) { Folds = folds }, 2, PairClosure),
                plan => Array.TrueForAll(plan.Offsets, offset => PairClosure(merged[0][offset]) != ByteSet.All)),
            .. Grow(new(SieveKind.Sets, [], merged, SetColumn) { Folds = folds }, 3, static set => set),
            .. probes.Count > 1
                ? Grow(new(SieveKind.Buckets, [], Array.ConvertAll(Buckets, AsLoaded), BucketColumn) { Folds = folds }, 4, NibbleClosure)
                : [],
            .. Runs(merged[0], folds),
        ];

        Probe AsLoaded(Probe probe) => isWide ? SievePlan.AsLoaded(probe, folds) : probe;
    }

    /// <summary>From a plan that has no columns yet and the cost of one: a plan with the best column, one with two, and so on.</summary>
    private SievePlan[] Grow(SievePlan plan, int maxColumns, Func<ByteSet, ByteSet> closure)
    {
        double[][] shares = Shares(plan.Buckets, closure);
        int[] best = BestColumns(shares, maxColumns);
        return Arrays.Of(best.Length, last =>
        {
            int[] offsets = [.. best.AsSpan(0, last + 1)];
            double cost = (offsets.Length * (plan.Cost + (plan.Folds ? FoldingLoad : 0))) + (CandidateCost * Rate(shares, offsets));
            return plan with { Offsets = offsets, Cost = cost };
        });
    }

    /// <summary>For each bucket and column, the share of a text's units that a test lets through.</summary>
    private double[][] Shares(Probe[] buckets, Func<ByteSet, ByteSet> closure)
    {
        int length = buckets.Max(static bucket => bucket.Columns.Length);
        return Array.ConvertAll(buckets, bucket => Arrays.Of(length, i => frequencies.Of(closure(bucket[i]))));
    }

    private IEnumerable<SievePlan> Runs(Probe probe, bool folds)
    {
        const int MinRun = 4;
        for (int first = 0; first <= 1; first++)
        {
            ByteSet set = default;
            for (int last = first; last < probe.Columns.Length; last++)
            {
                set |= probe[last];
                if (last - first + 1 >= MinRun && (last + 1 == probe.Columns.Length || (set | probe[last + 1]) != set))
                {
                    double cost = RunTest + (folds ? FoldingLoad : 0) + (CandidateCost * Math.Pow(frequencies.Of(set), last - first + 1));
                    yield return new(SieveKind.Run, [first, last], [probe], cost) { Folds = folds };
                }
            }
        }
    }

    /// <summary>The merged probe as one for each range of its rarest column, if those are few.</summary>
    private Probe[] SplitIntoRanges()
    {
        int rarest = BestColumns(Shares([_merged], static set => set), 1)[0];
        return ByteRange.AllIn(_merged[rarest]) is { Length: > 1 and <= BucketCount } ranges
            ? Array.ConvertAll(ranges, range => _merged with
            {
                Columns = Arrays.Of(_merged.Columns.Length, offset => offset == rarest ? range.Members : _merged[offset]),
            })
            : [_merged];
    }

    // Each probe joins the bucket whose rate it raises least, the commonest first so that the rare variants fill in.
    private Probe[] Group()
    {
        (List<Probe> buckets, List<double> rates) = ([], []);
        double[] waiting = Arrays.Of(probes.Count, i => LeadingRate(probes[i]));
        for (int left = probes.Count; left > 0; left--)
        {
            int next = Arrays.Cheapest(waiting.Length, i => -waiting[i]);
            (Probe probe, double rate, waiting[next]) = (probes[next], waiting[next], -1);
            (int best, double leastRise) = (-1, buckets.Count < BucketCount ? 1.5 * rate : double.MaxValue);
            for (int i = 0; i < buckets.Count && probes.Count > BucketCount; i++)
            {
                double rise = LeadingRate(buckets[i].Or(probe)) - rates[i];
                (best, leastRise) = rise < leastRise ? (i, rise) : (best, leastRise);
            }

            if (best >= 0)
            {
                probe = buckets[best].Or(probe);
                buckets.RemoveAt(best);
                rates.RemoveAt(best);
            }

            buckets.Add(probe);
            rates.Add(LeadingRate(probe));
        }

        return [.. buckets];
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

using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Prefilters.Portable;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A landmark, measured in units, with the means to find it.</summary>
internal sealed class Prefilter
{
    // With more attempts expected for each unit, a matcher's own look at the first unit does as well.
    private const double MaxUsefulCost = 0.12;

    // The cycles for 32 positions if a match were attempted at each.
    private const double AttemptCost = 32 * 80;

    private const int MaxCheckedDistance = 64;

    private Prefilter(Landmark landmark, TextFormat format, SievePlanner planner, SievePlan sieve)
    {
        Sieve = sieve;
        Fingerprint = new(planner.Buckets, planner.ColumnsAfter(Sieve), format.IsWide);
        MinDistance = landmark.MinDistance - landmark.Context;
        MaxDistance = format.MaxUnits(landmark.Approach, landmark.MaxDistance) - landmark.Context;
        Approach = format.AllUnits(landmark.Approach);
        End = landmark.End;
        IsAtCharacterDistance =
            landmark is { Context: 0, MinDistance: <= MaxCheckedDistance } && landmark.MinDistance == landmark.MaxDistance;
    }

    public SievePlan Sieve { get; }

    public Fingerprint Fingerprint { get; }

    /// <summary>The fewest units from a match's start to its landmark; negative when the landmark begins before the match.</summary>
    public int MinDistance { get; }

    /// <summary>The most, or <see cref="Node.Unbounded"/>.</summary>
    public int MaxDistance { get; }

    /// <summary>The digests of the units between the two.</summary>
    public ByteSet Approach { get; }

    public EndLandmark End { get; }

    /// <summary>Whether the landmark is a few characters into the match, always as many, whatever their widths.</summary>
    public bool IsAtCharacterDistance { get; }

    /// <summary>For fewer starts than this, a matcher's own way to find them takes less time than setting up a scan.</summary>
    public int FewStarts { get; private set; }

    public Scanner<TUnit> NewScanner<TUnit>() =>
        Sieve.Kind == SieveKind.Grams ? new SieveScanner<TUnit, GramSieve>(Fingerprint, Sieve.Grams) :
#if NET
        Simd.HasLookups ? Vectors.VectorScanner.Create<TUnit>(Fingerprint, Sieve) :
#endif
        Simd.HasComparisonsOnly ? PortableScanner.CreateComparing<TUnit>(Fingerprint, Sieve)
        : PortableScanner.Create<TUnit>(Fingerprint, Sieve);

    /// <summary>The best prefilter for a pattern, or null when none is worth having or, if <paramref name="forced"/>, possible.</summary>
    public static Prefilter? Plan(IrPattern pattern, TextFormat format, UnitFrequencies frequencies, bool forced)
    {
        if (!format.IsSelfSynchronizing)
        {
            return null;
        }

        var finder = new LandmarkFinder(pattern, format, frequencies);
        Landmark landmark = finder.Find();
        CharRange[] ranges = format.IsWide && Lead.Of(pattern.Root) is { CanSkip: false, AllowsEnd: false, First: { IsAscii: false } first }
            ? CharRange.Covering(first)
            : [];
        double cost = finder.Cost(landmark);
        if (landmark is { MaxDistance: > 0, Probes: [Probe probe, ..] } && finder.AtStart() is { CanBeFound: true } start &&
            finder.Cost(start) < frequencies.Observed([probe], Arrays.Of(probe.Columns.Length, static offset => offset), format))
        {
            // An estimate takes a long literal for rare, however often the text repeats it.
            (landmark, cost) = (start, finder.Cost(start));
        }

        if (ranges.Length > 0 && frequencies.Of(ranges) < cost)
        {
            (landmark, cost) = (finder.AtStart(), frequencies.Of(ranges));
        }

        bool isBlurred = landmark.Probes.Count > SievePlanner.BucketCount;
        Prefilter? byProbes = null;
        if (landmark.CanBeFound && (forced || cost <= MaxUsefulCost))
        {
            var planner = new SievePlanner(landmark.Probes, frequencies, format.IsWide);
            SievePlan sieve = planner.Choose(landmark is { MaxDistance: 0, Context: 0 } ? ranges : []);
            byProbes = new(landmark, format, planner, sieve);
            if (isBlurred && sieve.Kind != SieveKind.Run)
            {
                cost = Math.Max(cost, frequencies.Observed(planner.Buckets, [.. sieve.Offsets, .. planner.ColumnsAfter(sieve)], format));
            }
        }

        double cycles = (byProbes?.Sieve.Cost ?? 0) + (AttemptCost * cost);
        bool triesGrams = isBlurred && cycles > 1.5 * GramSieve.Cost;
        Prefilter? chosen = (triesGrams ? ByGrams(pattern.Root, finder.AtStart(), format, frequencies, cycles) : null) ?? byProbes;
        chosen?.FewStarts = forced ? 1 : CountFewStarts(pattern.Root, chosen, format, frequencies);
        return chosen;
    }

    /// <summary>As many starts as hold one attempt; or a line, if only its start is tried and that attempt does not read it all.</summary>
    private static int CountFewStarts(Node root, Prefilter prefilter, TextFormat format, UnitFrequencies frequencies)
    {
        const int Least = 4, Most = 64, Line = 256;
        return Anchoring.StartsWith(root, AnchorKind.LineStart) && frequencies.Of(prefilter.Approach) < 0.5 ? Line
            : Lead.Of(root) is { CanSkip: false } lead
                ? (int)Math.Max(Least, Math.Min(Most, 1 / frequencies.Of(format.FirstUnits(lead.First))))
            : Least;
    }

    /// <summary>A prefilter that looks for the pattern's grams, if it has any and they take fewer cycles than the alternative.</summary>
    private static Prefilter? ByGrams(Node root, Landmark start, TextFormat format, UnitFrequencies frequencies, double cyclesToBeat)
    {
        if (!start.CanBeFound || GramExtractor.Of(root, format) is not { Length: > 0 } grams)
        {
            return null;
        }

        double rate = GramExtractor.Rate(grams, format, frequencies);
        var sieve = new SievePlan(SieveKind.Grams, [], [], GramSieve.Cost) { Grams = new(grams, format.IsWide) };
        return rate <= MaxUsefulCost && sieve.Cost + (AttemptCost * rate) < cyclesToBeat
            ? new(start, format, new(start.Probes, frequencies, format.IsWide), sieve)
            : null;
    }
}

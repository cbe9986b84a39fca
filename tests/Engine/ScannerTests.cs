using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Prefilters.Portable;
using RubyRegex.Engine.Prefilters.Vectors;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Vectors;
using RubyRegex.Text;

namespace RubyRegex.Tests.Engine;

/// <summary>
/// Each sieve at each width, at every length and alignment. The text lies inside a buffer in which the needle also hangs over its ends.
/// </summary>
public class ScannerTests
{
    private const int Margin = 100;
    private const int MaxLength = 330;

    [Theory]
    [InlineData("Equality", "needle", new[] { 0 })]
    [InlineData("Equality", "needle", new[] { 5, 0, 3 })]
    [InlineData("Equality", "n\u00E9\u00FFdle", new[] { 1, 2 })]
    [InlineData("Pairs", "needle", new[] { 3, 0 })]
    [InlineData("Sets", "needle", new[] { 4, 1 })]
    [InlineData("Sets", "n\u00E9\u00FFdle", new[] { 1, 2, 5 })]
    [InlineData("Buckets", "needle", new[] { 0, 2, 3, 5 })]
    [InlineData("Buckets", "n\u00E9\u00FFdle", new[] { 2, 1 })]
    [InlineData("Run", "needle", new[] { 0, 5 })]
    [InlineData("Run", "n\u00E9\u00FFdle", new[] { 1, 5 })]
    public void A_sieve_finds_its_probe_wherever_it_fits(string kind, string needle, int[] offsets)
    {
        Probe probe = Probe.Of([.. needle.Select(static unit => ByteSet.Of(unit))], isComplete: true);
        var plan = new SievePlan(Enum.Parse<SieveKind>(kind), offsets, [probe], 0);
        CheckSieve(plan with { Buckets = [SievePlan.AsLoaded(probe, folds: false)] }, probe, needle.ToCharArray(), '.');
        CheckSieve(plan with { Buckets = [SievePlan.AsLoaded(probe, folds: true)], Folds = true }, probe, needle.ToCharArray(), '.');
        CheckSieve(plan, probe, Array.ConvertAll(needle.ToCharArray(), static unit => (byte)unit), (byte)'.');
    }

    [Theory]
    [InlineData('\u30A1')]
    [InlineData('\u30F6')]
    [InlineData('\uFF66')]
    public void The_range_sieve_finds_a_char_of_either_range_among_chars_with_the_same_digest(char member)
    {
        Probe probe = Probe.Of([ByteSet.UpperHalf], isComplete: true);
        CharRange[] ranges = CharRange.Covering(CodePointSet.Range(0x30A1, 0x30F6).Union(CodePointSet.Of(0xFF66)));
        Assert.Equal([new(0x30A1, 0x30F6), new(0xFF66, 0xFF66)], ranges);
        var plan = new SievePlan(SieveKind.Ranges, [0], [probe], 0) { Ranges = ranges };
        Scanner<char> comparing = PortableScanner.CreateComparing<char>(new([probe], [0], isWide: true), plan);
        Assert.All([comparing, .. Scanners<char>(plan, probe)[1..]], scanner => CheckScanner(scanner, [member], (char)(member & 0x7F)));
    }

    [Theory]
    [InlineData("needle")]
    [InlineData("n\u00E9\u00FFdle")]
    [InlineData("Hay pin Needle")]
    [InlineData("< > & ~")]
    public void Every_plan_that_needs_no_lookups_finds_each_of_its_probes(string words)
    {
        string[] needles = words.Split(' ');
        Check(Array.ConvertAll(needles, static needle => needle.ToCharArray()), '.');
        Check(Array.ConvertAll(needles, System.Text.Encoding.Latin1.GetBytes), (byte)'.');

        static void Check<TUnit>(TUnit[][] needles, TUnit filler)
            where TUnit : unmanaged
        {
            // The probes are as long as the shortest needle, so that each fits wherever one does.
            needles = Array.ConvertAll(needles, needle => needle[..needles.Min(static other => other.Length)]);
            Probe[] probes = Array.ConvertAll(needles, static needle =>
                Probe.Of([.. needle.Select(static unit => ByteSet.Of(Unit.Digest(unit)))], isComplete: true));
            bool isWide = typeof(TUnit) == typeof(char);
            var planner = new SievePlanner([.. probes], new UnitFrequencies().Finished(), isWide);
            foreach (SievePlan plan in planner.PortablePlans(hasComparisons: true).Concat(planner.PortablePlans(hasComparisons: false)))
            {
                Scanner<TUnit> scanner = PortableScanner.CreateComparing<TUnit>(new(probes, planner.ColumnsAfter(plan), isWide), plan);
                Assert.All(needles, needle => CheckScanner(scanner, needle, filler));
            }
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(40)]
    [InlineData(3000)]
    public void A_scanner_that_reads_ahead_gives_every_candidate_in_order(int meanGap)
    {
        var random = new Random(meanGap);
        char[] text = [.. Enumerable.Range(0, 50_000).Select(_ => random.Next(meanGap) == 0 ? 'x' : '.')];
        Probe probe = Probe.Of([ByteSet.Of('x')], isComplete: true);
        foreach (Scanner<char> scanner in Scanners<char>(new(SieveKind.Equality, [0], [probe], 0), probe))
        {
            for (int first = 0; first < text.Length; first += 1 + random.Next(2 * meanGap))
            {
                int last = Math.Min(text.Length - 1, first + random.Next(4 * meanGap));
                Assert.Equal(Array.IndexOf(text, 'x', first, last - first + 1), scanner.Find(text, first, last, textNumber: 0));
            }
        }
    }

    // A width that the processor lacks is emulated.
    private static Scanner<TUnit>[] Scanners<TUnit>(SievePlan plan, Probe probe)
        where TUnit : unmanaged
    {
        bool isWide = typeof(TUnit) == typeof(char);
        var fingerprint = new Fingerprint([probe], plan.Offsets, isWide);
        return
        [
            new SieveScanner<TUnit, TableSieve>(fingerprint, new(plan, isWide)),
            VectorScanner.Create<TUnit, Bytes128>(fingerprint, plan),
            VectorScanner.Create<TUnit, Bytes256>(fingerprint, plan),
            VectorScanner.Create<TUnit, Bytes512>(fingerprint, plan),
        ];
    }

    private static void CheckSieve<TUnit>(SievePlan plan, Probe probe, TUnit[] needle, TUnit filler)
        where TUnit : unmanaged =>
        Assert.All(Scanners<TUnit>(plan, probe), scanner => CheckScanner(scanner, needle, filler));

    private static void CheckScanner<TUnit>(Scanner<TUnit> scanner, TUnit[] needle, TUnit filler)
        where TUnit : unmanaged
    {
        var buffer = new TUnit[MaxLength + (2 * Margin)];
        long texts = 0;

        // Only a long text is queued.
        foreach (int length in Enumerable.Range(0, 100).Concat(Enumerable.Range(MaxLength - 40, 40).Where(length => length % 7 == 0)))
        {
            for (int at = -needle.Length; at <= length; at++)
            {
                Array.Fill(buffer, filler);
                int origin = Margin - (length % 32);
                needle.CopyTo(buffer, origin + at);
                ReadOnlySpan<TUnit> text = buffer.AsSpan(origin, length);
                for (int bound = 0; bound <= length; bound += Math.Abs(bound - at) < 8 ? 1 : 7)
                {
                    int fits = at >= 0 && at + needle.Length <= length ? at : -1;
                    (int, int) found = (scanner.Find(text, bound, length, ++texts), scanner.Find(text, 0, bound, ++texts));
                    if (found != (fits >= bound ? fits : -1, fits <= bound ? fits : -1))
                    {
                        Assert.Fail($"{scanner}: a needle at {at} of {length}, searched from and to {bound}, gave {found}.");
                    }
                }
            }
        }
    }
}

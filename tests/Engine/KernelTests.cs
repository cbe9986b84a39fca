using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Prefilters.Vectors;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Vectors;
using RubyRegex.Text;

namespace RubyRegex.Tests.Engine;

/// <summary>
/// The vector and unchecked kernels, at every length and alignment around the vector widths. The text lies inside a buffer filled
/// with whatever would change the answer if it were read.
/// </summary>
public class KernelTests
{
    private const int Margin = 100;
    private const int MaxLength = 140;

    private static readonly NibbleTable Letters = NibbleTable.Of(0, 0x07FFFFFE_00000000);

    [Fact]
    public void A_nibble_table_holds_exactly_the_bits_that_it_was_made_from()
    {
        for (int member = 0; member < 128; member++)
        {
            var table = NibbleTable.Of(member < 64 ? 1UL << member : 0, member < 64 ? 0 : 1UL << member);
            Assert.Equal([member], Enumerable.Range(0, 300).Where(table.Contains));
        }
    }

    [Fact]
    public void A_set_made_from_ascii_bits_equals_one_made_from_its_members()
    {
        var random = new Random(1);
        for (int round = 0; round < 500; round++)
        {
            var builder = new CodePointSetBuilder();
            Array.ForEach(random.GetItems([0, 1, 62, 63, 64, 65, 126, 127], round % 7), builder.Add);
            CodePointSet ascii = builder.Build();
            builder.Add(CodePoint.AsciiLimit, CodePoint.Invalid);
            Assert.Equal(ascii, CodePointSet.FromAscii(ascii.AsciiLow, ascii.AsciiHigh, allOthers: false));
            Assert.Equal(builder.Build(), CodePointSet.FromAscii(ascii.AsciiLow, ascii.AsciiHigh, allOthers: true));
        }
    }

    [Fact]
    public void A_byte_set_lists_its_members_and_edges_across_words()
    {
        int[] members = [0, 63, 64, 130, 255];
        ByteSet set = ByteSet.Where(members.Contains);
        Assert.Equal(members, Enumerable.Range(0, 256).Where(value => set.Contains(value)));
        Assert.Equal([0, 1, 63, 65, 130, 131, 255], Enumerable.Range(0, 256).Where(value => set.Edges.Contains(value)));
        Assert.Equal((130, 5), (set.NextMember(65), set.Count));
    }

    // U+0161 and U+8061 end in the byte of "a", and U+8061 is negative as a short.
    [Theory]
    [InlineData('a', '-', false)]
    [InlineData('a', '\u0161', false)]
    [InlineData('z', '\u8061', false)]
    [InlineData('a', '\u00E1', false)]
    [InlineData('-', 'a', true)]
    [InlineData('\u8061', 'q', true)]
    [InlineData('\u00E1', 'q', true)]
    public void A_run_ends_at_its_first_stop_or_with_the_text(char filler, char stop, bool outside)
    {
        CheckRuns(filler, stop, outside);
        if (filler <= byte.MaxValue && stop <= byte.MaxValue)
        {
            CheckRuns((byte)filler, (byte)stop, outside);
        }
    }

    [Theory]
    [InlineData('a', '\u8061', false)]
    [InlineData('\u0161', 'q', true)]
    public void Every_width_finds_the_same_ends_of_a_run(char filler, char stop, bool outside)
    {
        Check<Bytes128>();
        Check<Bytes256>();
        Check<Bytes512>();

        void Check<TBytes>()
            where TBytes : struct, IBytes<TBytes>
        {
            const int Length = 192;
            for (int at = 0; at < Length; at++)
            {
                char[] text = [.. new string(filler, at), stop, .. new string(filler, Length - at - 1)];
                (int forwards, int backwards) = (0, Length);
                Assert.True(VectorRun<TBytes>.TrySkip<char>(text, ref forwards, Letters, outside));
                Assert.True(VectorRun<TBytes>.TrySkipBack<char>(text, ref backwards, Letters, outside));
                Assert.Equal((at, at + 1), (forwards, backwards));
            }
        }
    }

    [Theory]
    [InlineData("Equality", "needle", new[] { 0 })]
    [InlineData("Equality", "needle", new[] { 5, 0, 3 })]
    [InlineData("Equality", "n\u00E9\u00FFdle", new[] { 1, 2 })]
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
        CheckSieve(plan, needle.ToCharArray(), '.');
        CheckSieve(plan, Array.ConvertAll(needle.ToCharArray(), static unit => (byte)unit), (byte)'.');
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
        CheckSieve(new SievePlan(SieveKind.Ranges, [0], [probe], 0) { Ranges = ranges }, [member], (char)(member & 0x7F));
    }

    private static void CheckRuns<TUnit>(TUnit filler, TUnit stop, bool outside)
        where TUnit : unmanaged
    {
        var buffer = new TUnit[MaxLength + (2 * Margin)];
        for (int length = 0; length <= MaxLength; length++)
        {
            for (int position = 0; position <= length; position++)
            {
                for (int end = position; end <= length; end++)
                {
                    Array.Fill(buffer, filler);
                    Span<TUnit> text = buffer.AsSpan(Margin - (end % 32), length);
                    text[..position].Fill(stop);
                    text[end..Math.Min(end + 1, length)].Fill(stop);
                    (int, int) found = (
                        AsciiRun.Skip<TUnit>(text, position, Letters, outside),
                        AsciiRun.SkipBlock<TUnit>(text, position, Letters.Low, Letters.High, outside));
                    if (found != (end, Math.Min(end - position, AsciiRun.BlockLength)))
                    {
                        Assert.Fail($"A run of {typeof(TUnit).Name} from {position} to {end} in {length} units gave {found}.");
                    }

                    // The same run, seen from its end.
                    int start = AsciiRun.SkipBack<TUnit>(text[..end], Letters, outside);
                    if (start != position)
                    {
                        Assert.Fail($"A run of {typeof(TUnit).Name} from {position} to {end} was taken to start at {start}.");
                    }
                }
            }
        }
    }

    private static void CheckSieve<TUnit>(SievePlan plan, TUnit[] needle, TUnit filler)
        where TUnit : unmanaged
    {
        // A width that the processor lacks is emulated.
        var parts = new ScannerParts<TUnit>(new Fingerprint(plan.Buckets), plan);
        Scanner<TUnit> middling = VectorScanner.Create<TUnit, Bytes256>(parts);
        Scanner<TUnit> widest = VectorScanner.Create<TUnit, Bytes512>(parts with { Narrower = middling });
        Scanner<TUnit>[] scanners = [new(parts.Fingerprint, plan), VectorScanner.Create<TUnit, Bytes128>(parts), middling, widest];
        Assert.All(scanners, scanner => CheckScanner(scanner, needle, filler));
    }

    private static void CheckScanner<TUnit>(Scanner<TUnit> scanner, TUnit[] needle, TUnit filler)
        where TUnit : unmanaged
    {
        var buffer = new TUnit[MaxLength + (2 * Margin)];
        for (int length = 0; length <= MaxLength; length++)
        {
            // The needle also hangs over each end of the text.
            for (int at = -needle.Length; at <= length; at++)
            {
                Array.Fill(buffer, filler);
                int origin = Margin - (length % 32);
                needle.CopyTo(buffer, origin + at);
                ReadOnlySpan<TUnit> text = buffer.AsSpan(origin, length);
                for (int bound = 0; bound <= length; bound += Math.Abs(bound - at) < 8 ? 1 : 7)
                {
                    int fits = at >= 0 && at + needle.Length <= length ? at : -1;
                    (int, int) found = (scanner.Find(text, bound, length), scanner.Find(text, 0, bound));
                    if (found != (fits >= bound ? fits : -1, fits <= bound ? fits : -1))
                    {
                        Assert.Fail($"{typeof(TUnit).Name}: a needle at {at} of {length}, searched from and to {bound}, gave {found}.");
                    }
                }
            }
        }
    }
}

using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Portable;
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

    private static readonly ByteSet Letters = new(0, 0x07FFFFFE_00000000);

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

    [Fact]
    public void The_ranges_of_a_set_make_it_up_and_one_range_covers_it()
    {
        var random = new Random(2);
        for (int round = 0; round < 300; round++)
        {
            int[] members = random.GetItems([0, 1, 'A', 'B', 'a', 'b', 'z', 127, 128, 129, 193, 255], 1 + (round % 6));
            ByteSet set = round % 5 == 0 ? ByteSet.Where(members.Contains).Folded : ByteSet.Where(members.Contains);
            Assert.Equal(set, ByteRange.AllIn(set).Aggregate(default(ByteSet), static (all, range) => all | range.Members));
            Assert.Equal(set, set & ByteRange.Covering(set).Members);
        }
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
                Assert.True(VectorRun<TBytes>.TrySkip<char>(text, ref forwards, Letters.LowerTable, outside));
                Assert.True(VectorRun<TBytes>.TrySkipBack<char>(text, ref backwards, Letters.LowerTable, outside));
                Assert.Equal((at, at + 1), (forwards, backwards));
            }
        }
    }

    private static void CheckRuns<TUnit>(TUnit filler, TUnit stop, bool outside)
        where TUnit : unmanaged
    {
        var buffer = new TUnit[MaxLength + (2 * Margin)];
        (var run, var portable) = (new AsciiRun(Letters, outside), new PortableRun(Letters, outside, usesVectors: true));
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
                    (int, int, int) found =
                        (run.Skip<TUnit>(text, position), portable.Skip<TUnit>(text, position), run.SkipBlock<TUnit>(text, position));
                    if (found != (end, end, Math.Min(end - position, AsciiRun.BlockLength)))
                    {
                        Assert.Fail($"A run of {typeof(TUnit).Name} from {position} to {end} in {length} units gave {found}.");
                    }

                    // The same run, seen from its end.
                    (int, int) start = (run.SkipBack<TUnit>(text[..end]), portable.SkipBack<TUnit>(text[..end]));
                    if (start != (position, position))
                    {
                        Assert.Fail($"A run of {typeof(TUnit).Name} from {position} to {end} was taken to start at {start}.");
                    }
                }
            }
        }
    }
}

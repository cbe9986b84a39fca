using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Text;

namespace RubyRegex.Tests.Proof;

/// <summary>The smallest form of each fault that generated cases have revealed.</summary>
public class FindingTests
{
    [Theory]
    [InlineData("((a?)++){2,}", "")]
    public void Every_strategy_gives_the_plain_answer(string pattern, string subject)
    {
        var referee = new ReferenceReferee();
        Assert.Null(
            referee.FindFault(new(pattern, RegexpSyntax.Ruby, [subject]), [.. Strategy.Passes, .. Strategy.Forced, .. Strategy.Compiled]));
        Assert.NotEqual(0, referee.Compared);
    }

    [Theory]
    [MemberData(nameof(LimitTests.Modes), MemberType = typeof(LimitTests))]
    public void A_match_that_begins_inside_a_character_does_not_end_before_it(ExecutionMode mode)
    {
        var scanner = new ByteStringScanner(new("éaaa"), fixedAnchor: true);
        scanner.GetByte();
        Assert.Equal(0, scanner.SkipUntil(new Regexp(@"[^a]*(?!\w\S)", new RegexpSettings { Execution = mode })));
    }

    [Theory]
    [InlineData("Shift_JIS")]
    [InlineData("EUC-JP")]
    [InlineData("GB18030")]
    public void Remembered_starts_are_those_that_reading_forwards_finds(string name)
    {
        var encoding = RubyEncoding.Find(name);
        var random = new Random(Effort.Seed);
        byte[] text = [.. Enumerable.Range(0, 3_000).Select(_ => random.OneIn(100) ? random.Pick<byte>(0x20, 0x31, 0x8F) : (byte)0xE0)];
        List<int> starts = [0];
        while (starts[^1] < text.Length)
        {
            starts.Add(starts[^1] + encoding.Read(text, starts[^1]).Width);
        }

        MultiByteCodec codec = new MultiByteCodec(encoding).Remembering(new());
        Assert.All(
            Enumerable.Range(0, 10_000).Select(_ => random.Next(text.Length)),
            index => Assert.Equal(starts.Contains(index), codec.IsBoundary(text, index)));
    }

    [Fact]
    public void A_backward_search_gets_through_a_long_text_whose_second_bytes_look_like_first_ones()
    {
        var regexp = new Regexp(@"a\b");
        byte[] kanji = [.. Enumerable.Repeat((byte)0x89, 400_000)];
        var encoding = RubyEncoding.Find("Shift_JIS");
        Assert.Equal(0, regexp.RIndex(new ByteString([.. "a  "u8, .. kanji], encoding)));
        Assert.Equal(0, regexp.RIndex(new ByteString([.. "a "u8, .. kanji, 0x89, (byte)'a'], encoding)));
    }
}

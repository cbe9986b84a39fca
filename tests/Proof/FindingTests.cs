using RubyRegex.Engine;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Proof.Comparison;

namespace RubyRegex.Tests.Proof;

/// <summary>The smallest form of each fault that generated cases have revealed.</summary>
public class FindingTests
{
    [Theory]
    [InlineData("((a?)++){2,}", "")]
    [InlineData("((?=(a)+))*a", "aa")]
    public void Every_strategy_gives_the_plain_answer(string pattern, string subject)
    {
        var referee = new ReferenceReferee();
        Assert.Null(
            referee.FindFault(new(pattern, RegexpSyntax.Ruby, [subject]), [.. Strategy.Passes, .. Strategy.Forced, .. Strategy.Compiled]));
        Assert.NotEqual(0, referee.Compared);
    }

    [Fact]
    public void Nested_loops_over_empty_groups_are_not_exponential_in_their_depth()
    {
        string pattern = "(".Times(10) + "a" + ")*".Times(10) + "(?<=b)";
        Assert.Null(new Regexp(pattern, new RegexpSettings { MatchLimit = 1_000_000 }).Match("aaaa"));
    }

    [Fact]
    public void Long_steps_bring_the_next_look_at_the_clock_nearer()
    {
        using var source = new CancellationTokenSource();
        Regexp regexp = new Regexp("a".Times(50_000) + "ba").WithLimits(cancellationToken: source.Token);
        using Searcher<char> searcher = regexp.Pattern.MainProgram().Rent<char>(regexp.Limits);
        source.Cancel();
        Assert.Throws<OperationCanceledException>(() => searcher.Find("a".Times(100_000), new(0, 100_000, default)));
        Assert.InRange(searcher.State.Budget.Steps, 0, 100);
    }

    [Theory]
    [InlineData(@"(?i)\p{L}", "é")]
    [InlineData(@"\X", "e\u0301")]
    public void A_large_construct_is_not_compiled_again_for_each_use(string piece, string matched)
    {
        const int Uses = 4_000;
        const int BytesForEachUse = 20_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(Uses * matched.Length, new Regexp($"(?:{piece})".Times(Uses)).Match(matched.Times(Uses))?.Length);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Uses * BytesForEachUse);
    }

    [Fact]
    public void Many_references_to_a_name_with_many_groups_are_built_and_matched() =>
        Assert.Equal(20_000, new Regexp("(?<n>a)".Times(10_000) + @"\k<n>".Times(10_000)).Match("a".Times(20_000))?.Length);

    [Fact]
    public void A_segment_boundary_makes_no_claim_to_linear_time() =>
        Assert.False(new Regexp(@"\y", new RegexpSettings { Syntax = RegexpSyntax.Oniguruma }).IsLinearTime);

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

    [Fact]
    public void The_dfa_leaves_open_the_starts_whose_threads_die_past_the_limit()
    {
        var regexp = new Regexp(@"warn|\W?(?!.)", new RegexpSettings { Switches = EngineSwitches.ForceDfa });
        Assert.Equal(99, regexp.SearchBetween("-".Times(120) + "a", 0, 100)?.Index);
    }
}

using RubyRegex.Engine;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Tests.Proof;

public class BuildLimitTests
{
    private static readonly string Words = string.Join('|', Enumerable.Range(0, 20_000).Select(number => $"w{number}x"));

    private static readonly TimeSpan Instant = TimeSpan.FromTicks(1);

    [Fact]
    public void A_build_that_runs_out_of_time_names_Prepare_which_then_does_it()
    {
        var regexp = new Regexp($"(?i)({Words})", new RegexpSettings { Timeout = Instant });
        Assert.Contains("Prepare", Assert.Throws<RegexpTimeoutException>(() => regexp.IsMatch("W0X")).Message, StringComparison.Ordinal);

        regexp.Prepare();
        long built = regexp.Pattern.Programs.Account.Bytes;
        Regexp patient = regexp.WithLimits(Timeout.InfiniteTimeSpan);
        Assert.True(patient.IsMatch("W0X") && patient.IsMatch("W0X"u8) && patient.Match("W0X")?[1] == "W0X");
        Assert.Equal(built, regexp.Pattern.Programs.Account.Bytes);
    }

    [Fact]
    public void Prepare_finishes_what_any_call_has_begun()
    {
        var shiftJis = new ByteString([(byte)'w', (byte)'0', (byte)'x', 0x82, 0xA0], RubyEncoding.Find("Shift_JIS")!);
        Func<Regexp, object?>[] calls =
        [
            regexp => regexp.MatchWhole("w0x"), regexp => regexp.MatchPartial("a w0"), regexp => regexp.Match(shiftJis),
            regexp => regexp.Matches(new StringReader("w0x " + "-".Times(100))).Count(), regexp => regexp.Facts,
        ];
        Assert.All(calls, call =>
        {
            var regexp = new Regexp(Words[..20_000], new RegexpSettings { Timeout = Instant });
            regexp.Prepare();
            Assert.Contains("Prepare", Assert.Throws<RegexpTimeoutException>(() => call(regexp)).Message, StringComparison.Ordinal);
            regexp.Prepare();
            Assert.DoesNotContain("building", Record.Exception(() => call(regexp))?.Message ?? "", StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_search_that_may_meet_the_end_does_not_try_a_list_word_by_word()
    {
        Regexp regexp = new Regexp(Words).WithLimits(matchLimit: 1000);
        regexp.Prepare();
        Assert.Equal("w19999x", regexp.MatchPartial("a w19999x ").Match?.Value);
        Assert.Single(regexp.Matches(new StringReader("a w19999x")));
    }

    [Fact]
    public void A_token_ends_a_lazy_scan_at_its_next_step()
    {
        using CancellationTokenSource one = new(), other = new();
        var regexp = new Regexp("a", new RegexpSettings { Execution = ExecutionMode.Compiled });
        using IEnumerator<MatchData> matches = regexp.WithLimits(cancellationToken: one.Token).Matches("aaa").GetEnumerator();
        Assert.True(matches.MoveNext());
        one.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => matches.MoveNext());
        Assert.ThrowsAny<OperationCanceledException>(() =>
        {
            foreach (MatchRange range in regexp.WithLimits(cancellationToken: other.Token).EnumerateMatches("aaa"))
            {
                Assert.Equal(0, range.Index);
                other.Cancel();
            }
        });
    }

    [Fact]
    public void A_token_ends_a_build()
    {
        var token = new CancellationToken(canceled: true);
        var regexp = new Regexp($"(?i){Words}");
        Action[] builds =
        [
            () => _ = regexp.WithLimits(cancellationToken: token).Facts,
            () => regexp.Prepare(token),
            () => new RegexpSet([regexp]).Prepare(token),
        ];
        Assert.All(builds, build => Assert.Equal(token, Assert.ThrowsAny<OperationCanceledException>(build).CancellationToken));
    }

    [Fact]
    public void Repeating_a_call_on_a_list_gets_its_index_built()
    {
        const int Rules = 300;
        var set = new RegexpSet(Enumerable.Range(0, Rules).Select(rule => new Regexp($@"rule{rule}x\d").WithLimits(Instant)));
        RegexpTimeoutException[] errors = [.. Enumerable.Range(0, Rules).Select(_ => Assert.Throws<RegexpTimeoutException>(Call))];
        Assert.Equal(Enumerable.Range(0, Rules), errors.Select(error => error.PatternIndex));
        Assert.Contains(@"rule 7, /rule7x\d/", errors[7].Message, StringComparison.Ordinal);

        // Once all is built, a call may be quick enough even for this timeout.
        Exception?[] later = [.. Enumerable.Range(0, 2 * Rules).Select(_ => Record.Exception(Call))];
        Assert.All(later.OfType<Exception>(), error => Assert.IsType<RegexpTimeoutException>(error));
        Assert.DoesNotContain("building", later[^1]?.Message ?? "", StringComparison.Ordinal);

        void Call() => set.MatchFirst("rule7x1", out _);
    }

    [Fact]
    public void A_prepared_set_has_nothing_left_to_build()
    {
        Regexp[] rules =
            [.. Enumerable.Range(0, 50).Select(rule => new Regexp($@"(rule{rule})x\d", new RegexpSettings { Timeout = Instant }))];
        var set = new RegexpSet(rules);
        set.Prepare();
        Action[] calls =
            [() => set.MatchFirst("rule7x1", out _), () => set.Search("rule7x1", 0, out _), () => set.Matching("rule7x1"u8, [0])];
        Assert.All(calls, call => Assert.DoesNotContain("building", Record.Exception(call)?.Message ?? "", StringComparison.Ordinal));
    }

    [Fact]
    public void A_faster_strategy_for_which_a_call_has_no_time_is_left_out()
    {
        var part = new Part<object>(new(long.MaxValue), long.MaxValue, () =>
        {
            while (true)
            {
                BuildMeter.Check();
            }
        });
        using var scope = BuildScope.Enter(Deadline.After(TimeSpan.FromMilliseconds(20), default));
        Assert.Null(part.IfAffordable());
    }

    [Fact]
    public void A_look_behind_that_calls_nested_groups_measures_each_once()
    {
        string calls = string.Concat(Enumerable.Range(1, 1_500).Select(group => $"(?{group})"));
        string pattern = $"{"(".Times(1_500)}a{"^".Times(150_000)}{")".Times(1_500)}(?<={calls})";
        Assert.InRange(Cost.Of(() => new(pattern, new RegexpSettings { Syntax = RegexpSyntax.Pcre }), _ => { }).Bytes, 0, 100 << 20);
    }

    [Theory]
    [InlineData(@"(?i)\p{L}\p{Lu}\p{Ll}\P{Lu}\P{Ll}", 10_000)]
    [InlineData("(?i)ßſﬃßſﬃßſﬃßſﬃßſﬃßſﬃßſﬃßſﬃßſﬃßſﬃ", 5_000)]
    public void The_size_limit_refuses_a_search_every_time(string pattern, long limit)
    {
        var regexp = new Regexp(pattern, new RegexpSettings { SizeLimit = limit });
        Assert.All(
            [Assert.Throws<RegexpLimitException>(() => regexp.IsMatch("é")), Assert.Throws<RegexpLimitException>(() => regexp.Match("é"))],
            error => Assert.Equal((RegexpLimit.SizeLimit, limit), (error.Limit, error.Value)));
        Assert.False(new Regexp(pattern).IsMatch("é"));
    }

    [Fact]
    public void The_size_limit_holds_for_the_constructor() => Assert.Equal(
        RegexpErrorKind.TooComplex,
        Assert.Throws<RegexpSyntaxException>(() => new Regexp(Words, new RegexpSettings { SizeLimit = 100_000 })).Kind);

    [Fact]
    public void A_strategy_that_does_not_fit_is_left_out() => Assert.Equal(
        1, new Regexp("(?:[ab]{100}c){100}|d", new RegexpSettings { SizeLimit = 50_000, Switches = EngineSwitches.ForceDfa }).Count("d"));

    [Fact]
    public void A_regexp_keeps_at_most_four_times_the_size_limit()
    {
        const int Limit = 600_000;
        var regexp = new Regexp($"({string.Join('|', Words.Split('|').Take(200))})", new RegexpSettings { SizeLimit = Limit });
        foreach (RubyEncoding encoding in RubyEncoding.All.Where(encoding => encoding.Name.StartsWith("ISO", StringComparison.Ordinal)))
        {
            var text = new ByteString([0xE9, .. "w7x"u8], encoding);
            Assert.Equal((1, 1, 1), (regexp.Count(text), regexp.MatchLast(text)?.Index, regexp.MatchPartial(text).Index));
            Assert.InRange(regexp.Pattern.Programs.Account.Bytes, 1, 4 * Limit);
        }

        Assert.True(regexp.Pattern.Programs.Account.HasOverflowed);
    }

    [Fact]
    public void Large_sets_that_differ_in_one_member_have_different_hashes()
    {
        CodePointSet letters = RubyEncoding.Utf8.Property("L")!;
        IEnumerable<CodePointSet> sets = Enumerable.Range(0, 500).Select(index => letters.Union(CodePointSet.Of(0xF0000 + (2 * index))));
        Assert.InRange(sets.Select(set => set.GetHashCode()).Distinct().Count(), 490, 500);
    }

    [Fact]
    public void A_walk_along_the_edge_of_its_stack_begins_again_on_a_larger_one()
    {
        int moves = 0;
        var thread = new Thread(() => new BuildMeter(long.MaxValue).Run(Descend), 256 << 10);
        thread.Start();
        thread.Join();
        Assert.InRange(moves, 1, 10);

        // It goes down to where there is no room, or a thousand levels, and visits many leaves there.
        int Descend() => Level(0);

        int Level(int depth)
        {
            Span<byte> frame = stackalloc byte[512];
            return depth < 1_000 && StackGuard.HasRoom
                ? Level(depth + 1) + frame[0]
                : Enumerable.Range(0, 100).Sum(_ => StackGuard.HasRoom ? 0 : StackGuard.Continue(() => ++moves));
        }
    }
}

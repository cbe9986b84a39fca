using System.Runtime.CompilerServices;
using RubyRegex.Engine;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Tests.Proof;

public class BuildLimitTests
{
    private static readonly string Words = string.Join('|', Enumerable.Range(0, 20_000).Select(number => $"w{number}x"));

    [Fact]
    public void Calls_that_time_out_carry_the_build_forward()
    {
        const int PlentyOfCalls = 100_000;
        var regexp = new Regexp($"(?i){Words}", new RegexpSettings { Timeout = TimeSpan.FromMilliseconds(1) });
        Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(TimeSpan.FromTicks(1)).IsMatch("W0X"));
        Assert.Contains(Enumerable.Range(0, PlentyOfCalls), _ => Record.Exception(() => Assert.True(regexp.IsMatch("W0X"))) is null);
    }

    [Fact]
    public void A_call_without_limits_finishes_a_build_that_another_began()
    {
        var regexp = new Regexp($"(?i){Words}");
        Assert.True(Record.Exception(() => regexp.WithLimits(TimeSpan.FromMilliseconds(1)).IsLinearTime) is null or RegexpTimeoutException);
        Assert.Equal("W19999X", regexp.Match("- W19999X")?.Value);
    }

    [Fact]
    public void A_token_ends_the_wait_for_a_build()
    {
        var token = new CancellationToken(canceled: true);
        Regexp regexp = new Regexp($"(?i){Words}").WithLimits(cancellationToken: token);
        Assert.Equal(token, Assert.ThrowsAny<OperationCanceledException>(() => regexp.Facts).CancellationToken);
    }

    [Fact]
    public void An_error_in_a_build_reaches_the_caller()
    {
        var part = new Part<object>(new(new PatternPrograms(default, default, 1)), Part.Heavy, () => throw new FormatException());
        Assert.Throws<FormatException>(() => part.Get(Deadline.After(TimeSpan.FromMinutes(1), default)));
    }

    [Fact]
    public void A_paused_build_ends_when_its_regexp_is_gone()
    {
        using var ended = new ManualResetEventSlim();
        Begin(ended);
        GC.Collect();
        GC.WaitForPendingFinalizers();
        Assert.True(ended.Wait(TimeSpan.FromMinutes(1)));

        [MethodImpl(MethodImplOptions.NoInlining)]
        static void Begin(ManualResetEventSlim ended)
        {
            var lease = new BuildLease();
            bool hasBegun = false;
            var part = new Part<object>(new(new PatternPrograms(default, default, long.MaxValue, lease.Claim)), Part.Heavy, () =>
            {
                try
                {
                    while (true)
                    {
                        hasBegun = true;
                        BuildMeter.Check();
                    }
                }
                finally
                {
                    ended.Set();
                }
            });
            while (!hasBegun)
            {
                Assert.Throws<RegexpTimeoutException>(() => part.Get(Deadline.After(TimeSpan.FromMilliseconds(1), default)));
            }

            GC.KeepAlive(lease);
        }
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
    public void All_that_a_regexp_keeps_stays_within_the_size_limit()
    {
        const int Limit = 600_000;
        var regexp = new Regexp($"({string.Join('|', Words.Split('|').Take(200))})", new RegexpSettings { SizeLimit = Limit });
        foreach (RubyEncoding encoding in RubyEncoding.All.Where(encoding => encoding.Name.StartsWith("ISO", StringComparison.Ordinal)))
        {
            var text = new ByteString([0xE9, .. "w7x"u8], encoding);
            Assert.Equal((1, 1, 1), (regexp.Count(text), regexp.MatchLast(text)?.Index, regexp.MatchPartial(text).Index));
            Assert.InRange(regexp.Pattern.Programs.Bytes, 1, Limit);
        }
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

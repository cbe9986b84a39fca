namespace RubyRegex.Tests.Api;

/// <summary>Runs alone, because the default timeout reaches every regexp in the process.</summary>
[CollectionDefinition(nameof(CallLimitTests), DisableParallelization = true)]
[Collection(nameof(CallLimitTests))]
public class CallLimitTests
{
    private static readonly Regexp Exponential = new(@"^(a|aa)+\1b");
    private static readonly string Hostile = new string('a', 80) + "!b";
    private static readonly TimeSpan Short = TimeSpan.FromMilliseconds(20);

    [Fact]
    public void Limits_for_one_call_leave_the_regexp_as_it_was()
    {
        Assert.Equal(
            RegexpLimit.MatchLimit, Assert.Throws<RegexpLimitException>(() => Exponential.WithLimits(matchLimit: 99).Match(Hostile)).Limit);
        Assert.Equal(Short, Assert.Throws<RegexpTimeoutException>(() => Exponential.WithLimits(Short).Count(Hostile)).Timeout);
        Assert.True(Exponential.Timeout is null && Exponential.IsMatch("aab"));
    }

    [Fact]
    public void A_token_cancels_a_search()
    {
        using var source = new CancellationTokenSource(Short);
        Assert.ThrowsAny<OperationCanceledException>(() => Exponential.WithLimits(cancellationToken: source.Token).IsMatch(Hostile));
    }

    [Fact]
    public void The_time_of_a_callback_does_not_count() =>
        Assert.Equal("", new Regexp("a").WithLimits(TimeSpan.FromSeconds(1)).Gsub("aa", _ =>
        {
            Thread.Sleep(600);
            return "";
        }));

    [Fact]
    public void One_clock_covers_all_the_searches_of_a_Gsub() => Assert.Throws<RegexpTimeoutException>(
        () => new Regexp(@"(a|aa)+\1b|!").WithLimits(Short).Gsub(string.Concat(Enumerable.Repeat("aaaaaaaaaaaa!", 100_000)), _ => ""));

    [Fact]
    public void A_union_takes_the_strictest_of_each_limit()
    {
        using var source = new CancellationTokenSource();
        Regexp union = Regexp.Union(
            Exponential.WithLimits(TimeSpan.FromHours(2), matchLimit: 99),
            new Regexp("x").WithLimits(TimeSpan.FromHours(1), cancellationToken: source.Token),
            "y");
        Assert.Equal(TimeSpan.FromHours(1), union.Timeout);
        Assert.Equal(RegexpLimit.MatchLimit, Assert.Throws<RegexpLimitException>(() => union.Match(Hostile)).Limit);
        source.Cancel();
        Assert.ThrowsAny<OperationCanceledException>(() => union.WithLimits(matchLimit: long.MaxValue).Match(Hostile));
    }

    [Fact]
    public void The_clock_is_read_while_a_template_makes_much_text() =>
        Assert.Throws<RegexpTimeoutException>(() => new Regexp("").WithLimits(Short).Gsub(new string('a', 100_000), @"\`\'"));

    [Fact]
    public void The_default_timeout_applies_unless_a_regexp_has_its_own()
    {
        Regexp.DefaultTimeout = Short;
        try
        {
            Assert.Throws<RegexpTimeoutException>(() => Exponential.IsMatch(Hostile));
            Assert.False(Exponential.WithLimits(Timeout.InfiniteTimeSpan).IsMatch(new string('a', 33) + "!b"));
        }
        finally
        {
            Regexp.DefaultTimeout = null;
        }
    }

    [Fact]
    public void A_limit_must_be_positive()
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => new RegexpSettings { Timeout = TimeSpan.Zero });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RegexpSettings { StackLimit = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => Exponential.WithLimits(matchLimit: -1));
    }
}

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
    public void One_clock_covers_a_whole_Gsub() =>
        Assert.Throws<RegexpTimeoutException>(() => new Regexp("a").WithLimits(Short).Gsub(new string('a', 5000), _ => Slowly()));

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
            Assert.Equal("", new Regexp("a").WithLimits(Timeout.InfiniteTimeSpan).Gsub(new string('a', 60), _ => Slowly()));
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

    private static string Slowly()
    {
        Thread.Sleep(1);
        return "";
    }
}

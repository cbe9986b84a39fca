namespace RubyRegex.Tests.Proof;

/// <summary>Runs alone, because the default timeout would reach every other test in the process.</summary>
[CollectionDefinition(nameof(DefaultTimeoutTests), DisableParallelization = true)]
[Collection(nameof(DefaultTimeoutTests))]
public sealed class DefaultTimeoutTests : IDisposable
{
    private static readonly TimeSpan Default = TimeSpan.FromMilliseconds(5);

    public void Dispose() => Regexp.DefaultTimeout = null;

    [Theory]
    [MemberData(nameof(LimitTests.Modes), MemberType = typeof(LimitTests))]
    public void The_default_reaches_regexps_that_already_exist(ExecutionMode mode)
    {
        var regexp = new Regexp(LimitTests.Explosive, new RegexpSettings { Execution = mode });
        Regexp.DefaultTimeout = Default;
        Assert.Equal(Default, Assert.Throws<RegexpTimeoutException>(() => regexp.IsMatch(LimitTests.Endless)).Timeout);
        Regexp.DefaultTimeout = null;
        Assert.True(regexp.IsMatch("aa"));
    }

    [Fact]
    public void A_timeout_of_its_own_overrides_the_default()
    {
        var regexp = new Regexp(LimitTests.Explosive);
        Regexp.DefaultTimeout = TimeSpan.FromTicks(1);
        Assert.Equal(Default, Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(Default).IsMatch(LimitTests.Endless)).Timeout);
        Assert.False(regexp.WithLimits(Timeout.InfiniteTimeSpan).IsMatch("a".Times(10) + "!"));
    }
}

using System.Text;
using RubyRegex.Engine;

namespace RubyRegex.Tests.Proof;

public class LimitTests
{
    /// <summary>Exponential on <see cref="Endless"/>, since the back-reference rules out remembering states.</summary>
    internal const string Explosive = @"^(a|aa?)+\1$";

    internal static readonly string Endless = "a".Times(200) + "!";

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(5);

    public static TheoryData<ExecutionMode> Modes => [.. Enum.GetValues<ExecutionMode>()];

    [Theory]
    [MemberData(nameof(Modes))]
    public void A_timeout_ends_a_search(ExecutionMode mode)
    {
        foreach (Regexp regexp in PerRegexpAndPerCall(new() { Execution = mode, Timeout = Moment }))
        {
            Assert.All(EveryOperation<RegexpTimeoutException>(regexp, Endless), exception => Assert.Equal(Moment, exception.Timeout));
            Assert.Equal("a", regexp.WithLimits(Timeout.InfiniteTimeSpan).Match("aa")?[1]);
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void The_match_limit_ends_a_search(ExecutionMode mode)
    {
        foreach (Regexp regexp in PerRegexpAndPerCall(new() { Execution = mode, MatchLimit = 5_000 }))
        {
            Assert.All(
                EveryOperation<RegexpLimitException>(regexp, Endless),
                exception => Assert.Equal((RegexpLimit.MatchLimit, 5_000), (exception.Limit, exception.Value)));
            Assert.Equal("a", regexp.Match("aa")?[1]);
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void The_stack_limit_ends_a_search(ExecutionMode mode)
    {
        foreach (Regexp regexp in PerRegexpAndPerCall(new() { Execution = mode, StackLimit = 1_000 }))
        {
            Assert.All(
                EveryOperation<RegexpLimitException>(regexp, Endless),
                exception => Assert.Equal((RegexpLimit.StackLimit, 1_000), (exception.Limit, exception.Value)));
            Assert.Equal("a", regexp.Match("aa")?[1]);
        }
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void A_limit_for_one_call_holds_after_a_larger_call_and_not_for_the_next(ExecutionMode mode)
    {
        Regexp regexp = Build(Explosive, mode);
        string text = "a".Times(300);
        Assert.True(regexp.IsMatch(text));
        Assert.Throws<RegexpLimitException>(() => regexp.WithLimits(stackLimit: 1_000).IsMatch(text));
        Assert.Throws<RegexpLimitException>(() => regexp.WithLimits(matchLimit: 2).IsMatch("aaaa!"));
        Assert.True(regexp.IsMatch(text));
        Assert.False(regexp.IsMatch("aaaa!"));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void Cancellation_ends_a_search(ExecutionMode mode)
    {
        Regexp regexp = Build(Explosive, mode);
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(50));
        Assert.All(
            EveryOperation<OperationCanceledException>(regexp.WithLimits(cancellationToken: source.Token), Endless),
            exception => Assert.Equal(source.Token, exception.CancellationToken));
        Assert.Equal("a", regexp.Match("aa")?[1]);
    }

    [Theory]
    [InlineData("needle")]
    [InlineData(@"\w+@example")]
    [InlineData("(?i)one|two|six")]
    [InlineData(@"\A[a-z]*+\d")]
    [InlineData(@"\A.*?\d")]
    [InlineData("a")]
    [InlineData("")]
    public void A_long_scan_looks_at_the_clock(string pattern)
    {
        string text = "a".Times(1 << 20);
        foreach (ExecutionMode mode in Enum.GetValues<ExecutionMode>())
        {
            Regexp regexp = Build(pattern, mode);
            Assert.Equal(regexp.Count(text), regexp.Count(text));
            Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(TimeSpan.FromTicks(1)).Count(text));
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData(" ")]
    public void Splitting_without_a_search_heeds_the_limits_too(string pattern)
    {
        var regexp = new Regexp(pattern);
        Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(TimeSpan.FromTicks(1)).Split("a ".Times(1 << 16)));
        Assert.Throws<OperationCanceledException>(() => regexp.WithLimits(cancellationToken: new(canceled: true)).Split("a b"));
    }

    [Fact]
    public void A_timeout_covers_the_whole_search_of_a_set()
    {
        // No single search is long enough to look at the clock.
        var set = new RegexpSet(Enumerable.Repeat(new Regexp("ab").WithLimits(TimeSpan.FromTicks(1)), 1_000));
        Assert.All(["aaa", "aaa"], text => Assert.Throws<RegexpTimeoutException>(() => set.Search(text, 0, out _)));
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void The_default_stack_holds_a_loop_over_ten_megabytes(ExecutionMode mode)
    {
        string text = "ab".Times(5 << 20);
        Regexp regexp = Build("(a|b)*c", mode);
        Assert.Equal((text.Length - 1, text.Length), regexp.Match(text + "c")?.Offset(1));
        Assert.Null(regexp.Match(text));
        Assert.Equal(text.Length + 1, regexp.Match(text + "-c")?.Index);
    }

    [Theory]
    [MemberData(nameof(Modes))]
    public void The_default_stack_holds_recursion_a_hundred_thousand_deep(ExecutionMode mode)
    {
        string text = "(".Times(100_000) + ")".Times(100_000);
        Regexp regexp = Build(@"\A(?<list>\((?:[^()]|\g<list>)*\))\z", mode);
        Assert.Equal(text.Length, regexp.Match(text)?.Length);
        Assert.False(regexp.IsMatch(text.AsSpan(0, text.Length - 1)));
    }

    [Fact]
    public void Remembered_states_count_against_the_stack_limit()
    {
        // A lazy loop keeps one frame, however far it goes.
        string text = "a".Times(1 << 20);
        var settings = new RegexpSettings { StackLimit = 10_000, Switches = EngineSwitches.Reference };
        Assert.False(new Regexp(@"\Aa*?b", settings).IsMatch(text));
        var remembering = new Regexp(@"\Aa*?b", settings with { Switches = EngineSwitches.Reference | EngineSwitches.ForceMemo });
        Assert.Equal(RegexpLimit.StackLimit, Assert.Throws<RegexpLimitException>(() => remembering.IsMatch(text)).Limit);
        Assert.True(remembering.IsMatch("aab"));
    }

    private static Regexp Build(string pattern, ExecutionMode mode) => new(pattern, new RegexpSettings { Execution = mode });

    private static Regexp[] PerRegexpAndPerCall(RegexpSettings settings) =>
    [
        new(Explosive, settings),
        Build(Explosive, settings.Execution).WithLimits(settings.Timeout, settings.MatchLimit, settings.StackLimit),
    ];

    private static TException[] EveryOperation<TException>(Regexp regexp, string text)
        where TException : Exception
    {
        Func<object?>[] operations =
        [
            () => regexp.IsMatch(text), () => regexp.Match(text), () => regexp.Count(Encoding.UTF8.GetBytes(text)), () => regexp.Scan(text),
            () => regexp.Gsub(text, ""), () => regexp.Split(text), () => regexp.RIndex(text),
            () => regexp.EnumerateMatches(text).MoveNext(),
            () => regexp.Match(new ByteString(text)), () => new StringScanner(text).Scan(regexp),
        ];
        return [.. operations.Select(Assert.Throws<TException>)];
    }
}

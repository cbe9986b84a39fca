namespace RubyRegex.Tests.Engine;

/// <summary>Patterns beyond linear time, on which plain backtracking would not end.</summary>
public class HopelessSearchTests
{
    private static readonly RegexpSettings Limited = new() { MatchLimit = 1_000_000 };

    [Theory]
    [InlineData(@"(a|aa)+\1*x")]
    [InlineData(@"(?:(?~b)a)+[xy]")]
    [InlineData(@"(?<p>a\g<p>?|aa)+end")]
    [InlineData(@"(a+\s*)+\1(?=\()")]
    [InlineData(@"(a+\s*)+\1(?=\s*(?:\(|<-))")]
    public void A_search_ends_when_something_required_is_missing(string pattern)
    {
        var regexp = new Regexp(pattern, Limited);
        string text = new('a', 80);
        Assert.False(regexp.IsLinearTime);
        Assert.Null(regexp.Match(text));
        Assert.Null(regexp.MatchAt(text, 0));
        Assert.Null(regexp.RIndex(text));
    }

    [Fact]
    public void Recursion_in_loops_that_can_be_empty_comes_to_an_end() =>
        Assert.Equal(3, new Regexp(@"(|(?:.\g<0>)?){1,2}+ ", Limited).Match("\t\t0 ")?.Index);

    [Fact]
    public void A_slow_search_goes_on_when_all_that_is_required_is_there() =>
        Assert.Equal(23, new Regexp(@"(a|aa)+\1*x", Limited with { MatchLimit = null }).Match(new string('a', 22) + "-ax")?.Index);
}

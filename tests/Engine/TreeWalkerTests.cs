using RubyRegex.Engine;

namespace RubyRegex.Tests.Engine;

public class TreeWalkerTests
{
    private static readonly RegexpSettings Planned = new() { Execution = ExecutionMode.Interpreted };

    [Theory]
    [InlineData(@"(\w+)=(?:(\d+)|"".*?"")")]
    [InlineData(@"(?<=\s)(k)(?>e|ey)y?\b|(?=\d)")]
    [InlineData(@"(?:(e)|y|)*=")]
    public void A_plan_takes_over_in_the_middle_of_a_scan(string pattern)
    {
        string text = string.Concat(Enumerable.Range(0, 3000).Select(static number => $"key={number} é=\"{number % 7}\" "));
        Assert.Equal(Matches(new Regexp(pattern, Planned)), Matches(new Regexp(pattern)));

        (int, string)[] Matches(Regexp regexp) => [.. regexp.Matches(text).Select(static match => (match.Index, match.Inspect()))];
    }

    [Fact]
    public void A_plan_takes_over_an_attempt_that_would_be_exponential() =>
        Assert.Equal(61, new Regexp("(?:a|aa)+b").Match(new string('a', 60) + "!ab")?.Index);

    [Fact]
    public void A_walk_allocates_only_at_first()
    {
        var regexp = new Regexp(@"(?:(\w)+ )*(x)", new RegexpSettings { Switches = EngineSwitches.ForceWalker });
        Assert.Equal(0, Api.Answers.Allocated(() => Assert.True(regexp.IsMatch("one two! x"))));
    }
}

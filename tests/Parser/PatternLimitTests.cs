using RubyRegex.Syntax;
using static RubyRegex.Tests.Parser.Trees;

namespace RubyRegex.Tests.Parser;

public sealed class PatternLimitTests
{
    private const int SmallStack = 256 * 1024;

    [Theory]
    [InlineData("(", ")")]
    [InlineData("(?:", ")+")]
    [InlineData("(?<=", ")")]
    [InlineData("[", "]")]
    [InlineData("(?i)", "")]
    public void Nesting_is_allowed_up_to_the_limit_on_a_small_stack(string open, string close)
    {
        Assert.Null(OnSmallStack(Repeat(open, PatternLimits.MaxDepth) + "a" + Repeat(close, PatternLimits.MaxDepth)));
        AssertTooComplex(OnSmallStack(Repeat(open, PatternLimits.MaxDepth + 1) + "a" + Repeat(close, PatternLimits.MaxDepth + 1)));
    }

    [Fact]
    public void Stacked_quantifiers_count_as_nesting() => AssertTooComplex(OnSmallStack("a" + Repeat("{2,3}", 100_000)));

    [Fact]
    public void A_pattern_can_be_too_long() => AssertTooComplex(OnSmallStack(new string('a', PatternLimits.MaxLength + 1)));

    [Fact]
    public void A_pattern_can_have_too_many_groups()
    {
        Assert.Equal(PatternLimits.MaxGroups + 1, Parse(Repeat("()", PatternLimits.MaxGroups)).GroupCount);
        AssertTooComplex(OnSmallStack(Repeat("()", PatternLimits.MaxGroups + 1)));
    }

    [Theory]
    [InlineData("", @"(a\g<1>?)", true)]
    [InlineData("", @"(a\g<1>)", false)]
    [InlineData(@"(?<=\g<1>)", "(a)", true)]
    public void Groups_that_each_call_the_next_twice_are_checked_once_each(string first, string last, bool isValid)
    {
        string chain = string.Concat(Enumerable.Range(2, 5_000).Select(next => $@"(a\g<{next}>\g<{next}>)"));

        Assert.Equal(isValid, OnSmallStack(first + chain + last) is null);
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    private static void AssertTooComplex(Exception? thrown) =>
        Assert.Equal(RegexpErrorKind.TooComplex, Assert.IsType<RegexpSyntaxException>(thrown).Kind);

    private static Exception? OnSmallStack(string pattern)
    {
        Exception? thrown = null;
        var thread = new Thread(() => thrown = Record.Exception(() => Parse(pattern)), SmallStack);
        thread.Start();
        thread.Join();
        return thrown;
    }
}

using RubyRegex.Api;

namespace RubyRegex.Tests.Api;

public sealed class DebuggerViewTests
{
    [Fact]
    public void A_match_shows_each_group_under_its_number_and_name()
    {
        var view = new MatchDataView<string>(new Regexp(@"(?<sign>-)?(?<digits>\d+)").Match("😀 42!")!);

        Assert.Equal(("😀 ", "!"), (view.PreMatch, view.PostMatch));
        Assert.Equal(
            [new("[0]", "42", new MatchRange(3, 2)), new("[1] sign", null, null), new("[2] digits", "42", new MatchRange(3, 2))],
            view.Groups);
    }

    [Fact]
    public void A_regexp_shows_its_source_and_the_limits_in_force()
    {
        var view = new RegexpView(new Regexp("(?<a>b)", RegexpOptions.IgnoreCase).WithLimits(matchLimit: 7));

        Assert.Equal(("(?<a>b)", RegexpOptions.IgnoreCase, 7L), (view.Source, view.Options, view.Settings.MatchLimit));
        Assert.Equal([1], view.NamedCaptures["a"]);
    }
}

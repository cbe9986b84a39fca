using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Api;

public class ApproximateTests
{
    private static readonly EditLimits Two = new() { MaxCost = 2 };

    [Fact]
    public void A_match_has_its_cost_its_edits_and_its_groups()
    {
        ApproximateMatch match = new Regexp(@"(?<city>Lisbon), (?<zone>\d+)").MatchApproximate("🌊 to Lissbon; 12", Two)!;
        Assert.Equal((2, 1, 0, 1), (match.Cost, match.Insertions, match.Deletions, match.Substitutions));
        Assert.Equal((6, 11, "Lissbon; 12"), (match.Index, match.Length, match.Value));
        Assert.Equal(("Lissbon", "12", 5), (match.Group("city").Value, match.Group(2).Value, match.Match.Begin(0)));
    }

    [Fact]
    public void The_cheapest_match_wins_before_the_leftmost()
    {
        var regexp = new Regexp("harbour");
        Assert.Equal(7, regexp.MatchApproximate("harbr, harbor, harbor", Two)!.Index);
        Assert.Equal(15, regexp.MatchApproximate("harbr, harbor, harbor", Two, startIndex: 10)!.Index);
        Assert.Null(regexp.MatchApproximate("hrbr", Two));
    }

    [Fact]
    public void Edits_count_characters_in_any_encoding()
    {
        RubyEncoding encoding = RubyEncoding.Find("Shift_JIS");
        ByteString pattern = new([0x83, 0x41, 0x83, 0x43, 0x83, 0x58], encoding);
        ByteString text = new([0x78, 0x83, 0x41, 0x83, 0x5C, 0x83, 0x58], encoding);
        ByteApproximateMatch match = new Regexp(pattern).MatchApproximate(text, Two)!;
        Assert.Equal((1, 1, 6), (match.Substitutions, match.Index, match.Length));
        Assert.Equal(1, new Regexp("a🌊b").MatchApproximate("a😀b", Two)!.Cost);
    }

    [Theory]
    [InlineData("first", "xrst", 2)]
    [InlineData("first", "\uFB01rst", 0)]
    [InlineData("asssssa", "aßxßa", 1)]
    public void A_ligature_matches_but_makes_no_edit_cheaper(string pattern, string text, int cost) =>
        Assert.Equal(cost, new Regexp(pattern, RegexpOptions.IgnoreCase).MatchApproximate(text, Two)!.Cost);

    [Theory]
    [InlineData(@"(a)\1", "back-reference")]
    [InlineData("a(?=bc)", "look-ahead")]
    [InlineData("(?<!ab)c", "look-behind")]
    [InlineData("(?>a|ab)c", "atomic group")]
    [InlineData(@"(a\g<1>?)", "recursive")]
    [InlineData("(?~a)", "absent")]
    [InlineData("(a)?(?(1)b)", "conditional")]
    [InlineData("(?:a{1000}){1000}", "large")]
    public void What_no_automaton_can_express_is_refused_by_name(string pattern, string name) => Assert.Contains(
        name, Assert.Throws<NotSupportedException>(() => new Regexp(pattern).MatchApproximate("", Two)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("(?:a|aa)+bcd", 2)]
    [InlineData("(a*)*b{70}", 3)]
    [InlineData("a{5}bcd", int.MaxValue)]
    public void Time_is_linear_in_the_subject(string pattern, int maxCost)
    {
        long Steps(int length) =>
            Cost.Of(() => new(pattern), regexp => regexp.MatchApproximate("aaaaab".Times(length), new(maxCost))).Steps;
        Assert.InRange(Steps(5000), 1, 11 * Steps(500));
    }

    [Fact]
    public void Limits_apply()
    {
        var regexp = new Regexp("(?:a|b){200}c");
        string text = "ab".Times(5_000_000);
        Assert.Throws<RegexpTimeoutException>(() => regexp.WithLimits(TimeSpan.FromMilliseconds(20)).MatchApproximate(text, Two));
        Assert.Throws<RegexpLimitException>(() => regexp.WithLimits(stackLimit: 1000).MatchApproximate(text, Two));
        Assert.Equal(1, regexp.MatchApproximate(text[..200], Two)!.Cost);
        Assert.Throws<ArgumentOutOfRangeException>(() => new EditLimits { DeletionCost = -1 });
    }
}

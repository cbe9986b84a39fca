using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class SearchRangeTests
{
    /// <summary>The expectations were recorded from Oniguruma 6.9.8.</summary>
    [Theory]
    [InlineData("a+", "aaaa", 1, 3, "1:aa")]
    [InlineData("(?<=a)b", "abb", 1, 3, "1:b")]
    [InlineData("a$", "aa", 0, 1, null)]
    [InlineData("a+", "aaaa", 1, 0, "1:a")]
    [InlineData("ab", "abab", 2, 0, "0:ab")]
    [InlineData("a+", "aaaa", 2, 2, "2:a")]
    [InlineData("a", "abbb", 4, 1, null)]
    public void A_search_between_two_positions_has_Onigurumas_reach(string pattern, string subject, int start, int stop, string? expected)
    {
        MatchData? match = new Regexp(pattern, Oniguruma).SearchBetween(subject, start, stop);
        Same(expected, match is null ? null : $"{match.Index}:{match}", pattern, subject);
    }

    [Theory]
    [InlineData("^a", "a\na", SearchOptions.NotBeginOfLine, 2)]
    [InlineData("a$", "a", SearchOptions.NotEndOfLine, null)]
    [InlineData(@"\Ga|b", "ab", SearchOptions.NotBeginPosition, 1)]
    [InlineData("a*", "bba", SearchOptions.NotEmpty, 2)]
    [InlineData("a*", "bba", SearchOptions.NotEmptyAtStart, 1)]
    public void Search_options_reach_the_engine(string pattern, string subject, SearchOptions options, int? expected) =>
        Same($"{expected}", $"{new Regexp(pattern, Oniguruma).Search(subject, 0, options)?.Index}", pattern, subject);

    [Theory]
    [InlineData(@"\A\d{4}-\d\d\z", "2024-", PartialMode.Soft, "Partial 0")]
    [InlineData(@"\A\d{4}-\d\d\z", "2024-05", PartialMode.Soft, "Complete 0")]
    [InlineData(@"\A\d{4}-\d\d\z", "20x", PartialMode.Soft, "None 0")]
    [InlineData("cat(fish)?", "a catf", PartialMode.Soft, "Complete 2")]
    [InlineData("cat(fish)?", "a catf", PartialMode.Hard, "Partial 2")]
    [InlineData("cat(fish)?", "a cats", PartialMode.Hard, "Complete 2")]
    [InlineData(@"cat\b", "a cat", PartialMode.Hard, "Partial 2")]
    public void A_partial_match_tells_whether_more_text_matters(string pattern, string subject, PartialMode mode, string expected)
    {
        PartialMatch<MatchData> result = new Regexp(pattern).MatchPartial(subject, mode);
        Same(expected, $"{result.Kind} {result.Index}", pattern, subject);
        Assert.Equal(result.Kind == PartialMatchKind.Complete, result.Match is not null);
    }

    [Theory]
    [InlineData("<.*?>", "<a> <b> c", 0, "7|3")]
    [InlineData("a|ab|a+", "xaab", 1, "3|2")]
    [InlineData("b", "ab", 0, "")]
    public void Every_end_is_listed_longest_first(string pattern, string subject, int index, string expected) =>
        Same(expected, Join(new Regexp(pattern).MatchEnds(subject, index)), pattern, subject);
}

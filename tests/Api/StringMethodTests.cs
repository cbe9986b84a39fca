using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

/// <summary>Each case runs on a string and on a ByteString. The answers are Ruby 4.0's.</summary>
public class StringMethodTests
{
    [Theory]
    [InlineData("(b)(x)?", "abc", @"[\0|\&|\1|\2|\3|\+|\`|\'|\\|\q|\10]\", @"a[b|b|b|||b|a|c|\|\q|b0]\c")]
    [InlineData("(?<x>b)|(?<x>c)", "abc", @"[\1\k<x>\k]", @"a[b\k][c\k]")]
    [InlineData("", "é😀", "-", "-é-😀-")]
    [InlineData("a*", "baac", "-", "-b--c-")]
    [InlineData(@"a\K", "aaa", "-", "a-aa-")]
    [InlineData(@"\Ga", "aaba", "-", "--ba")]
    [InlineData("z", "abc", @"\k<none", "abc")]
    public void Gsub_fills_in_a_template(string pattern, string subject, string template, string expected)
    {
        Same(expected, new Regexp(pattern).Gsub(subject, template), pattern, subject);
        Same(expected, new Regexp(pattern).Gsub(new ByteString(subject), new ByteString(template)), pattern, subject);
    }

    [Fact]
    public void A_bad_template_fails_as_in_Ruby()
    {
        var regexp = new Regexp("(b)");
        Assert.Equal("undefined group name reference: 1", Assert.Throws<RegexpIndexException>(() => regexp.Sub("b", @"\k<1>")).Message);
        Assert.Equal("invalid group name reference format", Assert.Throws<FormatException>(() => regexp.Gsub("b", @"\k<x")).Message);
    }

    [Fact]
    public void A_match_that_reaches_back_before_the_last_is_an_error_or_ends()
    {
        var regexp = new Regexp(@"(?<=\Ka)");
        Assert.Equal("negative string size (or size too big)", Assert.Throws<ArgumentException>(() => regexp.Gsub("aaa", "-")).Message);
        Assert.Throws<ArgumentException>(() => regexp.Split("aaa"));
        Assert.Equal((3, 3), (regexp.Scan("aaa").Count, regexp.Count("aaa")));
    }

    [Fact]
    public void A_block_can_leave_a_match_and_a_limit_counts_replacements()
    {
        var digit = new Regexp(@"\d");
        Assert.Equal(("1x3x56", 2), (digit.Gsub("123456", match => match.Index % 2 == 1 ? "x" : null, 2, out int count), count));
        Assert.Equal(("12", 0), (digit.Gsub("12", "x", 0, out count), count));
        Assert.Equal((@"\0-2", "1"), (digit.Sub("1-2", _ => @"\0"), digit.Sub("1", _ => null)));
    }

    [Fact]
    public void A_table_removes_what_it_lacks()
    {
        var digit = new Regexp(@"\d");
        Assert.Equal("one  one", digit.Gsub("1 2 1", new Dictionary<string, string> { ["1"] = "one" }));
        var table = new Dictionary<ByteString, ByteString> { [new("1")] = new("é") };
        Assert.Equal("é 1", digit.Sub(new ByteString("1 1"), table).ToString());
    }

    [Fact]
    public void A_block_may_use_its_own_regexp()
    {
        var nested = new Regexp(@"\((?<inside>(?:[^()]|\g<0>)*)\)");
        string Flatten(string text) => nested.Gsub(text, match => $"[{Flatten(match.Value[1..^1])}]");
        Assert.Equal("[a[b[c]]] [d]", Flatten("(a(b(c))) (d)"));
    }

    [Fact]
    public void A_long_result_outgrows_every_buffer() =>
        Assert.Equal(new string('b', 300_000), new Regexp("a").Gsub(new string('a', 100_000), "bbb"));

    [Theory]
    [InlineData(",", "a,,b,,", 0, "a||b")]
    [InlineData(",", "a,,b,,", -1, "a||b||")]
    [InlineData(",", ",a,b", 2, "|a,b")]
    [InlineData(",", "a,b", 1, "a,b")]
    [InlineData("(,)|(x)", "a,b,,", 2, "a|,|b,,")]
    [InlineData("", "é😀c", 0, "é|😀|c")]
    [InlineData("", "abc", 4, "a|b|c|")]
    [InlineData(" ", " a  b ", -1, "|a||b|")]
    [InlineData(" ", "a b c", 2, "a|b c")]
    [InlineData("()", "abc", -1, "a||b||c||")]
    [InlineData(" *", " a b", 0, "|a|b")]
    [InlineData(@"a\K|b", "abab", -1, "a||a||")]
    [InlineData(@"\G|b", "abab", -1, "a|b|a|b|")]
    public void Split_follows_Ruby(string pattern, string subject, int limit, string expected)
    {
        Same(expected, Join(new Regexp(pattern).Split(subject, limit)), pattern, subject);
        Same(expected, Join(new Regexp(pattern).Split(new ByteString(subject), limit)), pattern, subject);
    }

    [Fact]
    public void Split_gives_no_field_for_nothing_and_any_number_for_much()
    {
        Assert.Empty(new Regexp(",").Split("", -1));
        Assert.Equal(1001, new Regexp(",").Split(new string(',', 1000), -1).Length);
    }

    [Theory]
    [InlineData(@"\d+", "1 22", "1 22")]
    [InlineData(@"(\d)(x)?", "1x 2", "1|x 2|nil")]
    public void Scan_gives_matches_or_captures(string pattern, string subject, string expected)
    {
        Same(expected, string.Join(" ", new Regexp(pattern).Scan(subject).Select(Join)), pattern, subject);
        Same(expected, string.Join(" ", new Regexp(pattern).Scan(new ByteString(subject)).Select(Join)), pattern, subject);
    }

    [Theory]
    [InlineData("b", "éb😀b", 0, "1|1|True|nil")]
    [InlineData("b", "éb😀b", 2, "3|3|True|1")]
    [InlineData("b", "éb😀b", -1, "3|3|True|3")]
    [InlineData("", "éé", 3, "2|nil|False|2")]
    [InlineData("", "éé", -3, "nil|nil|False|nil")]
    public void Positions_count_characters_and_each_method_treats_the_ends_as_Ruby_does(
        string pattern, string subject, int at, string expected)
    {
        var regexp = new Regexp(pattern);
        var bytes = new ByteString(subject);
        object?[] onString =
            [regexp.Match(subject, at)?.Begin(0), regexp.Index(subject, at), regexp.IsMatch(subject, at), regexp.RIndex(subject, at)];
        object?[] onBytes =
            [regexp.Match(bytes, at)?.Begin(0), regexp.Index(bytes, at), regexp.IsMatch(bytes, at), regexp.RIndex(bytes, at)];
        Same(expected, Join(onString), pattern, subject);
        Same(expected, Join(onBytes), pattern, subject);
    }

    [Fact]
    public void Byte_offsets_must_land_on_a_boundary()
    {
        var regexp = new Regexp("b");
        Assert.Equal((7, 2), (regexp.ByteIndex("éb😀b", 3), regexp.ByteRIndex("éb😀b", -5)));
        Assert.Equal(
            "offset 1 does not land on character boundary", Assert.Throws<RegexpIndexException>(() => regexp.ByteIndex("é", 1)).Message);
    }

    [Fact]
    public void Keep_moves_the_index_but_not_the_match_position()
    {
        var regexp = new Regexp(@"a\Kb");
        Assert.Equal(
            (1, 2, 2, true), (regexp.MatchPosition("😀ab"), regexp.Index("😀ab"), regexp.RIndex("😀ab"), regexp.MatchesStartOf("ab")));
    }

    [Fact]
    public void Partitions_put_an_unmatched_text_at_their_own_end()
    {
        var digits = new Regexp(@"\d+");
        Assert.Equal([("a", "12", "b34"), ("a12b3", "4", "")], [digits.Partition("a12b34"), digits.RPartition("a12b34")]);
        Assert.Equal([("a", "", ""), ("", "", "a")], [digits.Partition("a"), digits.RPartition("a")]);
    }

    [Theory]
    [InlineData("a|ab", "ab", "ab")]
    [InlineData("a$", "a\n", null)]
    [InlineData("b", "ab", null)]
    public void A_whole_match_backtracks_to_reach_the_end(string pattern, string subject, string? expected) =>
        Same(expected, new Regexp(pattern).MatchWhole(subject), pattern, subject);
}

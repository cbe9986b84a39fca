using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class MatchDataTests
{
    private static readonly MatchData Date = new Regexp(@"(?<year>\d{4})-(?<month>\d\d)(?<day>-\d\d)?").Match("😀 2024-05é")!;
    private static readonly MatchData Letters = new Regexp("(a)(x)?b(c)").Match("abc")!;

    [Fact]
    public void Rubys_members_count_characters_and_bytes_and_the_others_count_chars()
    {
        Assert.Equal([(2, 9), (7, 9), null], [Date.Offset(0), Date.Offset("month"), Date.Offset("day")]);
        Assert.Equal((5, 12), Date.ByteOffset(0));
        Assert.Equal((3, 7, 8, "05"), (Date.Index, Date.Length, Date.Group("month").Index, Date.Group(2).ValueSpan.ToString()));
        Assert.Equal((false, "", 4, null), (Date.Group(3).Success, Date.Group(3).Value, Date.MatchLength(1), Date.MatchLength(3)));
    }

    [Fact]
    public void It_gives_the_text_of_its_parts()
    {
        Assert.Equal(("😀 ", "2024-05", "é", 4, "05"), (Date.PreMatch, Date.ToString(), Date.PostMatch, Date.Size, Date.LastCapture));
        Assert.Equal("2024|05|nil", Join(Date.Captures));
        Assert.Equal("[year, 2024]|[month, 05]|[day, ]", Join(Date.NamedCaptures));
        Assert.Equal("05|2024-05|nil|nil", Join(Date.ValuesAt("month", 0, 9, -1)));
        Assert.Equal("05/2024 é", Date.Expand(@"\k<month>/\k<year> \'"));
    }

    [Fact]
    public void Counting_back_never_reaches_the_whole_match() =>
        Assert.Equal("c|a|nil|nil|c|abc", Join([Letters[-1], Letters[-3], Letters[-4], Letters[4], Letters[^1], Letters[^4]]));

    [Fact]
    public void Slices_follow_Rubys_arrays() => Assert.Equal(
        ["a|nil", "", "nil", "nil", "nil|c", "a|nil|c"],
        [Join(Letters[1, 2]), Join(Letters[4, 1]), Join(Letters[5, 1]), Join(Letters[1, -1]), Join(Letters[-2, 9]), Join(Letters[1..])]);

    [Fact]
    public void A_missing_group_is_Rubys_IndexError()
    {
        Assert.Equal("index 4 out of matches", Assert.Throws<RegexpIndexException>(() => Letters.Begin(4)).Message);
        Assert.Equal("undefined group name reference: x", Assert.Throws<RegexpIndexException>(() => Letters["x"]).Message);
    }

    [Theory]
    [InlineData("ab", "b")]
    [InlineData("a", "a")]
    [InlineData("", null)]
    public void A_shared_name_means_the_last_group_that_took_part(string subject, string? expected) =>
        Same(expected, new Regexp("(?<x>a)?(?<x>b)?").Match(subject)!["x"], "(?<x>a)?(?<x>b)?", subject);

    [Fact]
    public void Many_names_are_all_found()
    {
        MatchData match = new Regexp(string.Concat("abcdefghijkl".Select(name => $"(?<{name}>.)"))).Match("ABCDEFGHIJKL")!;
        Assert.All(match.Names, name => Assert.Equal(name.ToUpperInvariant(), match[name]));
        Assert.Throws<RegexpIndexException>(() => match["m"]);
    }

    [Fact]
    public void Inspect_is_Rubys()
    {
        Assert.Equal("""#<MatchData "2024-05" year:"2024" month:"05" day:nil>""", Date.Inspect());
        Assert.Equal(
            """#<MatchData "\"\#{#a\\\e\n\u0000\u007Fé\u2028\u{10FFFF}">""",
            new Regexp(".*", "m").Match("\"#{#a\\\e\n\0\u007Fé\u2028\U0010FFFF")!.Inspect());
    }

    [Fact]
    public void Matches_are_equal_by_regexp_subject_and_offsets()
    {
        MatchData first = new Regexp("a").Match("aa")!, again = new Regexp("a").Match("aa")!;
        Assert.Equal((first, first.GetHashCode()), (again, again.GetHashCode()));
        Assert.NotEqual(first, new Regexp("a").Match("aa", 1));
        Assert.NotEqual(first, new Regexp("[a]").Match("aa"));
    }

    [Theory]
    [InlineData("ab", 2, 2)]
    [InlineData("é😀a€", 4, 10)]
    public void Offsets_and_positions_agree_all_through_a_long_subject(string piece, int characters, int bytes)
    {
        const int Pieces = 800;
        string text = string.Concat(Enumerable.Repeat(piece + "|", Pieces));
        var encoded = new ByteString(text);
        var bar = new Regexp(@"\|");
        for (int i = 1, position = 0; i <= Pieces; i++)
        {
            MatchData match = bar.Match(text, position)!;
            Assert.Equal((i * (characters + 1), i * (bytes + 1)), (match.End(0), match.ByteEnd(0)));
            Assert.Equal(match.Offset(0), bar.Match(encoded, position)!.Offset(0));
            Assert.Equal(match.ByteBegin(0), bar.ByteIndex(text, (i - 1) * (bytes + 1)));
            position = match.End(0)!.Value;
        }
    }

    [Fact]
    public void The_last_match_is_recorded_only_in_the_innermost_scope()
    {
        var digit = new Regexp(@"(\d)");
        digit.Match("1");
        Assert.Null(Regexp.LastMatch);
        using (LastMatchScope.Open())
        {
            digit.Gsub("2 3", "x");
            using (var inner = LastMatchScope.Open())
            {
                digit.Scan(new ByteString("4"));
                Assert.Equal("4", inner.ByteMatch![1]!.ToString());
            }

            Assert.False(digit.IsMatch("x"));
            Assert.Equal("3", Regexp.LastMatch![1]);
            Assert.Equal("55", digit.Sub("5", _ => Regexp.LastMatch![1] + "5"));
            Assert.False(digit.CaseEquals("x"));
            Assert.Null(Regexp.LastMatch);
        }

        Assert.Null(LastMatchScope.Current);
    }
}

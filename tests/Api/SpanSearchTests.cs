using System.Text;

namespace RubyRegex.Tests.Api;

public class SpanSearchTests
{
    private const string Text = "añb 😀 a=1\nab=  é=22 b";

    public static TheoryData<string> Sources =>
        [@"(\p{L}+)=(\d+)?", @"(?<=a)(b)|(ñ)", @"\G(.)", @"^(a)", @"a\K(.)", @"()", @"\b(?<n>b)\z", @"(?i)([[:lower:]])\1?", @"(😀)|x"];

    [Theory]
    [MemberData(nameof(Sources))]
    public void Spans_give_the_groups_that_match_objects_have(string source)
    {
        var regexp = new Regexp(source);
        var bytes = new ByteString(Text);
        var groups = new MatchRange[regexp.GroupCount + 1];
        foreach (SearchOptions options in (SearchOptions[])[SearchOptions.None, SearchOptions.NotBeginOfLine | SearchOptions.NotEmpty])
        {
            for (int i = 0; i <= Text.Length; i++)
            {
                Assert.Equal(Places(regexp.Search(Text, i, options)), regexp.TrySearch(Text, i, groups, options) ? groups : null);
                Assert.Equal(Places(regexp.MatchAt(Text, i, options)), regexp.TryMatchAt(Text, i, groups, options) ? groups : null);
            }

            for (int i = 0; i <= bytes.Length; i++)
            {
                Assert.Equal(Places(regexp.Search(bytes, i, options)), regexp.TrySearch(bytes.Bytes, i, groups, options) ? groups : null);
                Assert.Equal(Places(regexp.MatchAt(bytes, i, options)), regexp.TryMatchAt(bytes.Bytes, i, groups, options) ? groups : null);
            }
        }
    }

    [Fact]
    public void The_buffer_may_have_any_length()
    {
        var regexp = new Regexp("(a)(x)?(b)");
        MatchRange[] all = [new(1, 2), new(1, 1), new(-1, 0), new(2, 1), new(-1, 0)];
        for (int length = 0; length <= all.Length; length++)
        {
            var groups = new MatchRange[length];
            Assert.True(regexp.TrySearch("_ab"u8, 0, groups));
            Assert.False(regexp.TryMatchAt("_ab"u8, 0, groups));
            Assert.Equal(all[..length], groups);
        }
    }

    [Fact]
    public void A_start_outside_the_text_is_refused()
    {
        Assert.Throws<ArgumentOutOfRangeException>("startIndex", () => new Regexp("a").TrySearch("a"u8, 2, []));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => new Regexp("a").TryMatchAt("a", -1, []));
    }

    [Fact]
    public void A_buffer_may_change_between_calls_and_hold_invalid_bytes()
    {
        var regexp = new Regexp(@"k(.)y");
        byte[] buffer = new byte[4000];
        var groups = new MatchRange[2];
        for (int at = buffer.Length - 3; at >= 0; at -= 7)
        {
            (buffer[at], buffer[at + 1], buffer[at + 2]) = ((byte)'k', 0x80, (byte)'y');
            Assert.True(regexp.TrySearch(buffer, 0, groups));
            Assert.Equal(new(at + 1, 1), groups[1]);
            Assert.True(new Regexp(@".y").TryMatchAt(buffer, at + 1, groups));
        }
    }

    [Theory]
    [InlineData(SearchOptions.None)]
    [InlineData(SearchOptions.NotBeginOfString)]
    public void Warm_calls_allocate_nothing(SearchOptions options)
    {
        var regexp = new Regexp(@"(\p{L}+)=(\d+)?");
        byte[] bytes = Encoding.UTF8.GetBytes(Text);
        var groups = new MatchRange[3];
        Assert.Equal(0, Answers.Allocated(() => Assert.True(
            regexp.TrySearch(bytes, 1, groups, options) && regexp.TrySearch(Text, 1, groups, options) &&
            regexp.TryMatchAt(bytes, 10, groups, options) && regexp.TryMatchAt(Text, 7, groups, options))));
    }

    [Fact]
    public void A_group_has_the_name_it_was_given()
    {
        var regexp = new Regexp("(?<a>.)(.)(?<a>.)(?<b>.)", RegexpOptions.CaptureGroup);
        Assert.Equal([null, "a", null, "a", "b"], Enumerable.Range(0, 5).Select(regexp.GroupNameFromNumber));
        Assert.Throws<RegexpIndexException>(() => regexp.GroupNameFromNumber(5));
        Assert.Throws<RegexpIndexException>(() => regexp.GroupNameFromNumber(-1));
    }

    [Fact]
    public void Groups_of_wrapped_bytes_are_spans_of_the_same_memory()
    {
        byte[] bytes = [0x82, 0xA0, (byte)'=', (byte)'7'];
        ByteMatchData match = new Regexp(@"(?<key>.)=(?<no>x)?").Match(ByteString.Wrap(bytes, RubyEncoding.Find("SJIS"), CodeRange.Valid))!;
        Assert.True(match.Group("key").ValueSpan == bytes.AsSpan(0, 2));
        Assert.False(match.Group(2).Success);
    }

    [Fact]
    public void The_word_of_the_host_is_taken()
    {
        Assert.True(ByteString.Wrap(new byte[] { 0xFF }, RubyEncoding.Utf8, CodeRange.Valid).IsValid);
        Assert.False(ByteString.Wrap(new byte[] { 0xFF }, RubyEncoding.Utf8, CodeRange.Unknown).IsValid);
        Assert.False(ByteString.Wrap(new byte[] { 0x61, 0 }, RubyEncoding.Find("UTF-16LE"), CodeRange.Ascii).IsAscii);
        ByteString broken = ByteString.Wrap(new byte[1], RubyEncoding.Utf8, CodeRange.Broken);
        Assert.Throws<RegexpEncodingException>(() => new Regexp("a").IsMatch(broken));
    }

    [Fact]
    public void A_wrong_word_keeps_matches_inside_the_text()
    {
        var random = new Random(14);
        var settings = new RegexpSettings { Syntax = RegexpSyntax.Oniguruma };
        string[] sources = [@".\b", @"(?<=.)[^a]+", @"(?i)(.)\1|\X$", @".*.\z"];
        foreach (string name in (string[])["UTF-8", "Shift_JIS", "EUC-JP", "GB18030", "UTF-16LE", "UTF-32BE", "US-ASCII"])
        {
            RubyEncoding own = RubyEncoding.Find(name.StartsWith("UTF", StringComparison.Ordinal) ? "UTF-8" : name);
            Regexp[] regexps = [.. sources.Select(each => new Regexp(new ByteString(each).WithEncoding(own), settings))];
            for (int round = 0; round < 300; round++)
            {
                byte[] bytes = new byte[random.Next(9)];
                random.NextBytes(bytes);
                ByteString text = ByteString.Wrap(bytes, RubyEncoding.Find(name), round % 2 == 0 ? CodeRange.Valid : CodeRange.Ascii);
                Assert.All(
                    regexps.SelectMany(each => each.Matches(text)), match => Assert.InRange(match.Index + match.Length, 0, bytes.Length));
            }
        }
    }

    private static MatchRange[]? Places<TText>(MatchData<TText>? match)
        where TText : class =>
        match is null
            ? null
            : [.. Enumerable.Range(0, match.Size).Select(match.Place).Select(each => new MatchRange(each.Start, each.End - each.Start))];
}

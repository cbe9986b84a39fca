using Onigwrap;

namespace RubyRegex.Tests.Highlighting;

/// <summary>The answers are those of the native Onigwrap 1.0.11, unless a test says otherwise.</summary>
public class OnigwrapTests
{
    [Theory]
    [InlineData("xb", 0, "0: 1-2 0-0 1-2", "(a)|(b)")]
    [InlineData("ab", 0, "0: 0-2 0-1 1-2", "(?<n>a)(b)")]
    [InlineData("abc", 0, "1: 1-2", "c", "b", "bc")]
    [InlineData("abc", 1, "0: 1-2", @"\G.")]
    [InlineData("😀x", 0, "0: 0-2", @"[\x{80}-\x{7FFFFFFF}]")]
    [InlineData("a😀", 0, "0: 1-3", @"\uD83D\uDE00")]
    [InlineData("a😀", 0, "0: 1-3", @"\x{D83D}\x{DE00}")]
    [InlineData("aé", 0, "0: 1-2", @"\xe9")]
    [InlineData("Ab Л", 0, "0: 3-4", @"\x41b")]
    [InlineData("ab", 0, "0: 1-2", @"a\Kb", "b")]
    [InlineData("a", 1, "0: 1-1", "$")]
    [InlineData("a", 2, null, "$")]
    [InlineData("a", 0, null)]
    [InlineData("b", 0, "0: 0-1", "b", "(")]
    public void A_scanner_gives_the_first_match(string text, int start, string? expected, params string[] patterns)
    {
        var scanner = new OnigScanner(patterns);
        Assert.Equal(expected, Show(scanner.FindNextMatchSync(text, start)));
        Assert.Equal(expected, Show(scanner.FindNextMatchSync($"a{text}b".AsMemory(1, text.Length), start)));
    }

    [Fact]
    public void A_pattern_that_is_not_valid_throws_when_a_search_reaches_it()
    {
        ArgumentException error = Assert.Throws<ArgumentException>(() => new OnigScanner(["b", "("]).FindNextMatchSync("ab", 0));
        Assert.Equal("Invalid regular expression: (", error.Message);
        Assert.False(new ORegex("(").Valid);
        Assert.Throws<ArgumentException>(() => new ORegex("(").SafeSearch("a"));
    }

    [Fact]
    public void A_pattern_that_retries_without_end_has_no_match_in_that_line()
    {
        var scanner = new OnigScanner([@"(a*)*\1b", "-"]);
        char[] line = [.. "--" + new string('a', 40) + "-b"];
        Assert.Equal("1: 42-43", Show(scanner.FindNextMatchSync(line, 2)));
        Assert.Equal("1: 42-43", Show(scanner.FindNextMatchSync(line, 3)));
        line[3] = 'b';
        Assert.StartsWith("0: 2-4", Show(scanner.FindNextMatchSync(line, 2)), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(@"\033\[", "\e[", "0: 0-2")]
    [InlineData(@"[\0-\37]", "a\t", "0: 1-2")]
    [InlineData(@"\x9\x{61}", "\ta", "0: 0-2")]
    [InlineData(@"\uD83D\uDE00+", "😀😀", "0: 0-4")]
    [InlineData(@"\uD83D|\x{110000}", "😀", null)]
    public void An_escape_that_the_native_one_refuses_has_its_plain_meaning(string pattern, string text, string? expected) =>
        Assert.Equal(expected, Show(new OnigScanner([pattern]).FindNextMatchSync(text, 0)));

    [Fact]
    public void A_buffer_that_is_used_again_is_read_again()
    {
        // This answer is not recorded from the native one.
        var scanner = new OnigScanner(["ab"]);
        char[] line = [.. "aaaaaaaaaa"];
        Assert.Null(scanner.FindNextMatchSync(line, 0));
        line[9] = 'b';
        Assert.Equal("0: 8-10", Show(scanner.FindNextMatchSync(line, 0)));
    }

    [Fact]
    public void The_other_classes_give_regions()
    {
        Assert.Equal("1: 1+1 0+0 1+1", Show(new OnigSearcher(["z", "(a)|(b)"]).Search("xb", 0)));
        Assert.Equal("-1: 1+1", Show(new OnigRegExp(@"\x62").Search("xb", 0)));
        Assert.Equal("-1: 1+1", Show(new ORegex("B").SafeSearch("xb")));
        Assert.Equal("-1: 0+1", Show(new ORegex(".", ignoreCase: false, multiline: true).SafeSearch("\n")));
        Assert.Null(new ORegex("B", ignoreCase: false).SafeSearch("xb"));
        Assert.Equal("Region: \n 0: (0-0) 1: (0-0)", new Region(2).ToString());
    }

    [Theory]
    [InlineData(@"[\x00-\x7F]", @"[\x{00}-\x{7F}]")]
    [InlineData(@"\x4\x{41}\u0041\x", @"\x4\x{41}\u0041\x")]
    [InlineData(@"\x123456789", @"\x{12345678}9")]
    [InlineData(@"\\x41", @"\\x{41}")]
    public void Hexadecimal_escapes_get_braces(string pattern, string expected) =>
        Assert.Equal(expected, UnicodeCharEscape.AddBracesToUnicodePatterns(pattern));

    private static string? Show(IOnigNextMatchResult? match) =>
        match is null ? null : Show(match.GetIndex(), match.GetCaptureIndices().Select(static each => $"{each.Start}-{each.End}"));

    private static string Show(OnigResult? match) =>
        Show(match!.GetIndex(), Enumerable.Range(0, match.Count()).Select(each => $"{match.LocationAt(each)}+{match.LengthAt(each)}"));

    private static string Show(int index, IEnumerable<string> groups) => $"{index}: {string.Join(' ', groups)}";
}

namespace RubyRegex.Tests.Api;

public class RegexpishTests
{
    [Theory]
    [InlineData("re: /abc/i", "/abc/i")]
    [InlineData(" re: /abc/ix ", "/abc/ix")]
    [InlineData("re: /abc/", "/abc/")]
    [InlineData(" RE:/abc/m ", "/abc/m")]
    [InlineData("RE: /abc/", "/abc/")]
    [InlineData("/abc/x", "/abc/x")]
    [InlineData("/abc/i", "/abc/i")]
    [InlineData("/abc/", "/abc/")]
    [InlineData("/abc/ ", "/abc/")]
    [InlineData(" /abc/", "/abc/")]
    [InlineData("/abc/ix", "/abc/ix")]
    [InlineData("/abc/X", "/abc/x")]
    [InlineData("Re:/abc/x", "/abc/x")]
    [InlineData("rE: /abc/IxM", "/abc/mix")]
    [InlineData("abc", null)]
    [InlineData("/abc", null)]
    [InlineData("/", null)]
    [InlineData("/usr/bin", null)]
    [InlineData("/abc/i x", null)]
    [InlineData("(?i:a)(?i:b)", null)]
    [InlineData("", null)]
    public void The_default_form_has_free_spacing_and_case(string text, string? expected) =>
        Assert.Equal(expected, Regexpish.ToRegexp(text)?.Inspect());

    [Theory]
    [InlineData(@"/a\/b\\/o", @"a/b\\", "US-ASCII")]
    [InlineData("%r{a{2}/}", "a{2}/", "US-ASCII")]
    [InlineData(@"%r{a\}}u", @"a\}", "UTF-8")]
    [InlineData(@"%r!a\!!e", "a!", "EUC-JP")]
    [InlineData("%r(a)es", "a", "Windows-31J")]
    [InlineData(@"/\xFF/n", @"\xFF", "ASCII-8BIT")]
    public void Rubys_literals_are_read(string text, string source, string encoding)
    {
        Regexp regexp = Regexp.Parse(text);
        Assert.Equal((source, encoding), (regexp.Source, regexp.Encoding.Name));
    }

    [Theory]
    [InlineData("(.*)", "abc", "/abc/")]
    [InlineData("(.*)", " abc ", "/ abc /")]
    [InlineData(@"\A\s*(.*?)\s*\Z", "abc", "/abc/")]
    [InlineData(@"\A\s*(.*?)\s*\Z", " abc ", "/abc/")]
    [InlineData("<(.*)>", "abc", null)]
    public void A_custom_form_picks_the_pattern(string form, string text, string? expected) =>
        Assert.Equal(expected, Regexpish.ToRegexp(text, new() { Form = new(form) })?.Inspect());

    [Theory]
    [InlineData("(?-mix:abc)", "/abc/")]
    [InlineData("(?i-mx:abc)", "/abc/i")]
    [InlineData("(?m-ix:abc)", "/abc/m")]
    [InlineData("(?x-mi:abc)", "/abc/x")]
    [InlineData("(?ix-m:abc)", "/abc/ix")]
    [InlineData("(?mix:abc)", "/abc/mix")]
    public void The_form_of_ToString_is_read_by_default_and_by_indexes(string text, string expected)
    {
        var options = new RegexpishOptions { Form = new(@"\(\?([ixm]*)-?(?:[ixm]*):(.*)\)"), PatternIndex = 2, FlagsIndex = 1 };
        Assert.Equal((expected, expected), (Regexpish.ToRegexp(text, options)?.Inspect(), Regexpish.ToRegexp(text)?.Inspect()));
    }

    [Fact]
    public void Other_objects_are_sources_and_flags_can_be_changed()
    {
        var given = new Regexp("a", new RegexpSettings { Options = RegexpOptions.IgnoreCase, MatchLimit = 7 });
        Assert.Same(given, Regexpish.ToRegexp(given));
        Assert.Equal("/1.5/", Regexpish.ToRegexp(1.5)!.Inspect());
        Regexp changed = Regexpish.ToRegexp(given, new() { Flags = "Mx" })!;
        Assert.Equal(("/a/mx", 7), (changed.Inspect(), changed.Settings.MatchLimit));
    }

    [Fact]
    public void A_bad_pattern_in_a_good_form_throws()
    {
        Assert.Throws<RegexpSyntaxException>(() => Regexpish.ToRegexp("/a(/"));
        Assert.Throws<RegexpSyntaxException>(() => Regexpish.ToRegexp("(?i:a[)"));
        Assert.Throws<RegexpSyntaxException>(() => Regexp.Parse("/é/e"));
        Assert.Throws<FormatException>(() => Regexp.Parse("abc"));
        Assert.False(Regexp.TryParse("/a(/", out _) || Regexp.TryParse("abc", out _) || Regexp.TryParse(null, out _));
    }

    [Theory]
    [InlineData("a/b", "mix")]
    [InlineData("é\\\\", "i")]
    [InlineData("a\n b ", "x")]
    [InlineData("", "")]
    public void Inspect_round_trips(string source, string flags) =>
        Assert.Equal(new Regexp(source, flags), Regexp.Parse(new Regexp(source, flags).Inspect()));
}

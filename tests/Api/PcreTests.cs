using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Api;

/// <summary>PCRE's API. Its language is tested by the recorded cases.</summary>
public class PcreTests
{
    [Theory]
    [InlineData(@"a\Cb", @"\C")]
    [InlineData("(*sr:ab)", "script run")]
    [InlineData("(*atomic_script_run:ab)", "script run")]
    [InlineData("(?*a)", "non-atomic")]
    [InlineData("(*naplb:a)", "non-atomic")]
    [InlineData("(?r)k", "(?r)")]
    [InlineData("(*CASELESS_RESTRICT)k", "CASELESS_RESTRICT")]
    [InlineData("(*TURKISH_CASING)i", "TURKISH_CASING")]
    [InlineData("(a)(*scs:(1)a)", "scan")]
    [InlineData("((a))(?1(2))", "returns groups")]
    [InlineData("(?<!a?(*THEN))", "(*THEN)")]
    public void A_construct_that_is_left_out_is_refused_by_name(string pattern, string name) =>
        Assert.Contains(name, Assert.Throws<RegexpSyntaxException>(() => Pcre(pattern)).Reason, StringComparison.Ordinal);

    [Fact]
    public void Other_dialects_refuse_its_options() => Assert.Equal(
        RegexpErrorKind.InvalidOption, Assert.Throws<RegexpSyntaxException>(() => new Regexp("a+", RegexpOptions.Ungreedy)).Kind);

    [Fact]
    public void A_derived_dialect_can_drop_an_operator()
    {
        RegexpSyntax syntax = RegexpSyntax.Pcre with { Operators = RegexpSyntax.Pcre.Operators & ~SyntaxOperators.Keep };
        Assert.Throws<RegexpSyntaxException>(() => new Regexp(@"a\Kb", new RegexpSettings { Syntax = syntax }));
    }

    [Fact]
    public void Every_kind_of_search_gives_the_mark()
    {
        Regexp regexp = Pcre("(*:number)\\d+|(*:word)[a-z]+|!");
        Assert.Equal(["word", "number", null], regexp.Matches("ab 12!").Select(match => match.Mark));
        Assert.Equal("number", regexp.Match(new ByteString("12"))!.Mark);
        Assert.Equal("word", regexp.MatchLast("1a")!.Mark);
        Assert.Equal("word", new RegexpSet([Pcre("x"), regexp]).Search(" a", 0, out _)!.Mark);
        Assert.Equal(["word", "number"], regexp.Matches(new PiecemealReader("abc 123", 2)).Select(match => match.Mark));
    }

    [Theory]
    [InlineData("\"[^\"]*\"(*SKIP)(*F)|\\w+", RegexpOptions.None, "\"a b\" c \"d\" e")]
    [InlineData("a+(*COMMIT)b", RegexpOptions.None, "ab aac ab")]
    [InlineData("x(*ACCEPT)yz", RegexpOptions.None, "ax")]
    [InlineData("[ab]", RegexpOptions.FirstLine, "a-b\nab")]
    [InlineData("[ab]", RegexpOptions.Anchored, "ab-a")]
    public void Sets_and_streams_find_what_a_plain_search_does(string pattern, RegexpOptions options, string text)
    {
        Regexp regexp = Pcre(pattern, options);
        var set = new RegexpSet([regexp]);
        Assert.Equal(
            regexp.Matches(text).Select(match => match.Value), regexp.Matches(new PiecemealReader(text, 1)).Select(match => match.Value));
        Assert.Equal(regexp.IsMatch(text), set.MatchFirst(text, out _) is not null);
        Assert.All(
            Enumerable.Range(0, text.Length),
            start => Assert.Equal(regexp.Search(text, start)?.Index, set.Search(text, start, out _)?.Index));
    }

    [Fact]
    public void Callouts_give_their_code_their_text_and_their_place()
    {
        Assert.Equal(["7  6 @1", "0 a'b 17 @2"], Callouts("a(?C7)b(?C'a''b')c", "abc"));
        Assert.Null(new Regexp(@"\d(?C1)", Handling(_ => CalloutResult.Fail)).Match("12"));
    }

    [Fact]
    public void An_automatic_callout_stands_before_each_item() => Assert.Equal(
        ["255  0 @0", "255  1 @1", "255  2 @1", "255  5 @1", "255  7 @3", "3  13 @3", "255  14 @4"],
        Callouts("a(bc|d+)(?C3)e", "adde", RegexpOptions.AutoCallout));

    [Fact]
    public void Partial_matching_takes_search_options()
    {
        (Regexp regexp, ByteString bytes) = (Pcre("^abc"), new("ab"));
        Assert.Equal(PartialMatchKind.Partial, regexp.MatchPartial("ab", PartialMode.Soft, 0, SearchOptions.None).Kind);
        Assert.Equal(PartialMatchKind.None, regexp.MatchPartial("ab", PartialMode.Soft, 0, SearchOptions.NotBeginOfLine).Kind);
        Assert.Equal(PartialMatchKind.None, regexp.MatchPartial(bytes, PartialMode.Hard, 0, SearchOptions.NotBeginOfLine).Kind);
    }

    [Fact]
    public void Facts_give_first_characters_references_and_newlines()
    {
        RegexpFacts facts = Pcre(@"(?i)([a-c])(x)?(y)?\2\r").Facts;
        Assert.Equal([('A', 'C'), ('a', 'c')], facts.FirstCharacters!.Select(range => ((char)range.First, (char)range.Last)));
        Assert.Equal((2, true), (facts.HighestBackReference, facts.NamesCrOrLf));

        facts = Pcre(@"\s*").Facts;
        Assert.Equal((null, 0, false), (facts.FirstCharacters, facts.HighestBackReference, facts.NamesCrOrLf));

        facts = Pcre("a(*ACCEPT)bcd").Facts;
        Assert.Equal((0, null), (facts.MinLength, facts.RequiredLiteral));
    }

    [Theory]
    [InlineData("61E381", 1, Utf8FaultKind.Truncated)]
    [InlineData("E38161", 0, Utf8FaultKind.MissingContinuation)]
    [InlineData("C3A980", 2, Utf8FaultKind.StrayContinuation)]
    [InlineData("61FF", 1, Utf8FaultKind.InvalidByte)]
    [InlineData("C080", 0, Utf8FaultKind.Overlong)]
    [InlineData("F08DA080", 0, Utf8FaultKind.Overlong)]
    [InlineData("EDA080", 0, Utf8FaultKind.Surrogate)]
    [InlineData("F4908080", 0, Utf8FaultKind.TooLarge)]
    [InlineData("F09F8C8A", null, null)]
    public void Invalid_UTF8_is_located_and_explained(string hex, int? index, Utf8FaultKind? kind)
    {
        Utf8Fault? fault = Utf8Fault.Find(Convert.FromHexString(hex));
        Assert.Equal((index, kind), (fault?.Index, fault?.Kind));
    }

    [Theory]
    [InlineData("Ruby", "")]
    [InlineData("Oniguruma", "")]
    [InlineData("Pcre", "(?m)")]
    public void Any_dialect_can_take_CRLF_for_one_newline(string name, string prefix)
    {
        var settings = new RegexpSettings { Syntax = RegexpSyntax.Find(name)! with { Newline = NewlineConvention.AnyCrLf } };
        Assert.Equal(["a", "b", "c"], new Regexp(prefix + "^.+$", settings).Matches("a\r\nb\rc\n").Select(match => match.Value));
        Assert.Equal("a;\r\nb;", new Regexp(prefix + "$", settings).Gsub("a\r\nb", ";"));
        Assert.Equal(2, new Regexp(prefix + "$", settings).Count("a\r\nb"));
        Assert.True(new Regexp(@"a\Z", settings).IsMatch("a\r\n"));
    }

    [Theory]
    [InlineData(@"^(\w+\s?)+$", true)]
    [InlineData(@"(*CRLF)(?m)^(?|(a|aa)|(a))*$", true)]
    [InlineData(@"(?(DEFINE)(?<w>a|aa))^(?&w)+$", true)]
    [InlineData(@"(a)\1", false)]
    [InlineData(@"a(?R)?b", false)]
    [InlineData(@"a(*SKIP)b", false)]
    public void It_is_linear_without_verbs_references_or_recursion(string pattern, bool isLinear)
    {
        Assert.Equal(isLinear, Pcre(pattern).IsLinearTime);
        long Steps(int length) => Cost.Of(() => Pcre(pattern), regexp => regexp.IsMatch("a".Times(length) + "!")).Steps;
        Assert.True(!isLinear || Steps(100_000) < 15 * Steps(10_000));
    }

    [Theory]
    [InlineData(@".{2}\K", "aabbcc", "aa-bb-cc-")]
    [InlineData(@",\K", "a,,b", "a,-,-b")]
    [InlineData(@"\w*\K", "ab", "ab-")]
    [InlineData(@"a?\K", "aaa", "a-a-a-")]
    public void A_scan_goes_on_from_a_match_that_keeps_all_its_text(string pattern, string text, string replaced)
    {
        Assert.Equal(replaced, Pcre(pattern).Gsub(text, "-"));
        Assert.Equal(replaced.Length - text.Length, Pcre(pattern).Count(text));
    }

    [Fact]
    public void Every_scan_looks_for_a_longer_match_where_it_found_an_empty_one()
    {
        Regexp field = Pcre("(?:^|,)([^,]*)|,");
        string[] expected = ["", ",a", ",b"];
        Assert.Equal(expected, field.Matches(",a,b").Select(match => match.Value));
        Assert.Equal(expected, field.Matches(new PiecemealReader(",a,b", 1)).Select(match => match.Value));
        Assert.Equal((3, 3), (field.Count(",a,b"), field.Count(",a,b"u8)));
        Assert.Equal("<a>,<>,<>,<b>", Pcre(@"(?:^|,)\K[^,]*").Gsub("a,,,b", @"<\0>"));
    }

    [Theory]
    [InlineData("(*LIMIT_MATCH=1000)", RegexpLimit.MatchLimit)]
    [InlineData("(*LIMIT_HEAP=1)", RegexpLimit.StackLimit)]
    [InlineData("(*LIMIT_DEPTH=10)", RegexpLimit.StackLimit)]
    public void A_leading_setting_lowers_a_limit(string setting, RegexpLimit limit)
    {
        Regexp regexp = Pcre(setting + @"^(a|aa)+\1b").WithLimits(matchLimit: long.MaxValue);
        Assert.Equal(limit, Assert.Throws<RegexpLimitException>(() => regexp.IsMatch("a".Times(5000) + "!b")).Limit);
    }

    [Fact]
    public void A_leading_setting_cannot_raise_a_limit() => Assert.Throws<RegexpLimitException>(
        () => Pcre(@"(*LIMIT_MATCH=1000000000)^(a|aa)+\1b").WithLimits(matchLimit: 10).IsMatch("a".Times(12) + "!b"));

    [Fact]
    public void A_shared_name_gives_the_first_group_that_is_set()
    {
        Regexp regexp = Pcre("(?J)(?<n>a)?(?<n>b)(?<n>c)");
        Assert.Equal(("a", "b"), (regexp.Match("abc")!["n"], regexp.Match("bc")!.NamedCaptures["n"]));
        Assert.Equal("a", regexp.Sub("abc", @"\k<n>"));
    }

    [Theory]
    [InlineData("abc", "xyz", PartialMatchKind.None)]
    [InlineData("abc", "", PartialMatchKind.None)]
    [InlineData("abc", "xya", PartialMatchKind.Partial)]
    [InlineData("(?<=z)abc", "xyz", PartialMatchKind.Partial)]
    public void A_partial_match_has_looked_at_some_text(string pattern, string text, PartialMatchKind kind) =>
        Assert.Equal(kind, Pcre(pattern).MatchPartial(text).Kind);

    [Theory]
    [InlineData("(*CRLF).*")]
    [InlineData("(*ANYCRLF)(?m)$")]
    [InlineData("(*ANY)")]
    public void A_stream_steps_over_a_whole_newline_as_a_string_does(string pattern)
    {
        const string Text = "a\r\nb\r\r\n\r";
        Assert.Equal(
            Pcre(pattern).Matches(Text).Select(match => ((long)match.Index, match.Value)),
            Pcre(pattern).Matches(new PiecemealReader(Text, 1)).Select(match => (match.Index, match.Value)));
    }

    [Fact]
    public void Recursion_that_makes_no_progress_ends_at_once() =>
        Assert.Throws<RegexpLimitException>(() => Pcre("(?R)x|x").WithLimits(stackLimit: long.MaxValue).IsMatch("xx"));

    private static Regexp Pcre(string pattern, RegexpOptions options = RegexpOptions.None) =>
        new(pattern, new RegexpSettings { Syntax = RegexpSyntax.Pcre, Options = options });

    private static RegexpSettings Handling(CalloutHandler handler) =>
        new() { Syntax = RegexpSyntax.Pcre, Callouts = new() { Contents = handler } };

    private static List<string> Callouts(string pattern, string text, RegexpOptions options = RegexpOptions.None)
    {
        List<string> calls = [];
        RegexpSettings settings = Handling(context =>
        {
            calls.Add($"{context.Code} {context.Contents} {context.PatternOffset} @{context.Position}");
            return CalloutResult.Succeed;
        });
        Assert.True(new Regexp(pattern, settings with { Options = options }).IsMatch(text));
        return calls;
    }
}

namespace RubyRegex.Tests.Api;

public class GrokTests
{
    private static readonly PatternDictionary Grok = Load("INT [+-]?\\d+\nREST .*\nOK ok\n3DIGITS \\d{3}\nSIZE %{INT:[file][size]:int} B");

    [Theory]
    [InlineData("%{INT:n:int}", "n")]
    [InlineData("%{INT:[a][b]}", "[a][b]")]
    [InlineData("%{INT:[@meta][b]:float}", "[@meta][b]")]
    [InlineData("%{INT:a.b}", "a.b")]
    [InlineData("%{INT:cs-bytes}", "cs-bytes")]
    [InlineData("%{INT:größe}", "größe")]
    [InlineData("%{INT:[a][code]?}", "[a][code]")]
    [InlineData("%{INT:[a][name?]}", "[a][name]")]
    [InlineData("%{INT:n?:int}", "n")]
    [InlineData("%{INT:1st}", "[1st]")]
    [InlineData("%{3DIGITS:n}", "n")]
    [InlineData(@"%{ID:n:int=\d{3}}", "n")]
    [InlineData(@"%{ONE=\d}(?<=4)(?<n>)|%{ONE}", null)]
    [InlineData("(?# %{NOPE:x} %{NOPE} %{ )%{INT:n}", "n")]
    [InlineData("[(?#]?%{INT:n}", "n")]
    public void A_field_becomes_a_group_of_its_name(string source, string? field)
    {
        MatchData match = Grok.Compile(source).Match("got 404")!;
        Assert.Equal([field ?? "n"], match.Names);
        Assert.Equal(field is null ? "" : "404", match[field ?? "n"]);
    }

    [Theory]
    [InlineData("%{INT", 0)]
    [InlineData("a %{INT:}", 2)]
    [InlineData("%{INT:n:}", 0)]
    [InlineData("%{INT:n:int:x}", 0)]
    [InlineData("%{INT:a b}", 0)]
    [InlineData("%{INT:a]}", 0)]
    [InlineData("%{ INT }", 0)]
    [InlineData("%{}", 0)]
    [InlineData("%{INT:?}", 0)]
    [InlineData("%{:n}", 0)]
    [InlineData("%{X=}", 0)]
    [InlineData("%{X=%{INT}}", 0)]
    [InlineData("%{INT:a %{INT:b}", 0)]
    public void A_malformed_reference_is_refused(string source, int offset)
    {
        RegexpSyntaxException error = Assert.Throws<RegexpSyntaxException>(() => Grok.Compile(source));
        Assert.StartsWith("malformed reference", error.Message, StringComparison.Ordinal);
        Assert.Equal(offset, error.Offset);
    }

    [Fact]
    public void An_unknown_name_is_refused_whatever_follows_it() =>
        Assert.Equal("undefined pattern %{NOPE}", Assert.Throws<RegexpSyntaxException>(() => Grok.Compile("%{NOPE:n:int}")).Reason);

    [Fact]
    public void Types_come_from_every_entry_used() => Assert.Equal(
        new Dictionary<string, string> { ["[file][size]"] = "int", ["time"] = "float" },
        Grok.FieldTypes("%{SIZE} %{INT:plain} %{INT:time:int} %{INT:time:float} %{INT:mixed:int} %{OK:mixed}"));

    [Fact]
    public void A_definition_lasts_for_one_pattern()
    {
        Assert.Equal("xx", Grok.Compile("%{INT=x}%{INT}").Match("1xx")?.Value);
        Assert.Equal("1", Grok.Compile("%{INT}").Match("1xx")?.Value);
    }

    [Fact]
    public void Files_may_be_untidy()
    {
        PatternDictionary patterns = Load("\uFEFF# comment\r\n\r\n  \t\r\n  A\t a#b \r\nB old\r\uFEFFB  %{A}%{LATER}\n   # more\nLATER c");
        Assert.Equal(["A=a#b ", "B=%{A}%{LATER}", "LATER=c"], patterns.Select(static entry => $"{entry.Key}={entry.Value}"));
        Assert.True(patterns.Compile("%{B}", RegexpOptions.Extended).IsMatch("a#b c"));
    }

    [Fact]
    public void Entries_from_files_inherit_flags()
    {
        Assert.Equal("OK a\nb", Grok.Compile("(?i)%{OK} %{REST}").Match("OK a\nb")?.Value);
        Assert.Equal("ok a", Grok.Compile("(?-m)%{OK} %{REST}").Match("OK ok a\nb")?.Value);
    }

    [Theory]
    [InlineData("%{REST}")]
    [InlineData("(?<all>.*)")]
    [InlineData("%{ALL=.+}")]
    public void A_dot_matches_a_line_feed(string source)
    {
        Assert.Equal("a\nb", Grok.Compile(source).Match("a\nb")?.Value);
        Assert.Equal("a\nb", Grok.Compile(source, new RegexpSettings { Options = RegexpOptions.IgnoreCase }).Match("a\nb")?.Value);
    }

    [Theory]
    [InlineData("B (b", "%{B}", "end pattern with unmatched parenthesis: /(b/")]
    [InlineData(@"B (b)\1", "%{B}", "numbered backref")]
    [InlineData("B", "%{B}", "no pattern after the name of %{B}")]
    [InlineData("MY-PAT b", "%{MY-PAT:x}", "malformed name in %{MY-PAT:x}")]
    [InlineData("B %{A:}", "%{B}", "malformed reference %{A:} ")]
    [InlineData("B x%{A|%{A}y", "%{USER}", "malformed reference %{A|%{A} ")]
    [InlineData("B %{MISSING}", "%{USER}", "undefined pattern %{MISSING}")]
    [InlineData("B %{X=[}", "%{B}", "premature end of char-class")]
    public void A_faulty_entry_is_reported_with_its_line_only_when_it_is_used(string line, string source, string message)
    {
        PatternDictionary patterns = Load($"A a\r\n#\n{line}\nUSER %{{A}}%{{B}}");
        Assert.True(patterns.Compile("%{A}").IsMatch("a"));
        Assert.StartsWith(
            "line 3: " + message, Assert.Throws<RegexpSyntaxException>(() => patterns.Compile(source)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_later_entry_mends_a_faulty_one() => Assert.True(Load("A (\nA a").Compile("%{A}").IsMatch("a"));

    [Fact]
    public void Blanks_that_end_an_entry_must_match_and_draw_a_warning()
    {
        var warnings = new List<string>();
        Regexp regexp = Load("STAR \\* \nMEANT -\\ \nUNUSED x \nREST .*")
            .Compile("%{STAR}%{MEANT}?%{REST:rest}%{STAR}?", new RegexpSettings { WarningHandler = warnings.Add });
        Assert.Equal("up", regexp.Match("* up")?["rest"]);
        Assert.False(regexp.IsMatch("*up"));
        Assert.Equal([@"line 1: pattern ends in a blank, which must match: /\* /"], warnings);
    }

    private static PatternDictionary Load(string file) => PatternDictionary.Load(new StringReader(file));
}

namespace RubyRegex.Tests.Cli;

public sealed class TryingPatternsTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void Match_shows_the_context_and_a_table_of_groups()
    {
        const string Expected = """
            🌊\t12 m!
                ^^
            group  name  begin  end  text
            0            2      4    "12"
            1      n     2      4    "12"
            2      unit              nil

            """;
        Assert.Equal(new CommandResult(0, Expected), _sandbox.Rbre("match", @"(?<n>\d+)(?<unit>kg)?", "🌊\t12 m!"));
    }

    [Fact]
    public void Match_shows_a_long_text_cut_and_wrapped()
    {
        const string Expected = """
            …fg 12345
                ^^^^^
            6789 hi…
            ^^^^
            group  n…
            … (more lines)

            """;
        Assert.Equal(
            new CommandResult(0, Expected),
            _sandbox.Run("rbre", "abcdefg 123456789 hijk 0", "match", @"\d+", "--all", "--context", "3", "--width", "9", "--lines", "5"));
    }

    [Fact]
    public void Match_shows_the_mark() =>
        Assert.EndsWith("mark: b\n", _sandbox.Rbre("match", "--syntax", "pcre", "(*:a)x|(*:b)y", "y").Output, StringComparison.Ordinal);

    [Fact]
    public void Search_allows_errors_and_shows_the_cheapest_match_of_a_line()
    {
        const string Text = "the harbr or harbor\nhrbr\nharbour\n";
        Assert.Equal(new CommandResult(0, "1:harbor\n3:harbour\n"), _sandbox.Run("rbre", Text, "search", "-k2", "-on", "harbour"));
        Assert.Equal(new CommandResult(0, "3\n"), _sandbox.Run("rbre", Text, "search", "--max-errors", "3", "-c", "harbour"));
        Assert.Equal(new CommandResult(0, "hrbr\n"), _sandbox.Run("rbre", Text, "search", "-k1", "-v", "harbour"));
        Assert.Equal(
            new CommandResult(2, "", "rbre: Approximate matching cannot handle a back-reference.\n"),
            _sandbox.Run("rbre", "", "search", "-k1", @"(a)\1"));
    }

    [Fact]
    public void A_count_that_is_no_number_is_refused_in_plain_words() =>
        Assert.Equal(
            new CommandResult(2, "", "rbre: --width needs a whole number, not 'x'. Try 'rbre match --help'.\n"),
            _sandbox.Rbre("match", "--width", "x", "a", "a"));

    [Fact]
    public void Match_says_when_there_is_none() => Assert.Equal(new CommandResult(1, "no match\n"), _sandbox.Rbre("match", "/h", "text"));

    [Theory]
    [InlineData(@"(?<n>[a-f]+?)-", "linear: +yes")]
    [InlineData(@"(?<n>[a-f]+?)\k<n>", "linear: +no")]
    public void Explain_prints_every_stage(string pattern, string verdict)
    {
        string output = _sandbox.Rbre("explain", pattern).Output;
        Assert.Matches(
            @"(?s)^Syntax tree\n.*    group 1 n .*      repeat 1 or more, lazy +\[a-f\]\+\?\n.*Optimised IR.*Bytecode.*Plan", output);
        Assert.Matches(verdict, output);
    }
}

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

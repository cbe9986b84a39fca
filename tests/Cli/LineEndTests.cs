namespace RubyRegex.Tests.Cli;

/// <summary>Patterns that look for what reading takes out of a line.</summary>
public sealed class LineEndTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public LineEndTests() => _sandbox.Write("file", "\uFEFFa\r\nb\r\n");

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(@"search a\r?\nb", 2, "add -U")]
    [InlineData("search -Fi a\nb", 2, "add -U")]
    [InlineData(@"search -v a(?=[\n]+|\x0A)", 2, "add -U")]
    [InlineData(@"search (?<end>\n){0}a\g<end>", 2, "add -U")]
    [InlineData(@"search --syntax pcre (?<=\n)b", 2, "add -U")]
    [InlineData(@"replace -W -E binary \n{2,} x", 2, "add -U")]
    [InlineData(@"search a\Rb", 1, "add -U")]
    [InlineData(@"search a\nb|b", 0, "add -U")]
    [InlineData("search -m a.b", 1, "add -U")]
    [InlineData(@"search -k1 a\n", 0, "add -U")]
    [InlineData(@"search \r$", 1, "add --raw-line-ends")]
    [InlineData(@"replace -UW \r\n x", 1, "add --raw-line-ends")]
    [InlineData("search -U --syntax pcre (*CRLF)(?m)^b", 1, "add --raw-line-ends")]
    [InlineData(@"replace -W \A\uFEFF x", 1, "--encoding binary")]
    public void The_option_that_is_lacking_is_named(string arguments, int status, string advice)
    {
        CommandResult result = _sandbox.Rbre([.. arguments.Split(' '), "file"]);
        Assert.Equal(status, result.Status);
        Assert.Contains(advice, result.Errors);
    }

    [Theory]
    [InlineData(@"a\n?[^\n]*(?!\n)(\n|$)\s*")]
    [InlineData("-x a\n$")]
    [InlineData("-Um a.b")]
    [InlineData(@"-U a\r?\nb")]
    [InlineData(@"--raw-line-ends a\r$")]
    public void A_pattern_that_can_do_without_is_searched_in_silence(string arguments) =>
        Assert.Equal(new CommandResult(0, ""), _sandbox.Rbre(["search", "-q", .. arguments.Split(' '), "file"]));
}

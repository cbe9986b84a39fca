using System.Text.Json;

namespace RubyRegex.Tests.Cli;

/// <summary><c>rbre search</c> with <c>-e</c> and <c>-f</c>.</summary>
public sealed class RuleOptionTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public RuleOptionTests()
    {
        _sandbox.Write("menu", "tea 2\nteapot 3\n\nsoup -12\nwater\n");
        _sandbox.Write("rules", "\uFEFF(?<drink>water)\\z\r\n\\Asoup\n");
        _sandbox.Write("empty", "");
    }

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData("-n -f rules -e pot", "2:teapot 3\n4:soup -12\n5:water\n")]
    [InlineData("-o -e tea -e teapot -e pot -e -1", "tea\nteapot\n-1\n")]
    [InlineData(@"-o -e -1 -e \d\d?$", "2\n3\n-1\n2\n")]
    [InlineData(@"-v -e \Gtea -f rules", "\n")]
    [InlineData(@"-c -E binary -e 2 -e ^\z", "3\n")]
    [InlineData(@"-U -n -e 12\nw -e ter", "4:soup -12\n5:water\n")]
    [InlineData("-iF -e T.A -e WAT", "water\n")]
    [InlineData("-k1 -e sop -e watter", "soup -12\nwater\n")]
    [InlineData("--color always -e wat -e ate", "\e[1;31mwat\e[0mer\n")]
    [InlineData("-cv -f empty", "5\n")]
    public void A_line_is_selected_if_any_rule_matches(string arguments, string expected) =>
        Assert.Equal(new CommandResult(0, expected), _sandbox.Rbre(["search", .. arguments.Split(' '), "menu"]));

    [Fact]
    public void Json_has_every_match_of_every_rule_with_its_number()
    {
        string output = _sandbox.Rbre("search", "--json", "-e", "oup", "-f", "rules", "-e", @"\Gw(a)(t)", "menu").Output;
        Assert.Equal(
            ["4 3 soup 1", "4 1 oup 1", "5 2 water 2", "5 4 wat 3"],
            output.TrimEnd().Split('\n').Select(line => JsonDocument.Parse(line).RootElement).Select(record =>
                $"{record.GetProperty("line")} {record.GetProperty("rule")} {record.GetProperty("text")} " +
                record.GetProperty("groups").GetArrayLength()));
    }

    [Fact]
    public void A_fault_names_its_rule()
    {
        _sandbox.Write("bad", "a\nb(\n");
        Assert.StartsWith("rbre: in bad:2:\nrbre: end pattern", _sandbox.Rbre("search", "-f", "bad", "menu").Errors);
        Assert.Equal(new CommandResult(2, "", "rbre: none: no such file or folder\n"), _sandbox.Rbre("search", "-f", "none", "menu"));
        CommandResult warned = _sandbox.Rbre("search", "-e", "wat", "-e", @"2\nt", "menu");
        Assert.Equal((0, "water\n"), (warned.Status, warned.Output));
        Assert.StartsWith("rbre: pattern 2 of -e: ", warned.Errors);
    }
}

using System.CommandLine;
using RubyRegex.Cli;

namespace RubyRegex.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public CommandLineTests() => _sandbox.Write("a.yml", "ssl: true\nSSL: false\n@x -n search\n");

    public static TheoryData<string, string> Flags
    {
        get
        {
            TheoryData<string, string> flags = [];
            foreach (Command command in new Command[] { new SearchCommand(), new ReplaceCommand(), new MatchCommand(),
                new ExplainCommand() })
            {
                command.Options.OfType<Option<bool>>().ToList().ForEach(flag => flags.Add(command.Name, flag.Name));
            }

            return flags;
        }
    }

    public void Dispose() => _sandbox.Dispose();

    /// <summary>With too few operands, or with the file for the pattern, each of these would end with another status.</summary>
    [Theory]
    [MemberData(nameof(Flags))]
    public void No_flag_swallows_the_word_after_it(string command, string flag)
    {
        string[] rest = command switch { "search" => ["a.yml"], "replace" => ["false", "a.yml"], "match" => ["true"], _ => [] };
        CommandResult result = _sandbox.Rbre([command, flag, "true", .. rest]);
        Assert.Equal((0, ""), (result.Status, result.Errors));
    }

    [Fact]
    public void True_is_replaced_with_false_in_every_file()
    {
        _sandbox.Rbre("replace", "-W", "true", "false", _sandbox.Write("b.yml", "ssl: true"), _sandbox.Write("c.yml", "ssl: false"));
        Assert.Equal(("ssl: false", "ssl: false"), (_sandbox.Text("b.yml"), _sandbox.Text("c.yml")));
    }

    [UnixFact]
    public void Nor_does_a_flag_of_the_conformance_runner()
    {
        CommandResult result = _sandbox.Run("RubyRegex.Conformance", "", "compare", "--count", "0", "--explained", "false");
        Assert.NotEqual(0, result.Status);
        Assert.Contains("'false'", result.Errors);
    }

    [Theory]
    [InlineData("-ic=true ssl", "2\n")]
    [InlineData("-c --ignore-case=false ssl", "1\n")]
    [InlineData("-c -i -i:false ssl", "1\n")]
    [InlineData("-A 2 -nA0 true", "1:ssl: true\n")]
    [InlineData("--after-context:1 true", "ssl: true\nSSL: false\n")]
    [InlineData("-o -g -n search", "search\n")]
    [InlineData("-o -- -n", "-n\n")]
    [InlineData("-o @x", "@x\n")]
    [InlineData("-o search:?", "search\n")]
    [InlineData("-c ", "3\n")]
    public void Words_are_read_as_getopt_reads_them(string arguments, string expected) =>
        Assert.Equal(new CommandResult(0, expected), _sandbox.Rbre(["search", .. arguments.Split(' '), "a.yml"]));

    [Theory]
    [InlineData("replace --in-place=no true x a.yml", "--in-place takes no value")]
    [InlineData("replace -Wz true x a.yml", "unknown option '-Wz'")]
    [InlineData("search true a.yml -g", "-g needs a value")]
    public void A_word_that_makes_no_sense_is_refused(string arguments, string cause)
    {
        CommandResult result = _sandbox.Rbre(arguments.Split(' '));
        Assert.Equal((2, ""), (result.Status, result.Output));
        Assert.Contains(cause, result.Errors);
    }

    [Theory]
    [InlineData("--help", "Commands:")]
    [InlineData("replace -h", "--in-place")]
    public void Help_is_given(string arguments, string expected) => Assert.Contains(expected, _sandbox.Rbre(arguments.Split(' ')).Output);

    [LinuxFact]
    public void An_argument_that_is_not_UTF_8_is_refused_or_taken_as_bytes()
    {
        Assert.Contains("the TEMPLATE is not UTF-8", _sandbox.Shell(@"rbre replace -W true ""$(printf '\351')"" a.yml").Errors);
        _sandbox.Shell(@"rbre replace -W -E binary true ""$(printf '\351')"" a.yml");
        Assert.Equal([.. "ssl: "u8, 0xE9], _sandbox.Read("a.yml")[..6]);
    }
}

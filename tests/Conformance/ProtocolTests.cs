using RubyRegex.Tests.Cli;

namespace RubyRegex.Tests.Conformance;

/// <summary>Runs an engine that is a shell script, and misbehaves as each case's subject says.</summary>
public sealed class ProtocolTests : IDisposable
{
    private const string Engine = """
        while IFS= read -r request; do
          id=${request##*'"id":'}; id=${id%'}'}
          reply='"answer":null'
          case $request in
            *'"expect"'*) reply='"fault":"the answer was given away"' ;;
            *'"version"'*) reply='"answer":"Toy 1"' ;;
            *'"describe"'*) reply='"unsupported":"describing"' ;;
            *'"pattern":"("'*) reply='"answer":{"error":"RegexpError"}' ;;
            *'"crash"'*) echo 'last words' >&2; exit 3 ;;
            *'"hang"'*) sleep 600 ;;
            *'"chatter"'*) echo 'debugging' ;;
            *'"repeat"'*) printf '{"id":%s,"answer":null}\n' "$((id - 1))" ;;
          esac
          printf '{"id":%s,%s}\n' "$id" "$reply"
        done
        """;

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [UnixTheory]
    [InlineData("crash", "the process died with status 3\n  last words")]
    [InlineData("hang", "no answer in 3 s")]
    [InlineData("chatter", "is not a JSON object: debugging")]
    [InlineData("repeat", "does not repeat the request's \"id\"")]
    public void A_misbehaviour_costs_one_case(string subject, string report)
    {
        CommandResult result = Run(Match("before"), Match(subject), Match("after"));
        Assert.Contains(report, result.Output);
        Assert.Equal((1, "2 passed, 1 failed, 0 skipped"), (result.Status, result.LastLine()));
    }

    [UnixFact]
    public void A_lacking_operation_is_counted_apart_but_an_invalid_pattern_is_still_judged()
    {
        CommandResult result = Run(
            """{"pattern":"k","op":"describe","expect":{}}""",
            """{"pattern":"(","op":"describe","expect":{"error":"RegexpError","message":"whatever"}}""");
        Assert.Contains("unsupported: describing: 1", result.Output);
        Assert.Equal((0, "1 passed, 0 failed, 0 skipped, 1 unsupported"), (result.Status, result.LastLine()));
    }

    [UnixFact]
    public void An_engine_that_lacks_everything_does_not_pass() =>
        Run("""{"pattern":"k","op":"describe","expect":{}}""").AssertTrouble("no case was judged for Toy 1");

    [UnixTheory]
    [InlineData("no-such-engine", "'no-such-engine' did not start: the process died with status 127")]
    [InlineData("yes", "'yes' did not start: the engine's reply is not a JSON object")]
    public void A_command_that_is_no_engine_stops_the_run(string command, string cause) =>
        _sandbox.Conformance("run", "--engine", command).AssertTrouble(cause);

    private static string Match(string subject) => $$"""{"pattern":"z","op":"match","subject":"{{subject}}","expect":null}""";

    private CommandResult Run(params string[] lines) => _sandbox.Conformance(
        "run", _sandbox.Write("a.jsonl", string.Join('\n', lines)), "--engine", $"sh {_sandbox.Write("toy.sh", Engine)}", "--timeout", "3");
}

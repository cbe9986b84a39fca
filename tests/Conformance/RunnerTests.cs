using System.Xml.Linq;
using RubyRegex.Conformance;
using RubyRegex.Tests.Cli;

namespace RubyRegex.Tests.Conformance;

public sealed class RunnerTests : IDisposable
{
    private const string Right = """{"pattern":"k","op":"match","subject":"🌊k","expect":[[1,2]]}""";
    private const string Wrong = """{"pattern":"z","op":"match","subject":"🌊z","expect":[[2,3]]}""";

    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(Wrong, "expected [[2,3]]\nactual   [[1,2]]")]
    [InlineData("""{"pattern":"(","op":"describe","expect":{"error":"RegexpError","message":"other"}}""", "unmatched parenthesis")]
    [InlineData("""{"pattern":"k","op":"juggle","subject":"k","expect":null}""", "unknown operation 'juggle'")]
    [InlineData("""{"op":"strscan","subject":"k","args":[["juggle"]],"expect":[null]}""", "unknown scanner method 'juggle'")]
    [InlineData("""{"pattern":"k","op":"match","subject":"z"}""", "no answer is recorded")]
    [InlineData("""{"pattern":"k",""", "not a case")]
    public void A_case_that_is_not_answered_as_recorded_fails(string line, string reason) =>
        Assert.Contains(reason, new CaseRunner(CaseRunner.AllModes).Check(line));

    [Fact]
    public void A_run_counts_cases_and_skips_only_known_differences_that_fail()
    {
        TestCase right = TestCase.Parse(Right), wrong = TestCase.Parse(Wrong), excused = wrong.With("subject", "z");
        _sandbox.Write("known/list.txt", $"[some-kind]\n{right.Hash} {excused.Hash} # a comment\n");
        CaseFile.Write(_sandbox.PathOf("cases.jsonl.gz"), [right, wrong, excused]);
        CommandResult result = Run(".", "--known", "known", "--junit", "report.xml");
        Assert.Equal(1, result.Status);
        Assert.Contains($"FAIL {wrong.Hash}", result.Output);
        Assert.EndsWith("1 passed, 1 failed, 1 skipped", result.Output.TrimEnd());
        Assert.Equal(
            [null, "failure", "skipped"],
            XDocument.Load(_sandbox.PathOf("report.xml")).Descendants("testcase")
                .Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    [Fact]
    public void A_case_that_hangs_fails_and_the_run_goes_on()
    {
        string endless = $$"""{"pattern":"^(a*)*\\1$","op":"match","subject":"{{new string('a', 200)}}!","expect":null}""";
        CommandResult result = Run(_sandbox.Write("cases.jsonl", $"{endless}\n{Right}\n"), "--timeout", "8");
        Assert.Contains("no answer in 8 s", result.Output);
        Assert.EndsWith("1 passed, 1 failed, 0 skipped", result.Output.TrimEnd());
    }

    [Fact]
    public void A_missing_Ruby_is_a_clear_message()
    {
        CommandResult result = _sandbox.Run("RubyRegex.Conformance", "", "compare", "--ruby", "no-such-ruby");
        Assert.Equal(2, result.Status);
        Assert.Contains("Cannot run the Ruby at 'no-such-ruby'", result.Errors);
    }

    [Fact]
    public void A_seed_fixes_the_generated_cases_and_they_cover_the_operations()
    {
        TestCase[] Series(int seed) => [.. Enumerable.Range(0, 2000).Select(number => CaseGenerator.Generate(seed, number))];
        TestCase[] first = Series(1);
        Assert.Equal(first.Select(each => each.Question), Series(1).Select(each => each.Question));
        Assert.NotEqual(first.Select(each => each.Question), Series(2).Select(each => each.Question));
        Assert.Equal(15, first.DistinctBy(each => each.Operation).Count());
    }

    [Fact]
    public void Simplifying_reaches_the_least_case_that_keeps_a_property()
    {
        static bool Keeps(TestCase each) =>
            each["pattern"] is string pattern && pattern.Contains("k+") && each["subject"] is string { Length: > 0 };
        var current = TestCase.Parse("""{"pattern":"a(?:b|(?<n0>k+)c)*","flags":"i","op":"gsub","subject":"zzzz","args":["x"]}""");
        while (Simplifier.Simplify(current).Find(Keeps) is { } simpler)
        {
            current = simpler;
        }

        Assert.Equal("""{"pattern":"k+","op":"match","subject":"z"}""", current.Question);
    }

    private CommandResult Run(params string[] arguments) => _sandbox.Run("RubyRegex.Conformance", "", ["run", .. arguments]);
}

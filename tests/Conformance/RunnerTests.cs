using System.Xml.Linq;
using RubyRegex.Conformance;
using RubyRegex.Tests.Cli;
using static RubyRegex.Tests.Conformance.RunnerSandbox;

namespace RubyRegex.Tests.Conformance;

public sealed class RunnerTests : IDisposable
{
    private readonly Sandbox _sandbox = new();

    public void Dispose() => _sandbox.Dispose();

    [Theory]
    [InlineData(Wrong, "expected [[2,3]]\nactual   [[1,2]]")]
    [InlineData("""{"pattern":"(","op":"describe","expect":{"error":"RegexpError","message":"other"}}""", "unmatched parenthesis")]
    [InlineData("""{"op":"strscan","subject":"k","args":[["juggle"]],"expect":[null]}""", "unknown scanner method 'juggle'")]
    [InlineData("""{"op":"set","patterns":["a","b"],"sets":[[0,1]],"lines":["ba"],"calls":[[0,0,0,0,[[1,2]]]]}""", "[[0,1]] by pattern 1")]
    public void A_case_that_is_not_answered_as_recorded_fails(string line, string reason)
    {
        var testCase = TestCase.Parse(line);
        Assert.Contains(reason, Judge.Failure(testCase, new CaseRunner(CaseRunner.AllModes).Answer(testCase)));
    }

    [Fact]
    public void A_run_counts_cases_and_skips_only_known_differences_that_fail()
    {
        TestCase right = TestCase.Parse(Right), wrong = TestCase.Parse(Wrong), excused = wrong.With("subject", "z");
        _sandbox.Write("known/list.txt", $"[some-kind]\n{right.Hash} {excused.Hash} # a comment\n");
        CaseFile.Write(_sandbox.PathOf("cases.jsonl.gz"), [Right, Wrong, excused.ToString()]);

        CommandResult result = Run(".", "--known", "known", "--junit", "out/report.xml", "--failed", "out/failed");

        Assert.Equal((1, "1 passed, 1 failed, 1 skipped"), (result.Status, result.LastLine()));
        Assert.Contains($"FAIL {wrong.Hash}", result.Output);
        Assert.Equal(Wrong + "\n", _sandbox.Text("out/failed"));
        Assert.Equal(
            [null, "failure", "skipped"],
            XDocument.Load(_sandbox.PathOf("out/report.xml")).Descendants("testcase")
                .Select(test => test.Elements().SingleOrDefault()?.Name.LocalName));
    }

    [Fact]
    public void Lists_of_format_version_1_still_name_their_cases()
    {
        // The hashes are those that the first release printed for these lines. The first case is also given with its keys sorted.
        _sandbox.Write("known/list.txt", "[old]\n2dcac4fd8185 133e43c3d7e5\n");
        string file = _sandbox.Write("cases.jsonl", """
            {"pattern":"é\b🌊","flags":"i","op":"match","subject":{"hex":"82a0","encoding":"Shift_JIS"},"args":[0],"expect":1}
            {"args":[0],"expect":1,"flags":"i","op":"match","pattern":"é\b🌊","subject":{"encoding":"Shift_JIS","hex":"82a0"}}
            {"subject":"a","id":7,"op":"gsub","pattern":"a","args":[{"table":{"z":"1","a":"2"}}],"expect":1}
            """);
        Assert.Equal("0 passed, 0 failed, 3 skipped", Run(file, "--known", "known").LastLine());
    }

    [Fact]
    public void A_case_that_hangs_fails_and_the_run_goes_on()
    {
        string endless = $$"""{"pattern":"^(a*)*\\1$","op":"match","subject":"{{new string('a', 200)}}!","expect":null}""";
        CommandResult result = Run(_sandbox.Write("cases.jsonl", $"{endless}\n{Right}\n"), "--timeout", "8");
        Assert.Contains("no answer in 8 s", result.Output);
        Assert.Equal("1 passed, 1 failed, 0 skipped", result.LastLine());
    }

    [Fact]
    public void With_no_file_the_built_in_cases_run_and_the_number_of_workers_changes_no_output()
    {
        CommandResult one = Run("--engine", "dotnet", "--show", "999", "--workers", "1");
        Assert.Equal(1, one.Status);
        Assert.Contains("FAIL ", one.Output);
        Assert.Equal(one, Run("--engine", "dotnet", "--show", "999", "--workers", "3"));
    }

    [Theory]
    [InlineData("run --timeout -5", "--timeout must be a number of seconds above 0")]
    [InlineData("run --timeout NaN", "--timeout must be")]
    [InlineData("run --timeout 1e99", "--timeout must be")]
    [InlineData("run --workers 0", "--workers must be")]
    [InlineData("run --mode 7", "--mode does not take '7', but one of Auto")]
    [InlineData("run --engine dotnet --mode Auto", "apply only to --engine library")]
    [InlineData("run --html .", "--html needs the name of a file")]
    [InlineData("run --juggle", "unknown option")]
    [InlineData("run --filter no-such-text", "no case matches the filter 'no-such-text'")]
    [InlineData("compare --count 0", "--count must be")]
    [InlineData("compare --ruby no-such-ruby", "Cannot run the Ruby at 'no-such-ruby'")]
    [InlineData("record", "Try 'rbre-conformance --help'")]
    [InlineData("juggle", "Try 'rbre-conformance --help'")]
    public void A_command_that_cannot_do_its_work_says_why_with_status_2(string line, string cause) =>
        _sandbox.Conformance(line.Split(' ')).AssertTrouble(cause);

    [Fact]
    public void Each_feature_shows_its_smallest_failure()
    {
        CommandResult result = Run(
            _sandbox.Write("cases.jsonl", """
                {"pattern":"(?<=long)er","op":"match","subject":"longer","expect":null}
                {"pattern":"(?<=a)b","op":"match","subject":"ab","expect":null}
                {"pattern":"(?<n>a)","op":"match","subject":"b","expect":null}
                """),
            "--show=0");
        Assert.Contains("/(?<=a)b/ match \"ab\"", result.Output);
        Assert.DoesNotContain("longer", result.Output);
        Assert.Matches(@"\| named groups +\| +1 / 1 \|\s+\| look-behind +\| +0 / 2 \|", result.Output);
    }

    [Fact]
    public void Patterns_and_subjects_stay_text_in_the_page_and_the_terminal()
    {
        string file = _sandbox.Write(
            "cases.jsonl", """{"pattern":"<img src=x>\u001b[2J]?","op":"match","subject":"</pre><script>\u202e","expect":[[0,1]]}""");
        CommandResult result = Run(file, "--engine", "library", "--engine", "dotnet", "--html", "page.html");

        string page = _sandbox.Text("page.html");
        var body = XElement.Parse(page[page.IndexOf("<body>", StringComparison.Ordinal)..].Replace("</html>", ""));
        Assert.Equal(3, body.Descendants("thead").Descendants("th").Count());
        Assert.Equal(
            Enumerable.Repeat("""
                /<img src=x>\u001b[2J]?/ match "</pre><script>\u202e"
                """, 2),
            body.Descendants("b").Select(question => question.Value));
        Assert.DoesNotContain(page + result.Output, unit => unit is '\u001b' or '\u202e');
    }

    private CommandResult Run(params string[] arguments) => _sandbox.Conformance(["run", .. arguments]);
}

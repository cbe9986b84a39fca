using RubyRegex.Conformance;
using RubyRegex.Engine;

namespace RubyRegex.Tests.Conformance;

/// <summary>Runs the project's own cases, in conformance/cases.</summary>
public sealed class RecordedCaseTests
{
    private static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "cases");

    public static TheoryData<string> Files => [.. CaseFile.Find([Folder]).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_case_gets_its_recorded_answer_in_every_mode(string file) => AssertAllPass(file, new CaseRunner(CaseRunner.AllModes));

    [Theory]
    [MemberData(nameof(Files))]
    public void Every_case_gets_its_recorded_answer_with_each_strategy_forced(string file)
    {
        EngineSwitches[] strategies =
        [
            EngineSwitches.Reference, EngineSwitches.ForceMemo, EngineSwitches.ForceDfa,
            EngineSwitches.ForceOnePass, EngineSwitches.ForcePrefilter, EngineSwitches.ForceWalker,
        ];
        Assert.All(strategies, strategy => AssertAllPass(file, new CaseRunner([ExecutionMode.Interpreted], strategy)));
    }

    private static void AssertAllPass(string file, CaseRunner runner)
    {
        var known = KnownDifferences.Load(KnownDifferences.DefaultFolder);
        string[] failures =
        [
            .. from testCase in CaseFile.Read(Path.Combine(Folder, file))
               let failure = runner.Check(testCase)
               where failure is not null && known.KindOf(testCase, failure) is null
               select $"{testCase.Hash} {testCase.Question}\n{failure}",
        ];
        Assert.True(failures.Length == 0, string.Join("\n\n", failures));
    }
}

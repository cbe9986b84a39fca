using RubyRegex.Conformance;
using RubyRegex.Engine;

namespace RubyRegex.Tests.Conformance;

/// <summary>Runs the project's own cases, in conformance/cases.</summary>
public sealed class RecordedCaseTests
{
    private static readonly string Folder = CaseFile.BuiltInFolder;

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
            EngineSwitches.ForcePrefilter, EngineSwitches.ForceWalker,
        ];
        Assert.All(strategies, strategy => AssertAllPass(file, new CaseRunner([ExecutionMode.Interpreted], strategy)));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void The_order_of_keys_changes_no_verdict_and_no_hash(string file)
    {
        static object? Sorted(object? value) => value switch
        {
            JsonObject fields => new JsonObject(fields.OrderBy(each => each.Key).Select(each => (each.Key, Sorted(each.Value)))),
            List<object?> items => items.ConvertAll(Sorted),
            _ => value,
        };

        var runner = new CaseRunner([ExecutionMode.Interpreted]);
        Assert.All(CaseFile.Read(Path.Combine(Folder, file)), original =>
        {
            var sorted = TestCase.Parse(Json.Write(Sorted(Json.Parse(original.ToString()))));
            Assert.Equal(original.Hash, sorted.Hash);
            Assert.Null(Judge.Failure(sorted, runner.Answer(sorted)));
        });
    }

    private static void AssertAllPass(string file, CaseRunner runner)
    {
        var known = KnownDifferences.Load(KnownDifferences.DefaultFolder);
        string[] failures =
        [
            .. from testCase in CaseFile.Read(Path.Combine(Folder, file))
               let reply = runner.Answer(testCase)
               let failure = Judge.Failure(testCase, reply)
               where failure is not null && known.KindOf(testCase, reply) is null
               select $"{testCase.Hash} {testCase.Question}\n{failure}",
        ];
        Assert.True(failures.Length == 0, string.Join("\n\n", failures));
    }
}

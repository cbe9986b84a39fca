using RubyRegex.Conformance;

namespace RubyRegex.Benchmarks;

/// <summary>Chooses patterns and short subjects for timing single calls.</summary>
internal static class CallSets
{
    private const int MaxPatterns = 100;
    private const int MaxSubjects = 30;
    private const int MaxSubjectLength = 200;

    /// <summary>The patterns of the built-in workloads, each on the first lines of its text.</summary>
    public static CallSet BuiltIn() => new(
        "built-in",
        [
            .. from workload in WorkloadSets.BuiltIn()
               let lines = workload.SplitLines().Where(line => line.Length <= MaxSubjectLength).Take(MaxSubjects).ToArray()
               where lines.Length > 0
               select new CallSample(workload with { Text = "" }, lines),
        ]);

    /// <summary>Patterns from all through a file of cases, each on the subjects that it has there.</summary>
    public static CallSet FromCases(string path)
    {
        CallSample[] samples =
        [
            .. from testCase in CaseFile.Read(path)
               where testCase is { Operation: "match", Expected: not JsonObject } && testCase["pattern"] is string
               let subject = testCase["subject"] as string
               where subject is { Length: <= MaxSubjectLength }
               let flags = testCase["flags"] as string ?? ""
               group subject by new Workload("", Model.Grep, (string)testCase["pattern"]!, "", 0, flags) into uses
               where uses.Key.Flags.All("imx".Contains)
               select new CallSample(uses.Key, [.. uses.Take(MaxSubjects)]),
        ];
        return samples.Length > 0
            ? new(Path.GetFileName(path), [.. samples.Where((_, index) => index % ((samples.Length / MaxPatterns) + 1) == 0)])
            : throw new ArgumentException($"{path} has no match case with a short subject");
    }
}

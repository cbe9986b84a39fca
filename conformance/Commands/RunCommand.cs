using System.CommandLine;
using System.Diagnostics;

namespace RubyRegex.Conformance;

/// <summary><c>run</c>: checks recorded cases.</summary>
internal sealed class RunCommand : Command
{
    private const int LongestQuestionShown = 1000;

    private readonly Argument<string[]> _paths = new("FILE_OR_FOLDER") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _filter = new("--filter")
    {
        Description = "Run only the cases whose line holds this text, or that have this hash.",
    };
    private readonly Option<int?> _shown = new("--show") { Description = "Print at most this many failures of each file." };
    private readonly Option<string> _junit = new("--junit") { Description = "Write a JUnit XML report to this file." };
    private readonly Option<string> _failed = new("--failed") { Description = "Write the failing cases to this case file." };

    private readonly Option<string> _known = new("--known")
    {
        Description = "The folder with the lists of known differences, in place of the project's.",
    };

    private readonly EngineOptions _engine;

    public RunCommand()
        : base("run", "Run cases from .jsonl and .jsonl.gz files through the public API.")
    {
        Add(_paths);
        Array.ForEach<Option>([_filter, _shown, _junit, _failed, _known], Add);
        _engine = new EngineOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var differences = KnownDifferences.Load(parsed.GetValue(_known) ?? KnownDifferences.DefaultFolder);
        using EngineWorker worker = _engine.CreateWorker(parsed);
        List<FileResult> files = [];
        List<TestCase> failingCases = [];
        foreach (string path in CaseFile.Find(parsed.GetRequiredValue(_paths)))
        {
            long start = Stopwatch.GetTimestamp();
            var lines = CaseFile.ReadLines(path).FindAll(line => IsChosen(line.Text, parsed.GetValue(_filter)));
            List<CaseResult> results =
                [.. lines.Zip(worker.Check(lines.Select(line => line.Text)), (line, failure) => Judge(line, failure, differences))];
            files.Add(new FileResult(path, results, Stopwatch.GetElapsedTime(start)));
            failingCases.AddRange(lines.Where((_, index) => results[index].IsFailed)
                .Select(line => TryParse(line.Text)).OfType<TestCase>());
            foreach (CaseResult result in results.Where(result => result.IsFailed).Take(parsed.GetValue(_shown) ?? int.MaxValue))
            {
                Console.WriteLine($"FAIL {result.Hash} {path}:{result.Line}\n  {result.Failure!.ReplaceLineEndings("\n  ")}");
            }
        }

        if (parsed.GetValue(_junit) is { } reportPath)
        {
            JUnitReport.Write(reportPath, files);
        }

        if (parsed.GetValue(_failed) is { } casePath)
        {
            CaseFile.Write(casePath, failingCases);
        }

        Summary.Print(files);
        return files.Any(file => file.Failed > 0) ? 1 : 0;
    }

    private static bool IsChosen(string line, string? filter) =>
        filter is null || line.Contains(filter, StringComparison.Ordinal) || TryParse(line)?.Hash == filter;

    private static CaseResult Judge((int Number, string Text) line, string? failure, KnownDifferences differences)
    {
        if (failure is null || TryParse(line.Text) is not { } testCase)
        {
            return new CaseResult(line.Number, failure);
        }

        string question = testCase.Question;
        string excerpt = question.Length > LongestQuestionShown ? $"{question[..LongestQuestionShown]}…" : question;
        return new CaseResult(line.Number, $"{excerpt}\n{failure}") { Hash = testCase.Hash, Kind = differences.KindOf(testCase, failure) };
    }

    private static TestCase? TryParse(string line)
    {
        try
        {
            return TestCase.Parse(line);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}

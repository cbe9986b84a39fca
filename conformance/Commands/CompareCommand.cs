using System.CommandLine;

namespace RubyRegex.Conformance;

/// <summary><c>compare</c>: looks for new disagreements with a live Ruby.</summary>
internal sealed class CompareCommand : Command
{
    private const int BatchSize = 5000;

    private readonly Option<int> _seed = new("--seed") { Description = "Fixes the series of cases.", DefaultValueFactory = _ => 1 };
    private readonly Option<int> _count = new("--count") { Description = "How many cases to generate.", DefaultValueFactory = _ => 10_000 };
    private readonly Option<string[]> _from = new("--from")
    {
        Description = "Ask the questions of this case file, and generate none. Repeatable.",
    };
    private readonly Option<int?> _shrinkLimit = new("--shrink")
    {
        Description = "Shrink only this many disagreements, and print the rest as found.",
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write the unexplained disagreements to this case file.",
    };
    private readonly Option<bool> _explained = new("--explained")
    {
        Description = "Print the known differences too, with their hashes and kinds.",
    };
    private readonly Option<string> _ruby = RecordCommand.NewRubyOption();
    private readonly EngineOptions _engine;

    public CompareCommand()
        : base("compare", "Put random cases to both Ruby and this engine, and shrink each disagreement.")
    {
        Array.ForEach<Option>([_seed, _count, _from, _shrinkLimit, _output, _explained, _ruby], Add);
        _engine = new EngineOptions(this);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        using var oracle = new RubyOracle(parsed.GetValue(_ruby));
        using EngineWorker worker = _engine.CreateWorker(parsed);
        var comparison = new Comparison(oracle, worker);
        List<Disagreement> found = [];
        HashSet<string> printed = [];
        int asked = 0, unanswered = 0, shrunk = 0;
        foreach (TestCase[] batch in Questions(parsed).Chunk(BatchSize))
        {
            (List<Disagreement> disagreements, int lost) = comparison.Compare(batch);
            foreach (Disagreement original in disagreements)
            {
                bool shrinks = original.Kind is null && shrunk++ < (parsed.GetValue(_shrinkLimit) ?? int.MaxValue);
                Disagreement least = shrinks ? comparison.Shrink(original) : original;
                found.Add(least);
                if (least.Kind is null && printed.Add(least.Case.Hash))
                {
                    Console.WriteLine($"DIFFER {least.Case.Question}\n  {least.Failure.ReplaceLineEndings("\n  ")}");
                }
                else if (least.Kind is not null && parsed.GetValue(_explained))
                {
                    Console.WriteLine($"KNOWN {least.Kind} {original.Case.Hash} {least.Case}");
                }
            }

            asked += batch.Length;
            unanswered += lost;
            Console.Error.WriteLine($"{asked} asked, {found.Count} disagreements so far");
        }

        List<TestCase> unexplained = [.. found.Where(each => each.Kind is null).Select(each => each.Case)];
        if (parsed.GetValue(_output) is { } path)
        {
            CaseFile.Write(path, unexplained.DistinctBy(testCase => testCase.Hash));
        }

        foreach ((string kind, int times) in found.Select(each => each.Kind).OfType<string>().CountBy(kind => kind))
        {
            Console.WriteLine($"known difference: {kind}: {times}");
        }

        Console.WriteLine(
            $"{asked - unanswered - found.Count} agreed, {unexplained.Count} disagreed, "
            + $"{found.Count - unexplained.Count} known differences, {unanswered} unanswered by Ruby {oracle.Version}");
        return unexplained.Count > 0 ? 1 : 0;
    }

    private IEnumerable<TestCase> Questions(ParseResult parsed) => parsed.GetValue(_from) is [_, ..] paths
        ? CaseFile.Find(paths).SelectMany(CaseFile.Read).Where(testCase => !testCase.IsOniguruma)
        : Enumerable.Range(0, Math.Max(0, parsed.GetValue(_count)))
            .Select(number => CaseGenerator.Generate(parsed.GetValue(_seed), number));
}

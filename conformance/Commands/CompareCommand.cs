using System.CommandLine;

namespace RubyRegex.Conformance;

/// <summary><c>compare</c>: looks for new disagreements with a live Ruby.</summary>
internal sealed class CompareCommand : Command
{
    private const int BatchSize = 1000, DefaultCount = 10_000;

    private readonly Option<int> _seed = new("--seed") { Description = "Fixes the series of cases.", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> _count = CommonOptions.Number("--count", $"How many cases to generate; {DefaultCount} by default.", 1);

    private readonly Option<bool> _host = new("--host")
    {
        Description = "Generate a Ruby host's calls: strings as patterns, the last match, literals, and mixed or broken text.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string[]> _from = new("--from")
    {
        Description = "Ask the questions of this case file, and generate none. Repeatable.",
        HelpName = "FILE",
    };

    private readonly Option<int?> _shrinkLimit = CommonOptions.Number("--shrink", "Shrink only this many disagreements.");

    private readonly Option<int?> _shown =
        CommonOptions.Number("--show", "List this many disagreements. By default all of the library's, and none of others'.");

    private readonly Option<bool> _explained = new("--explained")
    {
        Description = "Print the known differences too, with their hashes and kinds.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string> _output = CommonOptions.Output("--output", "Write the unexplained disagreements as a case file.", "-o");
    private readonly Option<string> _html = CommonOptions.Html();
    private readonly Option<string> _ruby = CommonOptions.Ruby();
    private readonly EngineOptions _engines;

    public CompareCommand()
        : base("compare", "Put random cases to both Ruby and an engine, and shrink the disagreements.")
    {
        _engines = new EngineOptions(this);
        Array.ForEach<Option>([_seed, _count, _host, _from, _shrinkLimit, _shown, _output, _html, _explained, _ruby], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        (string? output, string? html) = (CommonOptions.PrepareOutput(parsed, _output), CommonOptions.PrepareOutput(parsed, _html));
        CommonOptions.KeepApart(html, [.. CaseFile.Find(parsed.GetValue(_from) ?? []), output]);
        List<EngineChoice> choices = _engines.Choose(parsed);
        (IEnumerable<TestCase> questions, int count) = Questions(parsed);
        using var oracle = RubyOracle.Start(parsed.GetValue(_ruby), _engines.Workers(parsed));
        List<TestCase> unexplained = [];
        List<Scorecard> cards = choices.ConvertAll(choice => Score(choice, oracle, questions, count, unexplained, parsed));

        TerminalReport.PrintFeatures(cards, card =>
            $"{card[Verdict.Passed]} agreed, {card[Verdict.Failed]} disagreed, {card[Verdict.Known]} known differences"
            + card.Also(Verdict.Presumed, "excused by rule") + card.Also(Verdict.Unsupported, "unsupported")
            + $", {count - Enum.GetValues<Verdict>().Sum(verdict => card[verdict])} unanswered by {oracle.Name}");
        if (output is not null)
        {
            CaseFile.Write(output, unexplained.DistinctBy(testCase => testCase.Question).Select(testCase => testCase.ToString()));
        }

        if (html is not null)
        {
            string source = parsed.GetValue(_from) is [_, ..] paths ? string.Join(", ", paths) : $"seed {parsed.GetValue(_seed)}";
            HtmlReport.Write(html, $"{count} questions from {source}, compared with {oracle.Name}.", cards);
        }

        return ExitStatus.Of(cards);
    }

    private (IEnumerable<TestCase> Questions, int Count) Questions(ParseResult parsed)
    {
        if (parsed.GetValue(_from) is not [_, ..] paths)
        {
            int count = parsed.GetValue(_count) ?? DefaultCount;
            Func<int, int, TestCase> generate = parsed.GetValue(_host) ? HostCaseGenerator.Generate : CaseGenerator.Generate;
            return (Enumerable.Range(0, count).Select(number => generate(parsed.GetValue(_seed), number)), count);
        }

        List<TestCase> questions = [];
        foreach (string path in CaseFile.Find(paths))
        {
            List<TestCase> cases = CaseFile.Read(path);
            Suite.WarnOfForeignFields(path, cases);
            questions.AddRange(cases.Where(testCase => !testCase.IsOtherDialect));
        }

        return questions.Count > 0 ? (questions, questions.Count) : throw new InvalidDataException("none of these cases is for Ruby.");
    }

    private Scorecard Score(
        EngineChoice choice, RubyOracle oracle, IEnumerable<TestCase> questions, int count, List<TestCase> unexplained, ParseResult parsed)
    {
        using EnginePool engine = choice.Start();
        using var progress = new Progress(engine.Name, count);
        var comparison = new Comparison(oracle, engine, choice.Patience);
        var card = new Scorecard(engine.Name);
        HashSet<string> printed = [];
        int shrunk = 0;
        foreach (TestCase[] batch in questions.Chunk(BatchSize))
        {
            List<Trial> trials = comparison.Compare(batch);
            progress.Advance(batch.Length - trials.Count);
            foreach (Trial trial in trials)
            {
                bool shrinks = trial.Outcome.Verdict == Verdict.Failed && shrunk++ < (parsed.GetValue(_shrinkLimit) ?? int.MaxValue);
                Outcome outcome = (shrinks ? comparison.Shrink(trial) : trial).Outcome;
                card.Add(outcome, Features.Of(outcome.Case));
                if (outcome.Verdict == Verdict.Failed)
                {
                    unexplained.Add(outcome.Case);
                    if (printed.Count < (parsed.GetValue(_shown) ?? choice.FailuresShown) && printed.Add(outcome.Case.Question))
                    {
                        progress.Clear();
                        Console.WriteLine($"DIFFER {outcome.Case.Question}\n  {Display.Lines(outcome.Detail, "\n  ")}");
                    }
                }
                else if (outcome.Verdict is Verdict.Known or Verdict.Presumed && parsed.GetValue(_explained))
                {
                    progress.Clear();
                    string label = outcome.Verdict == Verdict.Known ? "KNOWN" : "RULE";
                    Console.WriteLine($"{label} {outcome.Detail} {trial.Case.Hash} {outcome.Case}");
                }

                progress.Advance();
            }
        }

        return card;
    }
}

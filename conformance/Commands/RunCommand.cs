using System.CommandLine;
using System.Diagnostics;

namespace RubyRegex.Conformance;

/// <summary><c>run</c>: judges engines by recorded cases.</summary>
internal sealed class RunCommand : Command
{
    private readonly Argument<string[]> _paths = new("FILE_OR_FOLDER")
    {
        Description = "Case files, .jsonl or .jsonl.gz. With none, the built-in cases.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _filter = new("--filter")
    {
        Description = "Run only the cases whose line holds this text, or that have this hash.",
        HelpName = "TEXT",
    };

    private readonly Option<string> _known = new("--known")
    {
        Description = "The folder with the lists of known differences, in place of the built-in ones.",
        HelpName = "FOLDER",
    };

    private readonly Option<int?> _shown =
        CommonOptions.Number("--show", "List this many failures of each file. By default all of the library's, and none of others'.");

    private readonly Option<string> _html = CommonOptions.Html();
    private readonly Option<string> _junit = CommonOptions.Output("--junit", "Write a JUnit XML report.");
    private readonly Option<string> _failed = CommonOptions.Output("--failed", "Write the failing cases as a case file.");
    private readonly EngineOptions _engines;

    public RunCommand()
        : base("run", "Judge engines by recorded cases, and report by feature.")
    {
        Add(_paths);
        _engines = new EngineOptions(this);
        Array.ForEach<Option>([_filter, _shown, _html, _junit, _failed, _known], Add);
        SetAction(Run);
    }

    private static Outcome[] Ask(EnginePool engine, TestCase[] cases, Func<TestCase, Reply, string?> excuse, Progress progress)
    {
        var outcomes = new Outcome[cases.Length];
        void Settle(int index, Reply reply) =>
            outcomes[index] = Outcome.Of(cases[index], reply) is var outcome
                && outcome.Verdict == Verdict.Failed && excuse(cases[index], reply) is { } kind
                    ? new Outcome(cases[index], Verdict.Known, kind)
                    : outcome;

        engine.Ask(cases, (index, reply) =>
        {
            Settle(index, reply);
            progress.Advance();
        });

        // An engine that lacks an operation can still say whether the pattern is valid, which is all that some cases ask.
        int[] again = [.. Enumerable.Range(0, cases.Length).Where(index => outcomes[index].Verdict == Verdict.Unsupported
            && cases[index] is { ExpectedError: "RegexpError", IsOtherDialect: false, Operation: not ("match" or "union") })];
        TestCase[] matches = Array.ConvertAll(again, index => cases[index].Without("args").With("op", "match").With("subject", ""));
        engine.Ask(matches, (index, reply) => Settle(again[index], reply));
        return outcomes;
    }

    private int Run(ParseResult parsed)
    {
        (string? html, string? junit, string? failed) = (
            CommonOptions.PrepareOutput(parsed, _html),
            CommonOptions.PrepareOutput(parsed, _junit),
            CommonOptions.PrepareOutput(parsed, _failed));
        List<string> inputs = CaseFile.Find(parsed.GetValue(_paths) ?? []);
        CommonOptions.KeepApart(html, [.. inputs, junit, failed]);
        CommonOptions.KeepApart(junit, [.. inputs, failed]);
        List<EngineChoice> choices = _engines.Choose(parsed);
        var known = KnownDifferences.Load(parsed.GetValue(_known) ?? KnownDifferences.DefaultFolder);
        List<Suite> suites = Load(parsed);
        int invalid = suites.Sum(suite => suite.Invalid.Count);

        List<Scorecard> cards = [];
        List<FileResult> files = [];
        foreach (EngineChoice choice in choices)
        {
            (Scorecard card, List<FileResult> results) = Score(choice, suites, known, parsed);
            cards.Add(card);
            files.AddRange(choices.Count == 1 ? results : results.Select(file => file with { Name = $"{card.Engine}: {file.Name}" }));
        }

        if (parsed.GetValue(_paths) is [_, ..])
        {
            TerminalReport.PrintFiles(files);
        }

        TerminalReport.PrintFeatures(cards, card =>
            $"{card[Verdict.Passed]} passed, {card[Verdict.Failed] + invalid} failed, {card[Verdict.Known]} skipped"
            + card.Also(Verdict.Unsupported, "unsupported"));
        if (html is not null)
        {
            string source = parsed.GetValue(_paths) is [_, ..] paths ? string.Join(", ", paths) : "the built-in set";
            string rejected = invalid > 0 ? $" Lines that are not cases, and are left out: {invalid}." : "";
            HtmlReport.Write(html, $"{suites.Sum(suite => suite.Entries.Count)} recorded cases from {source}.{rejected}", cards);
        }

        if (junit is not null)
        {
            JUnitReport.Write(junit, files);
        }

        if (failed is not null)
        {
            CaseFile.Write(failed, files.SelectMany(file => file.Cases).Select(each => each.Outcome)
                .Where(outcome => outcome.Verdict == Verdict.Failed).Select(outcome => outcome.Case.ToString()).Distinct());
        }

        return invalid > 0 ? throw new InvalidDataException($"{invalid} of the lines could not be run, and count as failed.")
            : ExitStatus.Of(cards);
    }

    private List<Suite> Load(ParseResult parsed)
    {
        string? filter = parsed.GetValue(_filter);
        bool isBuiltIn = parsed.GetValue(_paths) is not [_, ..];
        List<Suite> suites = CaseFile.Find(isBuiltIn ? [CaseFile.BuiltInFolder] : parsed.GetRequiredValue(_paths))
            .ConvertAll(path => Suite.Load(path, isBuiltIn ? Path.GetFileName(path) : path, filter, _engines.Workers(parsed)))
            .FindAll(suite => suite.Entries.Count + suite.Invalid.Count > 0);
        return suites.Count > 0 ? suites : throw new InvalidDataException($"no case matches the filter '{filter}'.");
    }

    private (Scorecard Card, List<FileResult> Files) Score(
        EngineChoice choice, List<Suite> suites, KnownDifferences known, ParseResult parsed)
    {
        // The built-in lists say that Ruby has two answers, which is no excuse for having none. A user's own may skip any case.
        string? Excuse(TestCase testCase, Reply reply) =>
            reply.IsAnswer || parsed.GetValue(_known) is not null ? known.KindOf(testCase, reply) : null;

        using EnginePool engine = choice.Start();
        using var progress = new Progress(engine.Name, suites.Sum(suite => suite.Entries.Count));
        var card = new Scorecard(engine.Name);
        List<FileResult> files = [];
        foreach (Suite suite in suites)
        {
            long start = Stopwatch.GetTimestamp();
            Outcome[] outcomes = Ask(engine, [.. suite.Entries.Select(entry => entry.Case)], Excuse, progress);
            (int Line, Outcome Outcome)[] cases = [.. suite.Entries.Select(entry => entry.Line).Zip(outcomes)];
            files.Add(new FileResult(suite.Name, cases, suite.Invalid, Stopwatch.GetElapsedTime(start)));
            foreach ((Outcome outcome, Suite.Entry entry) in outcomes.Zip(suite.Entries))
            {
                card.Add(outcome, entry.Feature);
            }

            progress.Clear();
            int shown = parsed.GetValue(_shown) ?? (parsed.GetValue(_filter) is null ? choice.FailuresShown : int.MaxValue);
            foreach ((int line, Outcome outcome) in cases.Where(each => each.Outcome.Verdict == Verdict.Failed).Take(shown))
            {
                TerminalReport.PrintFailure($"FAIL {outcome.Case.Hash} {suite.Name}:{line}", outcome);
            }
        }

        return (card, files);
    }
}

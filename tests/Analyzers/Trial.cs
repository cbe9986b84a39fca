extern alias analyzers;

using analyzers::RubyRegex.Analyzers;
using RubyRegex.Conformance;
using RubyRegex.Tests.Proof;
using Parsed = analyzers::RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Tests.Analyzers;

/// <summary>A pattern to put to both the analyzer and the engine, with some texts that it may match.</summary>
internal sealed record Trial(string Source, RegexpSyntax Syntax, RegexpOptions Options, string[] Subjects)
{
    private const int MatchLimit = 100_000;

    /// <summary>The name of the dialect in C#.</summary>
    public string SyntaxProperty => typeof(RegexpSyntax).GetProperties()
        .First(property => property.GetMethod!.IsStatic && Syntax.Equals(property.GetValue(null))).Name;

    /// <summary>Each pattern that a constant string can hold, once.</summary>
    public static Trial[] In(IEnumerable<string> paths) =>
    [
        .. CaseFile.Find(paths).AsParallel().AsOrdered().SelectMany(CaseFile.Read).SelectMany(Of).AsSequential()
            .GroupBy(trial => (trial.Source, trial.Syntax.Name, trial.Options))
            .Select(same => same.First() with { Subjects = [.. same.SelectMany(trial => trial.Subjects).Distinct()] }),
    ];

    public Regexp? Build(out string? error)
    {
        try
        {
            error = null;
            return new Regexp(Source, new RegexpSettings(Options, Syntax, matchLimit: MatchLimit));
        }
        catch (ArgumentException refusal) when (refusal is RegexpSyntaxException or RegexpEncodingException)
        {
            error = refusal.Message;
            return null;
        }
    }

    public bool GetsMatcher() => MatcherPrograms.Of(Parse().Tree!, default) is not null;

    /// <summary>How the two disagree, if they do.</summary>
    public string? FindFault()
    {
        ConstantPattern pattern = Parse();
        Regexp? regexp = Build(out string? error);
        string? fault = error != pattern.Fault?.Message ? $"has the error '{error}', and at build time '{pattern.Fault?.Message}'"
            : regexp is null ? null
            : FindFault(regexp, pattern.Tree!);
        return fault is null ? null : $"{Texts.Show(Source)} ({Syntax}, {Options}) {fault}";
    }

    private static IEnumerable<Trial> Of(TestCase testCase)
    {
        if (testCase.Operation == "set")
        {
            var grammar = new GrammarReplay(testCase);
            ILookup<int, string> linesByWinner = grammar.Calls.Where(call => call.Winner is not null)
                .ToLookup(call => grammar.Sets[call.Set][call.Winner!.Value], call => grammar.Lines[call.Line]);
            return grammar.Patterns.Select((source, index) =>
                new Trial(source, RegexpSyntax.Oniguruma, RegexpOptions.CaptureGroup, [.. linesByWinner[index]]));
        }

        string[] subjects = testCase["subject"] is string subject ? [subject] : [];
        RegexpOptions options = testCase.List("options")
            .Aggregate(RubyValues.Options(testCase["flags"] as string), (all, name) => all | testCase.CompileOption(name)!.Value);
        return testCase["pattern"] is string pattern
            ? [new(pattern, OnigurumaNames.Syntax(testCase["syntax"]) ?? RegexpSyntax.Ruby, options, subjects)]
            : InArguments(testCase.Arguments).Select(fields =>
                new Trial((string)fields["pattern"]!, RegexpSyntax.Ruby, RubyValues.Options(fields["flags"] as string), subjects));
    }

    /// <summary>The regexps of a union, or of a scanner's steps.</summary>
    private static IEnumerable<JsonObject> InArguments(object? json) => json switch
    {
        JsonObject fields when fields["pattern"] is string => [fields],
        List<object?> items => items.SelectMany(InArguments),
        _ => [],
    };

    private static MatchData? TryMatch(Regexp regexp, string subject)
    {
        try
        {
            return regexp.Match(subject);
        }
        catch (Exception error)
            when (error is RegexpLimitException or RegexpCalloutException or RegexpEncodingException or RegexpSyntaxException)
        {
            // As in Ruby, a few patterns are valid only for text that is all ASCII.
            return null;
        }
    }

    private ConstantPattern Parse() => ConstantPattern.Of(
        Source, new((analyzers::RubyRegex.RegexpOptions)Options, analyzers::RubyRegex.RegexpSyntax.Find(Syntax.Name)!), default);

    private string? FindFault(Regexp regexp, Parsed tree)
    {
        if (LinearTime.FirstObstacle(tree, default)?.Name is var obstacle && (obstacle is null) != regexp.IsLinearTime)
        {
            return obstacle is null ? "is not linear" : $"is linear, in spite of {obstacle}";
        }

        if (LineAnchors.Around(tree).Any(anchor => Source[anchor.Span.Start] is not ('^' or '$')))
        {
            return "has a line anchor in another place";
        }

        int[][] choices =
            [.. Enumerable.Range(1, regexp.GroupCount).Select(group => new[] { group }), .. tree.Names.Select(name => name.Groups)];
        return choices.Length == 0 ? null : (
            from match in Subjects.Select(subject => TryMatch(regexp, subject)).OfType<MatchData>()
            from groups in choices
            where groups.All(number => !match.Group(number).Success) && GroupCertainty.AlwaysSets(tree, groups)
            select $"leaves group {groups[0]} unset on {Texts.Show(match.Text)}").FirstOrDefault();
    }
}

extern alias analyzers;

using analyzers::RubyRegex.Analyzers;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using RubyRegex.Tests.Docs;
using RubyRegex.Tests.Proof;
using RubyRegex.Tests.Proof.Generation;
using CaseFile = RubyRegex.Conformance.CaseFile;

namespace RubyRegex.Tests.Analyzers;

/// <summary>What the analyzer concludes must hold for the engine, and for the manual.</summary>
public class AgreementTests
{
    /// <summary>The project's own cases, or those under the paths that <c>.ci/analyzer</c> is given.</summary>
    internal static readonly string[] CasePaths =
        Environment.GetEnvironmentVariable("ANALYZER_CASES")?.Split(Path.PathSeparator) ?? [CaseFile.BuiltInFolder];

    [Fact]
    public void Every_pattern_in_the_cases_gets_the_engines_verdicts()
    {
        Trial[] trials = Trial.In(CasePaths);
        string[] faults = [.. trials.AsParallel().Select(trial => trial.FindFault()).OfType<string>()];
        Assert.NotEmpty(trials);
        Assert.True(faults.Length == 0, $"{faults.Length} of {trials.Length} patterns:\n{string.Join('\n', faults.Take(40))}");
    }

    [Fact]
    public void In_a_program_each_of_those_patterns_gets_the_diagnostics_of_its_verdicts()
    {
        Trial[] trials = Trial.In([CaseFile.BuiltInFolder]);
        IEnumerable<string> lines = trials.Select(trial =>
            $"_ = new Regexp({SymbolDisplay.FormatLiteral(trial.Source, quote: true)}, " +
            $"new RegexpSettings((RegexpOptions){(int)trial.Options}, RegexpSyntax.{trial.SyntaxProperty})).IsMatch(args[0]);");
        ILookup<int, string> idsByLine = UserProject.Analyze(UserProject.With(string.Join('\n', lines)))
            .ToLookup(each => each.Location.GetLineSpan().StartLinePosition.Line, each => each.Id);
        Assert.All(trials, (trial, line) => Assert.Equal(
            trial.Build(out _) switch { null => ["RBRE001"], { IsLinearTime: false } => ["RBRE007"], _ => Array.Empty<string>() },
            idsByLine[line].Except(["RBRE003", "RBRE006"])));
    }

    [Theory]
    [InlineData(nameof(Language.Ruby), nameof(RegexpSyntax.Ruby))]
    [InlineData(nameof(Language.Oniguruma), nameof(RegexpSyntax.Oniguruma))]
    [InlineData(nameof(Language.Oniguruma), nameof(RegexpSyntax.Pcre))]
    public void A_generated_pattern_gets_the_engines_verdicts(string language, string dialect) => Effort.Check(
        3000,
        random =>
        {
            Fragment pattern = new PatternGenerator(random, Enum.Parse<Language>(language)).Tangle();
            return (pattern.Source, Text: pattern.Sample());
        },
        input => Texts.Shorten(input.Text).Select(text => input with { Text = text }),
        input => new Trial(input.Source, RegexpSyntax.Find(dialect)!, RegexpOptions.None, [input.Text]).FindFault());

    [Fact]
    public void Parsing_stops_when_it_is_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => ConstantPattern.Of("(a|b)".Times(10_000), PatternSettings.Default, cancelled));
    }

    [Fact]
    public void The_manual_has_a_row_for_each_diagnostic() => Assert.Equal(
        typeof(Rules).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!)
            .OrderBy(rule => rule.Id, StringComparer.Ordinal)
            .Select(rule => $"{rule.Id} {(rule.DefaultSeverity == DiagnosticSeverity.Info ? "Suggestion" : rule.DefaultSeverity)}"),
        new Regexp(@"^\| `(RBRE\d+)` \| (\w+)").Matches(Manual.Read("docs/build-time.md")).Select(row => $"{row[1]} {row[2]}"));
}

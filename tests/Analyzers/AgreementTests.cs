extern alias analyzers;

using analyzers::RubyRegex.Analyzers;
using Microsoft.CodeAnalysis;
using RubyRegex.Tests.Docs;
using RubyRegex.Tests.Proof;
using RubyRegex.Tests.Proof.Generation;
using Parsed = analyzers::RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Tests.Analyzers;

/// <summary>What the analyzer concludes from a syntax tree must hold for the engine, and for the manual.</summary>
public class AgreementTests
{
    [Theory]
    [InlineData(nameof(Language.Ruby))]
    [InlineData(nameof(Language.Oniguruma))]
    public void A_group_that_is_said_to_be_always_set_is(string dialect) => Check(dialect, (regexp, tree, text) =>
        regexp.Match(text) is { } match && Enumerable.Range(1, regexp.GroupCount).FirstOrDefault(group =>
            match[group] is null && GroupCertainty.AlwaysSets(tree, [group])) is > 0 and int unset
            ? $"leaves group {unset} unset"
            : null);

    [Fact]
    public void A_pattern_of_Rubys_with_no_construct_to_report_is_linear() => Check(nameof(Language.Ruby), (regexp, tree, _) =>
        PatternShapes.FirstNotLinear(tree) is null && !regexp.IsLinearTime ? "is not linear" : null);

    [Fact]
    public void Parsing_stops_when_it_is_cancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => ConstantPattern.Of("(a|b)".Times(100), PatternSettings.Default, cancelled));
    }

    [Fact]
    public void The_manual_has_a_row_for_each_diagnostic() => Assert.Equal(
        typeof(Rules).GetFields().Select(field => (DiagnosticDescriptor)field.GetValue(null)!)
            .Select(rule => $"{rule.Id} {(rule.DefaultSeverity == DiagnosticSeverity.Info ? "Suggestion" : rule.DefaultSeverity)}"),
        new Regexp(@"^\| `(RBRE\d+)` \| (\w+)").Matches(Manual.Read("docs/build-time.md")).Select(row => $"{row[1]} {row[2]}"));

    private static void Check(string dialect, Func<Regexp, Parsed, string, string?> findFault) => Effort.Check(
        3000,
        random =>
        {
            Fragment pattern = new PatternGenerator(random, Enum.Parse<Language>(dialect)).Tangle();
            return (pattern.Source, Text: pattern.Sample());
        },
        input => Texts.Shorten(input.Text).Select(text => input with { Text = text }),
        input =>
        {
            PatternSettings settings = PatternSettings.Default with { Syntax = analyzers::RubyRegex.RegexpSyntax.Find(dialect)! };
            try
            {
                return ConstantPattern.Of(input.Source, settings, default).Tree is { } tree &&
                    new Regexp(input.Source, new RegexpSettings(syntax: RegexpSyntax.Find(dialect), matchLimit: 100_000)) is var regexp &&
                    findFault(regexp, tree, input.Text) is { } fault
                    ? $"{regexp.Inspect()} on {Texts.Show(input.Text)} {fault}"
                    : null;
            }
            catch (RegexpLimitException)
            {
                return null;
            }
        });
}

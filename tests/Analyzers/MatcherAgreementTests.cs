using RubyRegex.Conformance;
using RubyRegex.Engine.Matching;
using RubyRegex.Tests.Proof;
using RubyRegex.Tests.Proof.Comparison;
using Xunit.Abstractions;
using Case = RubyRegex.Tests.Proof.Comparison.Trial;

namespace RubyRegex.Tests.Analyzers;

/// <summary>Generates, compiles and runs matchers, and holds their answers to the plain VM's.</summary>
public class MatcherAgreementTests(ITestOutputHelper output)
{
    private const int PatternsPerProject = 100, OrdinaryPercent = 95;

    private static readonly Strategy Generated = new(default, ExecutionMode.Auto) { Expected = Strategies.Generated, IsOwn = true };

    /// <summary>The files of patterns that real programs use, where <c>.ci/analyzer</c> names any.</summary>
    private static readonly Regexp RealCases = new(@"(?:real-[\w-]+|textmate)\.jsonl");

    [Fact]
    public void Patterns_from_the_cases_get_the_plain_answers()
    {
        var random = new Random(Effort.Seed);
        string[] files = [.. CaseFile.Find(AgreementTests.CasePaths)];
        int count = Effort.Scale * (AgreementTests.CasePaths is [var only] && only == CaseFile.BuiltInFolder ? 20 : 100);
        Compare([.. files.SelectMany(file => Sample(random, Valid(file), count)).Select(trial => WithMoreSubjects(random, trial))]);
    }

    [Fact]
    public void Nearly_every_real_pattern_gets_a_matcher()
    {
        Trial[] trials = [.. CaseFile.Find(AgreementTests.CasePaths).Where(file => RealCases.IsMatch(file))
            .DefaultIfEmpty(Path.Combine(CaseFile.BuiltInFolder, "ruby-methods.jsonl")).SelectMany(Valid)];
        int served = trials.AsParallel().Count(trial => trial.GetsMatcher());
        output.WriteLine($"{served} of {trials.Length} real patterns get a matcher");
        Assert.InRange(100 * served, Math.Max(1, OrdinaryPercent * trials.Length), 100 * trials.Length);
    }

    [Fact]
    public void Generated_patterns_get_the_plain_answers()
    {
        var random = new Random(Effort.Seed);
        Compare([.. Enumerable.Range(0, 100 * Effort.Scale)
            .Select(number => number % 50 == 0 ? StrategyTests.Long(random)
                : random.OneIn(5) ? LinearTimeTests.Generate(random)
                : random.OneIn(2) ? StrategyTests.Tangled(random)
                : StrategyTests.WithLandmarks(random))
            .Where(each => each.Build() is not null)
            .Select(each => new Trial(each.Pattern, each.Syntax, RegexpOptions.None, each.Subjects))]);
    }

    private static Trial[] Valid(string file) => [.. Trial.In([file]).Where(trial => trial.Build(out _) is not null)];

    private static Trial[] Sample(Random random, Trial[] trials, int count)
    {
        random.Shuffle(trials);
        return [.. trials.Take(count)];
    }

    /// <summary>
    /// Some of a pattern's subjects; them in a long text; and a piece of one many times over, with an end that spoils it.
    /// </summary>
    private static Trial WithMoreSubjects(Random random, Trial trial)
    {
        string[] own = [.. trial.Subjects.Where(subject => subject.Length is > 0 and < 400).Take(3).DefaultIfEmpty("a1 é")];
        string sample = random.Pick(own), piece = sample[random.Next(sample.Length)..];
        string joined = string.Join(random.Pick("\n", " ", "é日本 ~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~\n"), own.Append(piece));
        string longText = joined.Times(1 + ((random.OneIn(10) ? 70_000 : 600) / joined.Length));
        string hostile = piece[..random.Next(1, Math.Min(piece.Length, 3) + 1)].Times(300) + "\uDC80";
        return trial with { Subjects = [.. own, "", longText, hostile] };
    }

    private static string Describe(Regexp regexp) =>
        $"{regexp.Source} {regexp.Options} {regexp.Encoding} {regexp.IsEncodingFixed} {regexp.GroupCount} {regexp.Syntax} " +
        string.Join(' ', regexp.NamedCaptures.Select(name => $"{name.Key}={string.Join(',', name.Value)}"));

    private void Compare(Trial[] trials)
    {
        var results = trials.Chunk(PatternsPerProject).AsParallel().SelectMany(chunk =>
        {
            Regexp[] regexps = MatcherProject.Build(chunk);
            return chunk.Zip(regexps).Where(each => each.Second.Pattern.Programs.Generated is not null).Select(each =>
            {
                (Trial trial, Regexp generated, var referee) = (each.First, each.Second, new ReferenceReferee());
                var plain = new Regexp(trial.Source, new RegexpSettings(trial.Options, trial.Syntax));
                string? fault = Describe(plain) != Describe(generated)
                    ? $"{Describe(generated)} is not {Describe(plain)}"
                    : referee.FindFault(new Case(trial.Source, trial.Syntax, trial.Subjects), generated, Generated);
                return (trial.Syntax, Fault: fault, referee.Compared, Ran: referee.Runs.Values.Any(runs => runs.Ran > 0));
            });
        }).ToList();
        output.WriteLine(
            $"{results.Count} of {trials.Length} patterns got a matcher, in {results.DistinctBy(each => each.Syntax).Count()} dialects");
        output.WriteLine($"{results.Sum(each => each.Compared)} answers were compared");
        Assert.True(results.TrueForAll(each => each.Fault is null),
            string.Join('\n', results.Select(each => each.Fault).OfType<string>().Take(10)));
        Assert.True(results.Count(each => each.Ran) > trials.Length / 2, $"Only {results.Count(each => each.Ran)} matchers ran.");
    }
}

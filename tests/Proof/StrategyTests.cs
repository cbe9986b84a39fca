using RubyRegex.Engine;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

public class StrategyTests
{
    [Fact]
    public void Every_pass_and_strategy_gives_the_plain_answer() => Check(300, Tangled, [.. Strategy.Passes, .. Strategy.Forced]);

    [Fact]
    public void Every_strategy_gives_the_plain_answer_where_prefilters_apply() => Check(300, WithLandmarks, Strategy.Forced);

    [Fact]
    public void Compiled_code_gives_the_plain_answer() =>
        Check(80, random => random.OneIn(2) ? Tangled(random) : WithLandmarks(random), Strategy.Compiled);

    [Theory]
    [InlineData(nameof(Language.Ruby))]
    [InlineData(nameof(Language.Oniguruma))]
    [InlineData(nameof(Language.Pcre))]
    public void Every_strategy_gives_the_plain_answer_on_long_subjects(string language) =>
        Check(4, random => Long(random, Enum.Parse<Language>(language)), [.. Strategy.Forced, .. Strategy.Compiled, Strategy.Hot]);

    [Fact]
    public void Remembering_states_keeps_the_captures_of_empty_loops() => Check(1_000, WithEmptyLoops, Strategy.Memory);

    [Fact]
    public void A_look_behind_gives_the_same_answer_from_right_to_left() =>
        Check(300, WithLookBehinds, [new(EngineSwitches.None), .. Strategy.Memory]);

    [Fact]
    public void A_search_that_is_suspended_at_every_read_gives_the_plain_answer() =>
        Effort.Check(300, random => random.OneIn(5) ? WithLookBehinds(random) : Tangled(random), each => each.Shrink(), InPiecesOf(1));

    [Theory]
    [InlineData(90)]
    [InlineData(700)]
    public void A_stream_that_is_read_in_large_pieces_gives_the_plain_answer(int length) => Effort.Check(
        150,
        random => Joined(random, random.OneIn(2) ? Tangled(random) : WithLandmarks(random)),
        each => each.Shrink(),
        InPiecesOf(length));

    [Fact]
    public void Every_variant_of_a_linear_pattern_is_linear() => Effort.Check(500, Tangled, trial => trial.Shrink(), trial =>
        trial.Build() is { IsLinearTime: true } regexp && regexp.Pattern.MainProgram() is var program
            ? Enum.GetValues<Goal>().Select(goal => new Variant(Captures: true, SearchOptions.NotEmpty, goal, NeedsVirtualMachine: true))
                .Append(new(Captures: false)).Where(variant => !Linearity.Holds(PlanFor(program, variant).Pattern))
                .Select(variant => variant.ToString()).FirstOrDefault()
            : null);

    [Fact]
    public void Compiling_large_constructs_only_once_changes_no_answer() =>
        Effort.Check(30, WithLargeConstructs, trial => trial.Shrink(), FindFaultInOutlining);

    internal static Trial WithLargeConstructs(Random random)
    {
        Trial trial = Tangled(random);
        string pattern = trial.Pattern.Replace(@"\w", @"(?i:\p{L})").Replace(@"\S", @"\X").Replace("[ab]", @"\X");
        return trial with { Pattern = $@"{pattern}\X?(?i:\p{{L}})?", Subjects = [.. trial.Subjects, "aßb ssa"] };
    }

    // A start that no subject has makes the pattern large enough for outlining.
    internal static string? FindFaultInOutlining(Trial trial)
    {
        if (trial.Build() is not { } small || trial.Pattern.Contains(@"\g<0>") || trial.Syntax == RegexpSyntax.Pcre
            || (trial with { Pattern = $"(?:%{@"\X(?i:\p{L})".Times(60)})?(?:{trial.Pattern})" }).Build() is not { } large)
        {
            return null;
        }

        var scan = new Question(Operation.Scan, 0);
        try
        {
            return trial.Subjects
                .SelectMany(subject => Strategy.Forced[..2].Select(how => scan.Compare(Ask(small, how, subject), Ask(large, how, subject))))
                .FirstOrDefault(fault => fault is not null);
        }
        catch (RegexpLimitException) when (!small.IsLinearTime)
        {
            return null;
        }

        int[] Ask(Regexp regexp, Strategy strategy, string subject)
        {
            using Searcher<char> searcher = strategy.For(regexp).Rent<char>(regexp.Limits with { MatchLimit = 1_000_000 });
            return scan.Ask(searcher, [.. subject.Take(10)]);
        }
    }

    internal static Trial WithEmptyLoops(Random random)
    {
        Fragment pattern = new PatternGenerator(random, Language.Ruby).EmptyLoops();
        return Trial.Of(random, Language.Ruby, pattern, 3, subjects => subjects.Short(4));
    }

    internal static Trial Tangled(Random random)
    {
        Language language = AnyLanguage(random);
        Fragment pattern = new PatternGenerator(random, language).Tangle();
        return Trial.Of(random, language, pattern, 5, subjects => random.OneIn(5) ? subjects.Medium() : subjects.Short(20));
    }

    internal static Trial WithLandmarks(Random random)
    {
        Language language = AnyLanguage(random);
        return Trial.Of(random, language, new PatternGenerator(random, language).Landmarks(), 5, subjects => subjects.Medium());
    }

    internal static Trial Long(Random random) => Long(random, AnyLanguage(random));

    private static Trial Long(Random random, Language language)
    {
        var patterns = new PatternGenerator(random, language);
        return Trial.Of(random, language, random.OneIn(4) ? patterns.Tangle() : patterns.Landmarks(), 1, subjects => subjects.Long());
    }

    private static Trial WithLookBehinds(Random random) => Trial.Of(
        random, Language.Oniguruma, new PatternGenerator(random, Language.Oniguruma).LookBehinds(), 5, subjects => subjects.Short(12));

    private static Plan PlanFor(CompiledPattern program, Variant variant) =>
        new(program.Pattern, variant, new TextFormat<char, Utf16Codec>(default), ExecutionMode.Interpreted, default, program.Owner.Account);

    private static Trial Joined(Random random, Trial trial) =>
        trial with { Subjects = [string.Concat(Enumerable.Range(0, 20).Select(_ => random.Pick(trial.Subjects)))] };

    private static Func<Trial, string?> InPiecesOf(int length) => trial => FindFaultInStream(trial, length);

    private static string? FindFaultInStream(Trial trial, int length)
    {
        return trial.Build() is null ? null : (
            from strategy in length == 1 ? Strategy.Forced[..2] : [.. Strategy.Forced, Strategy.Compiled[1]]
            let settings = new RegexpSettings { Syntax = trial.Syntax, Switches = strategy.Switches, Execution = strategy.Mode }
            let regexp = new Regexp(trial.Pattern, settings with { MatchLimit = 100_000 })
            from subject in trial.Subjects.Where(subject => !subject.All(char.IsAscii) || regexp.Pattern.ServesAllUnicode())
            let whole = Show(() => regexp.Matches(subject).Select(match => ((long)match.Index, match.Value, match.Captures)))
            let read =
                Show(() => regexp.Matches(new PiecemealReader(subject, length)).Select(each => (each.Index, each.Value, each.Captures)))
            where whole is not null && read is not null && whole != read
            select $"{strategy}: expected {whole}, got {read}").FirstOrDefault();

        static string? Show(Func<IEnumerable<(long Index, string Value, IReadOnlyList<string?> Captures)>> matches)
        {
            try
            {
                return Texts.Show(string.Join(' ', matches().Select(each => (each.Index, each.Value, string.Join(',', each.Captures)))));
            }
            catch (RegexpLimitException)
            {
                return null;
            }
        }
    }

    private static Language AnyLanguage(Random random) => random.Pick(Language.Regular, Language.Ruby, Language.Oniguruma, Language.Pcre);

    private static void Check(int count, Func<Random, Trial> generate, Strategy[] strategies)
    {
        var referee = new ReferenceReferee();
        Effort.Check(count, generate, trial => trial.Shrink(), trial => referee.FindFault(trial, strategies));
        Assert.True(referee.Compared > count * strategies.Length, $"Only {referee.Compared} answers were compared.");

        // Without this, a strategy that stepped aside for every pattern would pass.
        Assert.All(referee.Runs, runs => Assert.True(runs.Value.Ran > runs.Value.Given / 10, $"{runs.Key} ran {runs.Value}"));
    }
}

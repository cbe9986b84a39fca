using System.Globalization;
using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

/// <summary>Looks for costs that grow faster than their cause, by making generated subjects and patterns ten times as large.</summary>
public class GrowthTests
{
    // Ten, and room for buffers that double and for the planner's changes of mind.
    private const int MaxGrowth = 30;

    // Less than this is the fixed cost of a strategy, which only one of the two sizes may have come to need.
    private const int NegligibleBytes = 256 << 10;

    // What any search may spend before it is taken for slow. A shorter subject can be over before that has been used up.
    private const int AllowedStepsPerUnit = 16;

    private const int MaxStepsPerCharacter = 1_000;

    [Fact]
    public void Ten_times_the_subject_costs_a_linear_pattern_about_ten_times_as_much() =>
        Effort.Check(250, Generate, each => each.Shrink(), FindFaultWithSubject);

    [Fact]
    public void Ten_times_the_pattern_costs_about_ten_times_the_memory() =>
        Effort.Check(150, Generate, each => each.Shrink(), FindFaultWithPattern);

    [Fact]
    public void Any_pattern_stops_soon_after_its_time_is_up_and_stays_near_its_stack_limit() =>
        Effort.Check(200, Generate, each => each.Shrink(), FindFaultWithLimits);

    [Fact]
    public void Ten_times_the_rules_cost_about_ten_times_the_memory() => Effort.Check(20, Generate, each => each.Shrink(), sample =>
        sample.Trial.Build() is not { IsLinearTime: true } ? null : Compare(
            count => Cost.Of(() => sample.Trial.Build()!, _ =>
            {
                var settings = new RegexpSettings { Syntax = sample.Trial.Syntax };
                var set = new RegexpSet(Enumerable.Range(0, count).Select(rule => new Regexp($"{sample.Trial.Pattern}r{rule}", settings)));
                set.MatchFirst(sample.Subject(20), out int _);
                set.Search(sample.Subject(20), 0, out int _);
            }),
            20));

    [Fact]
    public void Ten_times_the_entries_of_grok_cost_about_ten_times_the_memory() =>
        Effort.Check(20, Generate, each => each.Shrink(), sample =>
        Compare(
            count => Cost.Of(
                () =>
                {
                    string link = sample.Variation % 2 == 0 ? "%{{E{0}}}" : "%{{E{0}:f{0}}}|%{{E0}}";
                    IEnumerable<string> lines = Enumerable.Range(1, count)
                        .Select(entry => $"E{entry} {string.Format(CultureInfo.InvariantCulture, link, entry - 1)}x");
                    string file = string.Join('\n', lines.Prepend($"E0 {sample.Trial.Pattern.Replace("\n", @"\n")}"));
                    return PatternDictionary.Load(new StringReader(file))
                        .Compile($"%{{E{count}}}", new RegexpSettings { MatchLimit = 1_000 });
                },
                regexp => regexp.IsMatch(sample.Subject(4))).MemoryAlone,
            30));

    [Fact]
    public void The_measure_tells_quadratic_from_linear()
    {
        Use matches = Use.All.Single(use => use.Name == "Matches");
        Assert.NotNull(Compare(length => Cost.Of(() => new("a.*b|a"), regexp => matches.Run(regexp, "a".Times(length))), 1_000));
        Assert.NotNull(Compare(length => Cost.Of(() => new("(?=(.*))"), regexp => regexp.Scan("a".Times(length))), 500));
    }

    private static Sample Generate(Random random)
    {
        Language language = random.Pick(Language.Ruby, Language.Oniguruma, Language.Pcre);
        var patterns = new PatternGenerator(random, language);
        Fragment body = random.Next(6) switch
        {
            0 => patterns.Landmarks(),
            1 => patterns.EmptyLoops(),
            2 when language == Language.Oniguruma => patterns.LookBehinds(),
            _ => patterns.Tangle(),
        };
        Trial trial = Trial.Of(random, language, body, 1, subjects => subjects.Short(4));
        trial = random.OneIn(6) ? trial with { Syntax = random.Pick(RegexpSyntax.All) } : trial;
        return new(trial, random.Pick(Use.All), random.Next());
    }

    private static string? FindFaultWithSubject(Sample sample)
    {
        if (sample.Unmatchable() is not { } trial || trial.Build() is not { IsLinearTime: true })
        {
            return null;
        }

        // Nested counts and empty loops over groups can cost so much for each character that longer subjects would take hours.
        if (Measure(30).Steps > 30 * MaxStepsPerCharacter)
        {
            return null;
        }

        // On short subjects, counted loops can still be filling up, so growth there is only a reason to try longer ones.
        return Compare(Measure, 300) is null ? null : Compare(Measure, 10_000, AllowedStepsPerUnit);

        Cost Measure(int length) => Cost.Of(() => trial.Build()!, regexp => sample.Use.Run(regexp, sample.Subject(length)));
    }

    private static string? FindFaultWithPattern(Sample sample)
    {
        var settings = new RegexpSettings { Syntax = sample.Trial.Syntax, MatchLimit = 1_000, StackLimit = 64 << 10 };
        return sample.Trial.Build() is null || Compare(Measure, 10) is null ? null : Compare(Measure, 100);

        // Only memory is compared: a search is not promised to be linear in the pattern.
        Cost Measure(int copies) =>
            Cost.Of(() => new(sample.Enlarged(copies), settings), regexp => sample.Use.Run(regexp, sample.Subject(4))) with { Steps = 0 };
    }

    private static string? FindFaultWithLimits(Sample sample)
    {
        const int Length = 100_000, StackLimit = 1 << 20, MaxLateSteps = 1 << 17;

        // A result, and the copies that the uses make of their subjects, may take a multiple of the subject.
        const long MaxBytes = (4 * StackLimit) + (400 * Length);
        if (sample.Unmatchable() is not { } trial || trial.Build() is null || !sample.Use.IsOneCall)
        {
            return null;
        }

        string subject = sample.Subject(Length);
        Cost late = Measure(TimeSpan.FromTicks(1)), limited = Measure(TimeSpan.FromMilliseconds(20));
        return late.Steps > MaxLateSteps ? $"{late} after the deadline" : limited.Bytes > MaxBytes ? $"{limited} under limits" : null;

        Cost Measure(TimeSpan timeout) =>
            Cost.Of(() => trial.Build()!.WithLimits(timeout, stackLimit: StackLimit), regexp => sample.Use.Run(regexp, subject));
    }

    private static string? Compare(Func<int, Cost> measure, int size, int stepsPerUnit = 1)
    {
        // The first use of a Unicode table, or of the shared pool, allocates.
        _ = measure(size);
        Cost few = measure(size), many = measure(10 * size);
        bool isInProportion = many.Steps <= MaxGrowth * Math.Max(few.Steps, stepsPerUnit * size)
            && many.Bytes <= MaxGrowth * Math.Max(few.Bytes, Math.Max(NegligibleBytes, 100L * size));
        return isInProportion || few.Refusal is not null ? null : $"{few} at size {size}, then {many}";
    }

    /// <summary>A pattern with a text to repeat, a use for them, and a number that settles how the two are made larger.</summary>
    private sealed record Sample(Trial Trial, Use Use, int Variation)
    {
        /// <summary>The pattern with a demand that no subject meets, so that every way is tried; and maybe a last resort.</summary>
        public Trial? Unmatchable()
        {
            var random = new Random(Variation);
            string lastResort = Use.IsOneCall ? random.Pick("", "|.") : "";
            string pattern = $"(?:{Trial.Pattern}){random.Pick("", "+", "*?")}(?<=%){lastResort}";
            Trial whole = Trial with { Pattern = pattern };

            // Not every dialect has those constructs. Without them the pattern can match, and separate searches can each read far ahead.
            Trial? plain = Use.IsOneCall ? Trial with { Pattern = $"{Trial.Pattern}%" } : null;
            return Trial.Subjects is [""] ? null : whole.Build() is null ? plain : whole;
        }

        public string Subject(int length) => Trial.Subjects[0].Times(length / Math.Max(1, Trial.Subjects[0].Length));

        /// <summary>Copies of the pattern, each with a character of its own: in a row, as alternatives, or one inside another.</summary>
        public string Enlarged(int copies)
        {
            var random = new Random(Variation);
            (string before, string after) = random.Pick(("", ""), ("|", ""), ("(?:", ")?"), ("(?:|", ")"), ("(?=", ")"), ("(?i:", ")"));
            string own = random.Pick("#?", @"[\p{L}#]?", "(?<n#>)");
            return string.Concat(Enumerable.Range('一', copies).Select(Copy)) + after.Times(copies);

            string Copy(int character) => $"{before}(?:{Trial.Pattern}){own.Replace('#', (char)character)}";
        }

        public IEnumerable<Sample> Shrink() => Trial.Shrink().Select(smaller => this with { Trial = smaller });

        public override string ToString() => $"{Use} of {Trial}, as in {Unmatchable()?.Pattern} or {Enlarged(2)}";
    }
}

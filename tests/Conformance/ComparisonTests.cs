using RubyRegex.Conformance;

namespace RubyRegex.Tests.Conformance;

/// <summary>The library stands in for Ruby here, except where a test gives Ruby's own answer. CI also asks the real one.</summary>
public sealed class ComparisonTests
{
    private const string Recursive = @"((?:.\g<0>)?)*";

    private static readonly CaseRunner Library = new([ExecutionMode.Interpreted]);
    private static readonly Reply Hang = Reply.None(ReplyKind.Timeout, "no answer");

    [Fact]
    public void A_seed_fixes_the_generated_cases_and_they_cover_the_operations()
    {
        TestCase[] Series(int seed) => [.. Enumerable.Range(0, 2000).Select(number => CaseGenerator.Generate(seed, number))];

        TestCase[] first = Series(1);
        Assert.Equal(first.Select(each => each.Question), Series(1).Select(each => each.Question));
        Assert.NotEqual(first.Select(each => each.Question), Series(2).Select(each => each.Question));
        Assert.Equal(15, first.DistinctBy(each => each.Operation).Count());
        Assert.All(first, each => Assert.Null(CaseSchema.ProblemOf(each)));
    }

    [Theory]
    [InlineData("k+", false)]
    [InlineData("k+", true)]
    [InlineData("()", false)]
    public void Any_engines_wrong_answer_or_crash_shrinks_to_its_cause(string cause, bool crashes)
    {
        Reply Flawed(TestCase question) => !((string)question["pattern"]!).Contains(cause) ? Library.Answer(question)
            : crashes ? Reply.None(ReplyKind.Fault, "it died")
            : Reply.Of("wrong");

        var original = TestCase.Parse("""{"pattern":"a(?:b|(?<n0>k+)c())*","flags":"i","op":"gsub","subject":"zzzz","args":["x"]}""");
        Comparison comparison = Between(Library.Answer, Flawed);
        Assert.Equal(Match(cause, "").Question, comparison.Shrink(comparison.Compare([original])[0]).Case.Question);
    }

    [Fact]
    public void No_case_is_simpler_than_itself()
    {
        TestCase question = Match("()[]", "");
        Assert.DoesNotContain(question.Question, Simplifier.Simplify(question).Select(each => each.Question));
    }

    [Theory]
    [InlineData("(?<=[s-ß]).", "ßab", "scan", """["a",""]""")]
    [InlineData(".{,2}(?<=[^2caа-я]a|ß)+ß", "ßßbЖbß2", "match", "[[0,2]]")]
    public void A_fold_in_a_look_behind_is_recognised(string pattern, string subject, string operation, string rubysAnswer)
    {
        Reply Ruby(TestCase question) =>
            ((string)question["pattern"]!).Contains("(?-i:") ? Library.Answer(question) : Reply.Of(Json.Parse(rubysAnswer));

        Outcome outcome = Compare(Match(pattern, subject).With("flags", "i").With("op", operation), Ruby, Library.Answer);
        Assert.Equal((Verdict.Known, "look-behind-fold"), (outcome.Verdict, outcome.Detail));
    }

    [Fact]
    public void A_recursive_loop_is_excused_only_when_it_takes_both_the_call_and_the_loop()
    {
        static bool HasAccident(TestCase question) =>
            (string)question["pattern"]! is var pattern && pattern.Contains('*') && !pattern.Contains(@"(?!)\g");
        static Reply Ruby(TestCase question) => HasAccident(question) ? Reply.Of(Json.Parse("[[0,2],[0,2]]")) : Library.Answer(question);

        Outcome excused = Compare(Match(Recursive, "ab"), Ruby, Library.Answer);
        Assert.Equal((Verdict.Presumed, "recursive-loop"), (excused.Verdict, excused.Detail));
        Assert.Equal(Verdict.Failed, Compare(Match(Recursive, "ab"), Ruby, _ => Reply.Of(null)).Verdict);
    }

    [Theory]
    [InlineData(@"(a*)*\1b", 100, true)]
    [InlineData(@"(a*)*\1b", 2, false)]
    [InlineData("(a*)*b", 100, false)]
    public void A_hang_is_excused_only_if_the_pattern_is_not_linear_and_Ruby_needs_longer_too(string pattern, int seconds, bool isExcused)
    {
        TestCase original = Match(pattern, "aaa");
        using var ruby = new RubyOracle(limit => new FakeEngine(question =>
            question.Question == original.Question || limit.TotalSeconds > seconds ? Reply.Of(null) : Hang));
        Trial trial = new Comparison(ruby, new FakeEngine(_ => Hang), TimeSpan.FromSeconds(10)).Compare([original])[0];
        Assert.Equal(isExcused ? Verdict.Presumed : Verdict.Failed, trial.Outcome.Verdict);
    }

    private static TestCase Match(string pattern, string subject) =>
        new(new JsonObject { ["pattern"] = pattern, ["op"] = "match", ["subject"] = subject });

    private static Comparison Between(Func<TestCase, Reply> ruby, Func<TestCase, Reply> engine) =>
        new(new RubyOracle(_ => new FakeEngine(ruby)), new FakeEngine(engine), TimeSpan.FromMinutes(1));

    private static Outcome Compare(TestCase question, Func<TestCase, Reply> ruby, Func<TestCase, Reply> engine) =>
        Between(ruby, engine).Compare([question])[0].Outcome;

    private sealed class FakeEngine(Func<TestCase, Reply> answer) : IEngine
    {
        public string Name => "fake";

        public Reply[] Ask(IReadOnlyList<TestCase> questions, Action<int, Reply>? onReply = null) => [.. questions.Select(answer)];

        public void Dispose()
        {
        }
    }
}

using System.Diagnostics;

namespace RubyRegex.Conformance;

/// <summary>A question with Ruby's answer, the engine's reply, and how that counts.</summary>
internal sealed record Trial(Reply Reply, Outcome Outcome)
{
    public TestCase Case => Outcome.Case;

    public Trial ExcusedAs(Verdict verdict, string kind) => this with { Outcome = new Outcome(Case, verdict, kind) };
}

/// <summary>Puts questions to both Ruby and an engine, a batch at a time.</summary>
/// <param name="ruby">The side that is right.</param>
/// <param name="engine">The side that is judged.</param>
/// <param name="patience">How long the engine gets for a question.</param>
internal sealed class Comparison(RubyOracle ruby, IEngine engine, TimeSpan patience)
{
    /// <summary>How many simpler cases Ruby gets at once: fewer waste less after a hit, more wait less for its process.</summary>
    private const int ShrinkBatch = 48;

    /// <summary>How many hangs the shrinking of one hang may wait for.</summary>
    private const int MostHangs = 12;

    /// <summary>A trial for each question that Ruby can answer, with Ruby's accidents excused.</summary>
    public List<Trial> Compare(IReadOnlyList<TestCase> questions) => Try(ruby.Answered(questions)).ConvertAll(Excuse);

    /// <summary>Simplifies a disagreement for as long as the two sides still disagree in the same way.</summary>
    public Trial Shrink(Trial trial)
    {
        // Turning a wrong match into a wrong error message, or a crash into either, would lose the fault that was found.
        (bool isError, ReplyKind kind) = (trial.Case.ExpectedError is not null, trial.Reply.Kind);

        // Simpler cases can hang an engine where the first did not. So it gets them one at a time, and the search has an end.
        long start = Stopwatch.GetTimestamp();
        while (Simplifier.Simplify(trial.Case).Chunk(ShrinkBatch).SelectMany(ruby.Answered)
            .TakeWhile(_ => Stopwatch.GetElapsedTime(start) < (kind == ReplyKind.Timeout ? MostHangs : 1) * patience)
            .Where(simpler => (simpler.ExpectedError is not null) == isError)
            .Select(simpler => Try([simpler])[0])
            .FirstOrDefault(simpler => simpler.Outcome.Verdict == Verdict.Failed && simpler.Reply.Kind == kind) is { } smaller)
        {
            trial = smaller;
        }

        return Excuse(trial);
    }

    private List<Trial> Try(List<TestCase> answered) =>
        [.. answered.Zip(engine.Ask(answered), (testCase, reply) => new Trial(reply, Outcome.Of(testCase, reply)))];

    private Trial Excuse(Trial trial) => trial switch
    {
        { Outcome.Verdict: not Verdict.Failed } or { Reply.Kind: ReplyKind.Fault } => trial,
        { Reply.Kind: ReplyKind.Timeout } => IsHopeless(trial.Case) ? trial.ExcusedAs(Verdict.Presumed, "timeout") : trial,
        _ when WideText.Explains(trial.Case, trial.Reply) => trial.ExcusedAs(Verdict.Known, WideText.Kind),
        _ when AccidentOf(trial) is { } kind => trial.ExcusedAs(Verdict.Known, kind),
        _ => IsRecursiveLoop(trial) ? trial.ExcusedAs(Verdict.Presumed, RecursiveLoops.Kind) : trial,
    };

    /// <summary>The first accident for which Ruby, asked the same thing in other words, gives the engine's answer.</summary>
    private string? AccidentOf(Trial trial)
    {
        // No respelling makes a pattern invalid for the right reason.
        if (trial.Reply.Answer is JsonObject refusal && refusal["error"] is "RegexpError")
        {
            return null;
        }

        (string Kind, TestCase Question)[] restated =
        [
            .. from accident in RubyAccident.All
               let question = accident.Restate(trial.Case)
               where question is not null
               select (accident.Kind, question),
        ];
        return restated.Zip(ruby.Ask(Array.ConvertAll(restated, each => each.Question)))
            .Where(pair => pair.Second.IsAnswer && Judge.Failure(trial.Case.With("expect", pair.Second.Answer), trial.Reply) is null)
            .Select(pair => pair.First.Kind)
            .FirstOrDefault();
    }

    /// <summary>Whether the pattern is not linear, and Ruby without its optimizer cannot finish in the engine's time either.</summary>
    private bool IsHopeless(TestCase testCase) =>
        Spelling.Of(testCase["pattern"], testCase["flags"]) is { IsLinearTime: false }
        && RubyAccident.Optimizer.Restate(testCase) is { } plain
        && ruby.TakesLongerThan(patience, plain);

    /// <summary>Whether neither side has an error, and they agree as soon as either the recursion or the loop around it is gone.</summary>
    private bool IsRecursiveLoop(Trial trial) =>
        trial.Case.ExpectedError is null && (trial.Reply.Answer as JsonObject)?.Has("error") != true
        && RecursiveLoops.Controls(trial.Case) is [_, ..] controls
        && Try(ruby.Answered(controls)).Count(control => control.Outcome.Verdict == Verdict.Passed) == controls.Length;
}

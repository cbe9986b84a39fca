namespace RubyRegex.Conformance;

/// <summary>A case with Ruby's answer, and how this engine's differs.</summary>
internal sealed record Disagreement(TestCase Case, string Failure)
{
    /// <summary>The accident of Ruby's that accounts for it, if one does.</summary>
    public string? Kind { get; init; }
}

/// <summary>Puts questions to both Ruby and this engine, a batch at a time.</summary>
internal sealed class Comparison(RubyOracle ruby, EngineWorker engine)
{
    /// <summary>How many simpler cases to try at once: fewer waste less after a hit, more wait less for the two processes.</summary>
    private const int ShrinkBatch = 48;

    /// <summary>The disagreements, each with its kind where it has one, and how many questions Ruby could not answer.</summary>
    public (List<Disagreement> Disagreements, int Unanswered) Compare(IReadOnlyList<TestCase> questions)
    {
        List<TestCase> answered = [.. ruby.Answer(questions).OfType<TestCase>()];
        return ([.. Disagreements(answered).Select(Classify)], questions.Count - answered.Count);
    }

    /// <summary>Simplifies a disagreement for as long as the two sides still disagree.</summary>
    public Disagreement Shrink(Disagreement disagreement)
    {
        // Turning a wrong match into a wrong error message would lose the fault that was found.
        bool isError = IsError(disagreement.Case);
        while (Simplifier.Simplify(disagreement.Case).Chunk(ShrinkBatch)
            .SelectMany(batch => Disagreements([.. ruby.Answer(batch).OfType<TestCase>().Where(simpler => IsError(simpler) == isError)]))
            .FirstOrDefault() is { } smaller)
        {
            disagreement = smaller;
        }

        return Classify(disagreement);
    }

    private static bool IsError(TestCase testCase) => testCase.Expected is JsonObject answer && answer.Has("error");

    private IEnumerable<Disagreement> Disagreements(List<TestCase> answered) =>
        answered.Zip(engine.Check(answered.Select(testCase => testCase.ToString())))
            .Where(pair => pair.Second is not null)
            .Select(pair => new Disagreement(pair.First, pair.Second!));

    /// <summary>Names the first accident for which Ruby, asked the same thing in other words, gives this engine's answer.</summary>
    private Disagreement Classify(Disagreement disagreement)
    {
        if (WideText.Explains(disagreement.Case, disagreement.Failure))
        {
            return disagreement with { Kind = WideText.Kind };
        }

        // A search that this engine cannot finish is excused only if Ruby, without its optimizer, cannot finish it either.
        if (disagreement.Failure.StartsWith(LineServer.Silence, StringComparison.Ordinal))
        {
            bool isHopeless = RubyAccident.Optimizer.Restate(disagreement.Case) is { } plain &&
                !ruby.Answer([plain]).OfType<TestCase>().Any();
            return isHopeless ? disagreement with { Kind = RubyAccident.Optimizer.Kind } : disagreement;
        }

        foreach (RubyAccident accident in RubyAccident.All)
        {
            IEnumerable<TestCase> secondOpinions =
                accident.Restate(disagreement.Case) is { } restated ? ruby.Answer([restated]).OfType<TestCase>() : [];
            IEnumerable<string> lines = secondOpinions.Select(opinion => disagreement.Case.With("expect", opinion.Expected).ToString());
            if (engine.Check(lines).Contains(null))
            {
                return disagreement with { Kind = accident.Kind };
            }
        }

        return disagreement with { Kind = RecursionAccidents.KindOf(disagreement) };
    }
}

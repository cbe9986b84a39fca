namespace RubyRegex.Conformance;

/// <summary>One engine's outcomes, counted by feature, with the smallest failures of each.</summary>
internal sealed class Scorecard(string engine)
{
    private const int ExamplesKept = 5;

    private readonly Dictionary<(string Feature, Verdict Verdict), int> _counts = [];
    private readonly Dictionary<(Verdict Verdict, string Detail), int> _reasons = [];
    private readonly Dictionary<string, List<Outcome>> _examples = [];

    public string Engine { get; } = Display.Line(engine, longest: 60);

    public int this[Verdict verdict] => Features.All.Sum(feature => this[feature, verdict]);

    public int this[string feature, Verdict verdict] => _counts.GetValueOrDefault((feature, verdict));

    /// <summary>How many cases passed or failed.</summary>
    public int Judged => this[Verdict.Passed] + this[Verdict.Failed];

    /// <summary>The features of which any engine was asked a case.</summary>
    public static IEnumerable<string> FeaturesOf(IEnumerable<Scorecard> cards) =>
        Features.All.Where(feature => cards.Any(card => card._counts.Keys.Any(key => key.Feature == feature)));

    public void Add(Outcome outcome, string feature)
    {
        _counts[(feature, outcome.Verdict)] = this[feature, outcome.Verdict] + 1;
        if (outcome.Verdict == Verdict.Failed)
        {
            _examples[feature] = [.. SmallestFailures(feature).Append(outcome)
                .DistinctBy(each => each.Case.Question).OrderBy(each => each.Case.Question.Length).Take(ExamplesKept)];
        }
        else if (outcome.Verdict != Verdict.Passed)
        {
            _reasons[(outcome.Verdict, outcome.Detail)] = _reasons.GetValueOrDefault((outcome.Verdict, outcome.Detail)) + 1;
        }
    }

    public IReadOnlyList<Outcome> SmallestFailures(string feature) => _examples.GetValueOrDefault(feature) ?? [];

    /// <summary>Why cases were not judged, a line for each reason with its count.</summary>
    public IEnumerable<string> Exclusions() =>
        from reason in _reasons
        orderby reason.Key.Verdict, reason.Value descending
        let label = reason.Key.Verdict switch
        {
            Verdict.Known => "known difference",
            Verdict.Presumed => "excused by rule",
            _ => "unsupported",
        }
        select $"{label}: {Display.Line(reason.Key.Detail)}: {reason.Value}";

    /// <summary>The end of a line of totals: a verdict's count, unless that is 0.</summary>
    public string Also(Verdict verdict, string label) => this[verdict] > 0 ? $", {this[verdict]} {label}" : "";
}

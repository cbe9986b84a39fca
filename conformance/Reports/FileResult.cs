namespace RubyRegex.Conformance;

/// <summary>What became of the cases of one file with one engine.</summary>
/// <param name="Name">The file, as reports call it.</param>
/// <param name="Cases">The outcomes, with their line numbers.</param>
/// <param name="Invalid">The lines that are not cases, and why.</param>
/// <param name="Duration">How long the engine took.</param>
internal sealed record FileResult(
    string Name, IReadOnlyList<(int Line, Outcome Outcome)> Cases, IReadOnlyList<(int Line, string Problem)> Invalid, TimeSpan Duration)
{
    public int Count => Cases.Count + Invalid.Count;

    /// <summary>An invalid line is among these, so that a reader of the counts alone cannot miss it.</summary>
    public int Failed => this[Verdict.Failed] + Invalid.Count;

    public int this[Verdict verdict] => Cases.Count(each => each.Outcome.Verdict == verdict);
}

namespace RubyRegex.Conformance;

/// <summary>What the commands return.</summary>
internal static class ExitStatus
{
    public const int Success = 0, Failure = 1, Trouble = 2;

    /// <exception cref="InvalidDataException">An engine was judged on nothing, which must not pass for success.</exception>
    public static int Of(IReadOnlyList<Scorecard> cards) =>
        cards.FirstOrDefault(card => card.Judged + card[Verdict.Known] + card[Verdict.Presumed] == 0) is { } idle
            ? throw new InvalidDataException($"no case was judged for {idle.Engine}.")
            : cards.Any(card => card[Verdict.Failed] > 0) ? Failure : Success;
}

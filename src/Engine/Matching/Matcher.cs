namespace RubyRegex.Engine.Matching;

/// <summary>One strategy for finding a match. Each gives exactly the VM's answer, or steps aside.</summary>
internal abstract class Matcher<TUnit>
{
    /// <summary>
    /// The most starts to ask for at once, so that the clock is looked at in between: well under a millisecond of scanning.
    /// </summary>
    public const int MaxSlice = 1 << 17;

    /// <summary>
    /// Finds the first match that starts from <paramref name="first"/> to <paramref name="last"/>, into the state's slots.
    /// </summary>
    /// <remarks>
    /// <paramref name="first"/> is a character boundary, and <paramref name="last"/> is at most the text's length. Unless the search is
    /// <paramref name="anchored"/>, a matcher may go on past <paramref name="last"/>, as long as it skips no match.
    /// </remarks>
    public abstract Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored);
}

internal enum Verdict
{
    /// <summary>No match starts before <see cref="MatchState.NextStart"/>, which is past the last start asked for.</summary>
    NoMatch,
    Match,

    /// <summary>Another strategy should go on from <see cref="MatchState.NextStart"/>.</summary>
    SteppedAside,

    /// <summary>A hard partial search ran into the end of the subject.</summary>
    Partial,
}

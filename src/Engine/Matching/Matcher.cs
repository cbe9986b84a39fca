namespace RubyRegex.Engine.Matching;

/// <summary>A strategy's whole search for the first match that starts in a range, which a routine extends to a batch.</summary>
internal delegate Verdict Search<TUnit>(ReadOnlySpan<TUnit> text, int first, int last);

/// <summary>One way to make the attempts of a search. Each gives exactly the VM's answer, or steps aside.</summary>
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

    public Verdict Anchored(ReadOnlySpan<TUnit> text, int first, int last) => Find(text, first, last, anchored: true);
}

internal enum Verdict
{
    /// <summary>No match starts in the range, nor before <see cref="MatchState.NextStart"/>.</summary>
    NoMatch,

    Match,

    /// <summary>The attempt at <see cref="MatchState.NextStart"/> ran into the end of the subject, or past the horizon.</summary>
    Partial,

    /// <summary>Another strategy should go on from <see cref="MatchState.NextStart"/>.</summary>
    SteppedAside,

    /// <summary>The same strategy can go on from there.</summary>
    Unfinished,
}

/// <summary>The ways in which a searcher has searched, for tests to check.</summary>
[Flags]
internal enum Strategies
{
    None = 0,
    Walker = 1,
    Machine = 2,
    Memory = 4,
    Routine = 8,
    Dfa = 16,
    Prefilter = 32,
    Generated = 64,
}

namespace RubyRegex;

/// <summary>The answer for a text that may go on: a complete match, no match, or "more text could match from here".</summary>
/// <typeparam name="TMatch"><see cref="MatchData"/> or <see cref="ByteMatchData"/>.</typeparam>
public readonly struct PartialMatch<TMatch>
    where TMatch : class
{
    internal PartialMatch(int index, TMatch? match)
    {
        Kind = match is null ? PartialMatchKind.Partial : PartialMatchKind.Complete;
        Index = index;
        Match = match;
    }

    /// <summary>Which of the three answers it is.</summary>
    public PartialMatchKind Kind { get; }

    /// <summary>Where the complete or partial match starts, in code units. A partial one runs to the end of the text.</summary>
    public int Index { get; }

    /// <summary>The match, when it is complete.</summary>
    public TMatch? Match { get; }
}

/// <summary>The answers that a <see cref="PartialMatch{TMatch}"/> can give.</summary>
public enum PartialMatchKind
{
    /// <summary>No match begins in this text, however it goes on.</summary>
    None,

    /// <summary>An attempt ran into the end of the text, so more text could make it a match, or change the match.</summary>
    Partial,

    /// <summary>A match.</summary>
    Complete,
}

/// <summary>Which wins when a text has both a complete and a partial match, as in PCRE.</summary>
public enum PartialMode
{
    /// <summary>The complete match. For validation while typing.</summary>
    Soft,

    /// <summary>Whichever the search meets first, so a complete match is one that no more text could change. For input in pieces.</summary>
    Hard,
}

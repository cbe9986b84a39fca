namespace RubyRegex.Engine.Matching;

/// <summary>A search in its most general form. Positions count code units and lie on character boundaries.</summary>
/// <param name="First">The first start to try.</param>
/// <param name="Last">The last start to try. The search runs backwards when it is before <paramref name="First"/>.</param>
internal readonly record struct SearchRequest(int First, int Last)
{
    /// <summary>Where <c>\G</c> matches.</summary>
    public int Origin { get; init; } = First;

    /// <summary>Nothing at or past this position is consumed, though anchors still see it.</summary>
    public int Limit { get; init; } = int.MaxValue;

    public SearchOptions Options { get; init; }

    public Goal Goal { get; init; }

    /// <summary>
    /// Whether a hard partial search keeps its state to be resumed. It then reports no offsets with
    /// <see cref="Outcome.Partial"/>, only the attempt's start.
    /// </summary>
    public bool IsResumable { get; init; }

    /// <summary>Who runs the pattern's callouts. Without a host they succeed.</summary>
    public ICalloutHost? Callouts { get; init; }
}

/// <summary>Which of a pattern's matches a search is after.</summary>
internal enum Goal
{
    /// <summary>The first, as usual.</summary>
    First,

    /// <summary>The first that ends at the end of the subject.</summary>
    ToEnd,

    /// <summary>Every end that can be reached.</summary>
    AllEnds,

    /// <summary>The first; failing that, the earliest attempt that ran into the end of the subject.</summary>
    SoftPartial,

    /// <summary>The first, unless an attempt runs into the end of the subject before it is found.</summary>
    HardPartial,
}

internal enum Outcome
{
    NoMatch,
    Match,

    /// <summary>More text could change the answer. Group 0 runs from the attempt's start to the end of the subject.</summary>
    Partial,
}

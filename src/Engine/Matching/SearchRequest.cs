using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Matching;

/// <summary>What an operation asks of a search. Positions count code units and lie on character boundaries.</summary>
/// <param name="first">The first start to try.</param>
/// <param name="last">The last.</param>
/// <param name="wants">How much of a match must be found.</param>
internal struct SearchRequest(int first, int last, Wanted wants)
{
    public int First = first, Last = last;

    /// <summary>Where <c>\G</c> matches.</summary>
    public int Origin = first;

    /// <summary>Nothing at or past this position is consumed, though anchors still see it.</summary>
    public int Limit = int.MaxValue;

    /// <summary>Where the line that holds the origin ends, once a pattern has needed to know; until then, less than the origin.</summary>
    public int LineEnd = -1;

    public SearchOptions Options;

    public Wanted Wants = wants;

    public Goal Goal;

    /// <summary>Whether the empty match at the origin has been reported, so that only a longer one counts there.</summary>
    public bool IsAfterEmpty;

    /// <summary>Whether it is one of a series of searches of one text, which together must be as linear as one.</summary>
    public bool IsScan;

    /// <summary>Whether the last search of the same rented searcher left it so.</summary>
    public bool IsContinued;

    /// <summary>Whether no start is left to try.</summary>
    public readonly bool IsDone => First > Last;

    public readonly bool IsPlain
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Options == SearchOptions.None && Goal == Goal.First && Limit == int.MaxValue && !IsAfterEmpty;
    }

    /// <summary>Makes it the request for the search of a scan that begins at a position.</summary>
    public void MoveTo(int position, bool isAfterEmpty = false) => (First, Origin, IsAfterEmpty) = (position, position, isAfterEmpty);
}

/// <summary>How much of each match a caller will look at.</summary>
internal enum Wanted : byte
{
    /// <summary>Only whether there is one.</summary>
    Existence,

    /// <summary>Only how many there are.</summary>
    Count,
    Bounds,
    Groups,
}

/// <summary>Which of a pattern's matches a search is after.</summary>
internal enum Goal : byte
{
    /// <summary>The first, as usual.</summary>
    First,

    /// <summary>The one that begins last.</summary>
    Last,

    /// <summary>The first that ends at the end of the subject.</summary>
    ToEnd,

    /// <summary>Every end that can be reached.</summary>
    AllEnds,

    /// <summary>
    /// The first, if it is plain to see that no more text could change it. Otherwise the request moves on as far as is safe.
    /// </summary>
    Decided,

    /// <summary>The first. Failing that, the request moves to the earliest attempt that ran into the end of the subject.</summary>
    SoftPartial,

    /// <summary>The same, but such an attempt ends the search, which stays suspended there.</summary>
    HardPartial,

    /// <summary>Goes on with the suspended search, in a text that has grown.</summary>
    Resumed,
}

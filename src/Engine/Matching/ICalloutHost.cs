namespace RubyRegex.Engine.Matching;

/// <summary>Runs the callouts of one call. An exception that it throws ends the search and reaches the caller.</summary>
internal interface ICalloutHost
{
    void BeginSearch();

    void NoteMatch(int attemptStart);

    /// <summary>The verdict is ignored in a retraction.</summary>
    CalloutVerdict Invoke(in CalloutSite site);
}

/// <summary>The state of the matcher at a callout. Positions count code units.</summary>
internal readonly ref struct CalloutSite
{
    public required int Number { get; init; }

    public required bool IsRetraction { get; init; }

    /// <summary>The subject's memory, whether its units are chars or bytes.</summary>
    public required ReadOnlySpan<byte> Text { get; init; }

    public required int Position { get; init; }

    /// <summary>Where the current attempt began. Each attempt of a search has another.</summary>
    public required int AttemptStart { get; init; }

    /// <summary>The position past which nothing may be consumed.</summary>
    public required int Limit { get; init; }

    /// <summary>The start and end of each group so far. A group is set when its end is not negative; group 0 is not.</summary>
    public required ReadOnlySpan<int> Offsets { get; init; }

    /// <summary>The backtracks of the current attempt.</summary>
    public required long Retries { get; init; }

    public required int StackFrames { get; init; }

    public required long StackBytes { get; init; }
}

internal enum CalloutVerdict
{
    Succeed,

    /// <summary>Backtrack.</summary>
    Fail,

    /// <summary>Give up the attempt at this start, as <c>(*MISMATCH)</c> does.</summary>
    Mismatch,

    /// <summary>Succeed, and if the attempt fails make the next one no earlier than here, as <c>(*SKIP)</c> does.</summary>
    Skip,
}

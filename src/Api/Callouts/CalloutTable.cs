using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Runs at a callout. An exception that it throws ends the search and reaches the caller.</summary>
/// <returns>How the search goes on. In a retraction only <see cref="CalloutResult.Abort"/> has an effect.</returns>
public delegate CalloutResult CalloutHandler(CalloutContext context);

/// <summary>The handlers for the callouts of a regexp.</summary>
/// <remarks>
/// Built in: <c>FAIL</c>, <c>MISMATCH</c>, <c>ERROR</c>, <c>MAX</c>, <c>COUNT</c>, <c>TOTAL_COUNT</c>, <c>CMP</c>, <c>SKIP</c>.
/// </remarks>
public sealed record CalloutTable
{
    /// <summary>Only the built-in callouts.</summary>
    public static CalloutTable Empty { get; } = new();

    /// <summary>
    /// Runs every <c>(?{contents})</c>, in the directions that the pattern asks for, and all of PCRE's callouts. Without a handler they
    /// succeed.
    /// </summary>
    public CalloutHandler? Contents { get; init; }

    /// <summary>What <c>(*name{arguments})</c> can call. An entry hides a built-in callout of the same name.</summary>
    /// <exception cref="ArgumentException">No pattern could call a name, or a default does not suit its parameter.</exception>
    public IReadOnlyList<NamedCallout> Named { get; init => field = [.. Require.NotNull(value).Select(CalloutChecks.Checked)]; } = [];
}

/// <summary>A callout that a pattern calls as <c>(*name[tag]{arguments})</c>.</summary>
/// <param name="Name">ASCII letters, digits and underscores, not starting with a digit.</param>
/// <param name="Handler">What runs.</param>
public sealed record NamedCallout(string Name, CalloutHandler Handler)
{
    /// <summary>When it runs; by default, on the way forward.</summary>
    public CalloutDirections Directions { get; init; } = CalloutDirections.Progress;

    /// <summary>The parameters, with the optional ones last. Arguments are checked against them when a regexp is built.</summary>
    public IReadOnlyList<CalloutParameter> Parameters { get; init => field = [.. Require.NotNull(value)]; } = [];
}

/// <summary>The directions in which the matcher can pass a callout.</summary>
[Flags]
public enum CalloutDirections
{
    /// <summary>On the way forward.</summary>
    Progress = 1,

    /// <summary>While backtracking.</summary>
    Retraction = 2,

    /// <summary>In both directions.</summary>
    Both = Progress | Retraction,
}

/// <summary>What a callout tells the matcher to do.</summary>
public enum CalloutResult
{
    /// <summary>Go on.</summary>
    Succeed,

    /// <summary>Backtrack.</summary>
    Fail,

    /// <summary>Give up the attempt at this start, as <c>(*MISMATCH)</c> does.</summary>
    Mismatch,

    /// <summary>Go on, and if the attempt fails begin the next no earlier than here, as <c>(*SKIP)</c> does.</summary>
    Skip,

    /// <summary>End the search with a <see cref="RegexpCalloutException"/>.</summary>
    Abort,
}

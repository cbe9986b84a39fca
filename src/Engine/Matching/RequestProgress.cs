namespace RubyRegex.Engine.Matching;

/// <summary>The demands of a <see cref="SearchRequest"/> that only the VM can meet, and what it has found out for them.</summary>
internal sealed class RequestProgress
{
    public Goal Goal { get; private set; }

    /// <inheritdoc cref="SearchRequest.Limit"/>
    public int Limit { get; private set; }

    /// <summary>The start of the first attempt that ran into the end of the subject, or -1.</summary>
    public int PartialStart { get; set; }

    /// <summary>The instruction at which that attempt did so.</summary>
    public Resumption Suspension { get; set; }

    /// <summary>The ends reported so far, for <see cref="Goal.AllEnds"/>.</summary>
    public HashSet<int> Ends => field ??= [];

    /// <summary>The groups of the longest match reported so far; empty when there is none.</summary>
    public List<int> Longest => field ??= [];

    /// <summary>Where that match's attempt began, or -1.</summary>
    public int LongestStart { get; private set; } = -1;

    public void Begin(in SearchRequest request)
    {
        (Goal, Limit, PartialStart) = (request.Goal, request.Limit, -1);
        if (LongestStart >= 0)
        {
            Ends.Clear();
            Longest.Clear();
            LongestStart = -1;
        }
    }

    public void Report(ReadOnlySpan<int> groups, int attemptStart, int end)
    {
        if (Goal == Goal.AllEnds)
        {
            Ends.Add(end);
        }

        if (LongestStart < 0 || end - attemptStart > Longest[1] - LongestStart)
        {
            LongestStart = attemptStart;
            Longest.Clear();
            foreach (int offset in groups)
            {
                Longest.Add(offset);
            }

            (Longest[0], Longest[1]) = (Math.Min(groups[0], end), end);
        }
    }
}

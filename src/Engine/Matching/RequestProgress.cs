namespace RubyRegex.Engine.Matching;

/// <summary>The unusual demands of a <see cref="SearchRequest"/>, and what the VM has found out for them.</summary>
internal sealed class RequestProgress
{
    public SearchRequest Request { get; private set; }

    /// <summary>No attempt may begin later, even if a prefilter suggests it.</summary>
    public int LastStart => Math.Max(Request.First, Request.Last);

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
        Request = request;
        PartialStart = -1;
        if (LongestStart >= 0)
        {
            Ends.Clear();
            Longest.Clear();
            LongestStart = -1;
        }
    }

    /// <summary>Lets go of the caller's callout host.</summary>
    public void End() => Request = default;

    public void Report(ReadOnlySpan<int> groups, int attemptStart, int end)
    {
        if (Request.Goal == Goal.AllEnds)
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

using RubyRegex;

namespace Onigwrap;

/// <summary>Searches pattern by pattern in a text on which their set was cut short, since one that gives up leaves the others.</summary>
/// <remarks>As in Onigwrap, a costly answer stands until the search passes it, or else each token would pay again.</remarks>
internal sealed class CostlyText(string text, Pattern[] patterns)
{
    private readonly Answer?[] _answers = new Answer?[patterns.Length];

    public bool Is(ReadOnlySpan<char> other) => other.SequenceEqual(text.AsSpan());

    /// <summary>The place of the pattern whose match begins first, or -1.</summary>
    public int Find(int start, Span<MatchRange> groups)
    {
        int best = -1;
        for (int index = 0; index < patterns.Length && (best < 0 || groups[0].Index != start); index++)
        {
            if (Search(index, start) is { } found && (best < 0 || found[0].Index < groups[0].Index))
            {
                found.CopyTo(groups);
                best = index;
            }
        }

        return best;
    }

    private MatchRange[]? Search(int index, int start)
    {
        if (_answers[index] is { } kept && kept.Start <= start && (kept.Groups is null || kept.Groups[0].Index >= start))
        {
            return kept.Groups;
        }

        MatchRange[]? groups = patterns[index].Search(text.AsSpan(), start, out bool wasCostly);
        _answers[index] = wasCostly ? new(start, groups) : null;
        return groups;
    }

    private sealed record Answer(int Start, MatchRange[]? Groups);
}

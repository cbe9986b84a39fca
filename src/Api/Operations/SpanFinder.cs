using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>One search of a span, which leaves its match in the searcher. <see cref="Finder"/> builds on it.</summary>
internal static class SpanFinder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Search<TUnit>(Searcher<TUnit> searcher, TextView<TUnit> text, int startIndex, SearchOptions options, Wanted wants) =>
        searcher.Find(text.Units, new(StartAt(text, startIndex), text.Length, wants) { Options = options });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool MatchAt<TUnit>(Searcher<TUnit> searcher, TextView<TUnit> text, int index, SearchOptions options, Wanted wants)
    {
        Require.Index(index, text.Length);
        return text.IsBoundary(index) && searcher.Find(text.Units, new(index, index, wants) { Options = options });
    }

    /// <summary>Checks a caller's start, and moves one that lies inside a character to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StartAt<TUnit>(TextView<TUnit> text, int startIndex)
    {
        if (startIndex == 0)
        {
            return 0;
        }

        Require.Index(startIndex, text.Length);
        return text.NextBoundary(startIndex);
    }

    /// <summary>Fills a caller's buffer from a match's offsets. Entries beyond the last group count as groups that took no part.</summary>
    public static void CopyGroups(ReadOnlySpan<int> offsets, Span<MatchRange> groups)
    {
        for (int group = 0; group < groups.Length; group++)
        {
            groups[group] = 2 * group < offsets.Length
                ? new(offsets[2 * group], offsets[(2 * group) + 1] - offsets[2 * group])
                : new(-1, 0);
        }
    }
}

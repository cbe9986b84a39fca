using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The operations that look for one match. Those that return a match also record it as the last match.</summary>
internal static class Finder
{
    public static bool IsMatch<TUnit>(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, int start)
    {
        using (searcher)
        {
            return searcher.IsMatch(text, start);
        }
    }

    public static int Count<TUnit>(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text)
    {
        using (searcher)
        {
            return searcher.Count(text);
        }
    }

    /// <summary>Unlike <c>match</c>, Ruby's <c>match?</c> fails at a position past the end.</summary>
    public static bool IsMatch<TUnit>(Regexp regexp, Subject<TUnit> subject, int position) =>
        StartOf(subject, position, Measure.Characters, clamps: false) is int start && IsMatch(subject.Rent(regexp), subject.Units, start);

    public static object? Match<TUnit>(Regexp regexp, Subject<TUnit> subject, int position) =>
        StartOf(subject, position, Measure.Characters, clamps: true) is int start
            ? Search(regexp, subject, start)
            : LastMatchScope.Record(null);

    public static object? Search<TUnit>(Regexp regexp, Subject<TUnit> subject, int startIndex)
    {
        if (startIndex != 0)
        {
            Require.Index(startIndex, subject.Length);
            startIndex = subject.View.NextBoundary(startIndex);
        }

        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, searcher.Search(subject.Units, startIndex, regexp.Pattern.HasGroups));
    }

    public static object? MatchAt<TUnit>(Regexp regexp, Subject<TUnit> subject, int index)
    {
        Require.Index(index, subject.Length);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool found = subject.View.IsBoundary(index) && searcher.MatchAt(subject.Units, index, regexp.Pattern.HasGroups);
        return Result(regexp, subject, searcher, found);
    }

    public static object? Search<TUnit>(Regexp regexp, Subject<TUnit> subject, int startIndex, SearchOptions options)
    {
        Require.Index(startIndex, subject.Length);
        return Run(regexp, subject, new(subject.View.NextBoundary(startIndex), subject.Length) { Options = options });
    }

    public static object? MatchAt<TUnit>(Regexp regexp, Subject<TUnit> subject, int index, SearchOptions options)
    {
        Require.Index(index, subject.Length);
        return subject.View.IsBoundary(index) ? Run(regexp, subject, new(index, index) { Options = options }) : LastMatchScope.Record(null);
    }

    /// <summary>Oniguruma's search: forwards a match ends by the stop, and backwards by one character after the start.</summary>
    public static object? Between<TUnit>(Regexp regexp, Subject<TUnit> subject, int startIndex, int stopIndex, SearchOptions options)
    {
        Require.Index(startIndex, subject.Length);
        Require.Index(stopIndex, subject.Length);
        TextView<TUnit> text = subject.View;
        bool isForward = stopIndex > startIndex;
        int low = text.NextBoundary(Math.Min(startIndex, stopIndex));
        int high = text.CharacterStart(Math.Max(startIndex, stopIndex));
        int limit = isForward ? high : text.After(high);
        var request = new SearchRequest(isForward ? low : high, isForward ? high : low)
        {
            Limit = limit < text.Length ? limit : int.MaxValue,
            Options = options,
        };
        return low <= high ? Run(regexp, subject, request) : LastMatchScope.Record(null);
    }

    public static object? Whole<TUnit>(Regexp regexp, Subject<TUnit> subject) => Run(regexp, subject, new(0, 0) { Goal = Goal.ToEnd });

    /// <summary>The search of Ruby's <c>rindex</c> and <c>byterindex</c>.</summary>
    public static object? Last<TUnit>(Regexp regexp, Subject<TUnit> subject, int position, Measure measure) =>
        StartOf(subject, position, measure, clamps: true) is int start ? Run(regexp, subject, new(start, 0)) : LastMatchScope.Record(null);

    /// <summary>The search of Ruby's <c>index</c> and <c>byteindex</c>.</summary>
    public static object? First<TUnit>(Regexp regexp, Subject<TUnit> subject, int position, Measure measure) =>
        StartOf(subject, position, measure, clamps: false) is int start ? Search(regexp, subject, start) : LastMatchScope.Record(null);

    /// <summary>Ruby's <c>=~</c> tells where the attempt began: <c>"abc" =~ /a\Kb/</c> is 0, where <c>index</c> gives 1.</summary>
    public static int? AttemptPosition<TUnit>(Regexp regexp, Subject<TUnit> subject)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool isRecording = LastMatchScope.IsRecording;
        bool found = searcher.Search(subject.Units, 0, isRecording);
        Result(regexp, subject, searcher, found && isRecording);
        return found ? subject.CountTo(searcher.AttemptStart, Measure.Characters) : null;
    }

    public static int[] Ends<TUnit>(Regexp regexp, Subject<TUnit> subject, int index)
    {
        Require.Index(index, subject.Length);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool found = subject.View.IsBoundary(index) &&
            searcher.Search(subject.Units, new(index, index) { Goal = Goal.AllEnds }) == Outcome.Match;
        return found ? [.. searcher.Ends] : [];
    }

    private static object? Run<TUnit>(Regexp regexp, Subject<TUnit> subject, in SearchRequest request)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, searcher.Search(subject.Units, request) == Outcome.Match);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static object? Result<TUnit>(Regexp regexp, Subject<TUnit> subject, Searcher<TUnit> searcher, bool found) =>
        LastMatchScope.Record(found ? subject.NewMatch(regexp, searcher) : null);

    /// <summary>The index for one of Ruby's positions, or <see langword="null"/> when it lies outside the text.</summary>
    /// <param name="subject">The text.</param>
    /// <param name="position">Counts from the end when negative.</param>
    /// <param name="measure">What the position counts.</param>
    /// <param name="clamps">Whether a position past the end means the end.</param>
    private static int? StartOf<TUnit>(Subject<TUnit> subject, int position, Measure measure, bool clamps)
    {
        if (position == 0 || (clamps && position == int.MaxValue))
        {
            return Math.Min(position, subject.Length);
        }

        long target = position > 0 ? position : subject.Locate(Measure.Units, subject.Length)[measure] + position;
        if (target < 0)
        {
            return null;
        }

        TextPosition found = subject.Locate(measure, target);
        return found[measure] == target ? found.Units
            : found.Units < subject.Length ? throw RegexpIndexException.InsideCharacter(target)
            : clamps ? found.Units
            : null;
    }
}

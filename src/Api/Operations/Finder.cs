using System.Runtime.CompilerServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>The operations that look for one match. It is for the caller to record that as the last match.</summary>
internal static class Finder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsMatch<TUnit>(Regexp regexp, ReadOnlySpan<TUnit> text) =>
        WarmUp.TakesCopy() ? IsMatchOptimized(regexp, text) : IsMatch(regexp.RentFor(text), text, 0);

    public static int Count<TUnit>(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text)
    {
        using (searcher)
        {
            int count = 0;
            for (var request = new SearchRequest(0, text.Length, Wanted.Count) { IsScan = true }; !request.IsDone;)
            {
                count += searcher.Search(text, ref request, int.MaxValue);
            }

            return count;
        }
    }

    /// <summary>Unlike <c>match</c>, Ruby's <c>match?</c> fails at a position past the end.</summary>
    public static bool IsMatch<TUnit>(Regexp regexp, Subject<TUnit> subject, int position) =>
        StartOf(subject, position, Measure.Characters, clamps: false) is int start &&
        (regexp.Needle is { } needle ? needle.Find(subject, start) is not null : IsMatch(subject.Rent(regexp), subject.Units, start));

    public static Found<TUnit> Match<TUnit>(Regexp regexp, Subject<TUnit> subject, int position) =>
        StartOf(subject, position, Measure.Characters, clamps: true) is int start
            ? Search(regexp, subject, start)
            : default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Found<TUnit> Search<TUnit>(Regexp regexp, Subject<TUnit> subject) =>
        regexp.Needle is null && WarmUp.TakesCopy() ? SearchOptimized(regexp, subject) : Search(regexp, subject, 0);

    public static Found<TUnit> Search<TUnit>(Regexp regexp, Subject<TUnit> subject, int startIndex, SearchOptions options = default)
    {
        if (regexp.Needle is { } needle && options == SearchOptions.None)
        {
            Require.Index(startIndex, subject.Length);
            return Result(regexp, subject, needle.Find(subject, subject.View.NextBoundary(startIndex)));
        }

        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, SpanFinder.Search(searcher, subject.View, startIndex, options, Wanted.Groups));
    }

    /// <summary>The same, with what the callouts left, whether or not there is a match.</summary>
    public static Found<TUnit> Search<TUnit>(
        Regexp regexp, Subject<TUnit> subject, int startIndex, SearchOptions options, out CalloutData? calloutData)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool found = SpanFinder.Search(searcher, subject.View, startIndex, options, Wanted.Groups);
        calloutData = CalloutHost.DataOf(searcher.State);
        return Result(regexp, subject, searcher, found);
    }

    public static Found<TUnit> MatchAt<TUnit>(Regexp regexp, Subject<TUnit> subject, int index, SearchOptions options = SearchOptions.None)
    {
        if (regexp.Needle is { } needle && options == SearchOptions.None)
        {
            Require.Index(index, subject.Length);
            return Result(regexp, subject, needle.FindAt(subject, index));
        }

        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, SpanFinder.MatchAt(searcher, subject.View, index, options, Wanted.Groups));
    }

    /// <summary>Oniguruma's search: forwards a match ends by the stop, and backwards by one character after the start.</summary>
    public static Found<TUnit> Between<TUnit>(
        Regexp regexp, Subject<TUnit> subject, int startIndex, int stopIndex, SearchOptions options)
    {
        Require.Index(startIndex, subject.Length);
        Require.Index(stopIndex, subject.Length);
        TextView<TUnit> text = subject.View;
        bool isForward = stopIndex > startIndex;
        int low = text.NextBoundary(Math.Min(startIndex, stopIndex));
        int high = text.CharacterStart(Math.Max(startIndex, stopIndex));
        int limit = isForward ? high : text.After(high);
        var request = new SearchRequest(low, high, Wanted.Groups)
        {
            Goal = isForward || low == high ? Goal.First : Goal.Last,
            Origin = isForward ? low : high,
            Limit = limit < text.Length ? limit : int.MaxValue,
            Options = options,
        };
        return low <= high ? Run(regexp, subject, request) : default;
    }

    public static Found<TUnit> Whole<TUnit>(Regexp regexp, Subject<TUnit> subject) =>
        Run(regexp, subject, new(0, 0, Wanted.Groups) { Goal = Goal.ToEnd });

    /// <summary>The search of Ruby's <c>rindex</c> and <c>byterindex</c>.</summary>
    public static Found<TUnit> Last<TUnit>(Regexp regexp, Subject<TUnit> subject, int position, Measure measure) =>
        StartOf(subject, position, measure, clamps: true) is not int start ? default
        : regexp.Needle is { } needle ? Result(regexp, subject, needle.FindLast(subject, start, measure))
        : Run(regexp, subject, new(0, start, Wanted.Groups) { Goal = start > 0 ? Goal.Last : Goal.First, Origin = start });

    /// <summary>The search of Ruby's <c>index</c> and <c>byteindex</c>.</summary>
    public static Found<TUnit> First<TUnit>(Regexp regexp, Subject<TUnit> subject, int position, Measure measure) =>
        StartOf(subject, position, measure, clamps: false) is int start ? Search(regexp, subject, start) : default;

    /// <summary>Ruby's <c>=~</c> tells where the attempt began: <c>"abc" =~ /a\Kb/</c> is 0, where <c>index</c> gives 1.</summary>
    public static int? AttemptPosition<TUnit>(Regexp regexp, Subject<TUnit> subject, Outlet outlet = default)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool isRecording = outlet.LastMatch is not null;
        bool found = searcher.Find(subject.Units, new(0, subject.Length, isRecording ? Wanted.Groups : Wanted.Bounds));
        Result(regexp, subject, searcher, found && isRecording).Recorded(outlet);
        return found ? subject.CountTo(searcher.State.AttemptStart, Measure.Characters) : null;
    }

    public static int[] Ends<TUnit>(Regexp regexp, Subject<TUnit> subject, int index)
    {
        Require.Index(index, subject.Length);
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        bool found =
            subject.View.IsBoundary(index) && searcher.Find(subject.Units, new(index, index, Wanted.Bounds) { Goal = Goal.AllEnds });
        return found ? [.. searcher.State.Findings.Ends.OrderByDescending(static end => end)] : [];
    }

    [MethodImpl(Jit.Kernel)]
    private static bool IsMatchOptimized<TUnit>(Regexp regexp, ReadOnlySpan<TUnit> text)
    {
        using Searcher<TUnit> searcher = regexp.RentFor(text);
        return searcher.Find(text, new(0, text.Length, Wanted.Existence));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsMatch<TUnit>(Searcher<TUnit> searcher, ReadOnlySpan<TUnit> text, int start)
    {
        using (searcher)
        {
            return searcher.Find(text, new(start, text.Length, Wanted.Existence));
        }
    }

    [MethodImpl(Jit.Kernel)]
    private static Found<TUnit> SearchOptimized<TUnit>(Regexp regexp, Subject<TUnit> subject)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, searcher.Find(subject.Units, new(0, subject.Length, Wanted.Groups)));
    }

    private static Found<TUnit> Run<TUnit>(Regexp regexp, Subject<TUnit> subject, in SearchRequest request)
    {
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        return Result(regexp, subject, searcher, searcher.Find(subject.Units, request));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Found<TUnit> Result<TUnit>(Regexp regexp, Subject<TUnit> subject, Searcher<TUnit> searcher, bool found) =>
        found ? subject.NewMatch(regexp, searcher) : default;

    private static Found<TUnit> Result<TUnit>(Regexp regexp, Subject<TUnit> subject, (int Start, int End)? place) =>
        place is var (start, end) ? subject.NewMatch(regexp, [start, end], extras: null) : default;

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
        bool isStray = measure == Measure.Bytes && subject.Bytes is { } bytes && EncodingRules.IsStrayTail(bytes, found.Units);
        return found[measure] == target && !isStray ? found.Units
            : found.Units < subject.Length ? throw RegexpIndexException.InsideCharacter(target)
            : clamps ? found.Units
            : null;
    }
}

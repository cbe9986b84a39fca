using RubyRegex.Api;
using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Searching;

namespace RubyRegex;

/// <summary>Searches that allow for mistakes in the text.</summary>
public static class ApproximateMethods
{
    /// <summary>
    /// The cheapest match when characters may be inserted, deleted and substituted; of those, the leftmost; and of those, the one that
    /// the pattern prefers. It takes time linear in the text, and leaves the last match alone.
    /// </summary>
    /// <param name="regexp">The regexp.</param>
    /// <param name="text">The subject.</param>
    /// <param name="limits">What edits cost, and how many a match may have.</param>
    /// <param name="startIndex">Where the search starts, in code units.</param>
    /// <exception cref="NotSupportedException">No automaton can express the pattern. The message names the construct.</exception>
    public static ApproximateMatch? MatchApproximate(this Regexp regexp, string text, EditLimits limits, int startIndex = 0) =>
        Find(Require.NotNull(regexp), Subject.Of(text), limits, startIndex, out Edits edits).Match is { } match ? new(match, edits) : null;

    /// <inheritdoc cref="MatchApproximate(Regexp, string, EditLimits, int)"/>
    public static ByteApproximateMatch? MatchApproximate(this Regexp regexp, ByteString text, EditLimits limits, int startIndex = 0) =>
        Find(Require.NotNull(regexp), Subject.Of(text), limits, startIndex, out Edits edits).Match is { } match ? new(match, edits) : null;

    private static Found<TUnit> Find<TUnit>(Regexp regexp, Subject<TUnit> subject, EditLimits limits, int startIndex, out Edits edits)
    {
        (EditPrices prices, int start) = (Require.NotNull(limits).Prices, SpanFinder.StartAt(subject.View, startIndex));
        using Searcher<TUnit> searcher = subject.Rent(regexp);
        Edits? found = searcher.SearchApproximately(subject.Units, start, prices, asksExistence: false);
        edits = found ?? default;
        return found is null ? default : subject.NewMatch(regexp, searcher.Offsets, extras: null);
    }
}

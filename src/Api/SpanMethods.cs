using System.Buffers;
using RubyRegex.Api;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex;

/// <summary>Searches of text that the caller owns: chars, or UTF-8 in which an invalid byte is one character.</summary>
/// <remarks>
/// Positions count code units. Nothing is allocated once the regexp is warm, nothing is kept of the text, and the last match is left
/// alone. Text before the start still counts for look-behind and anchors.
/// </remarks>
public static class SpanMethods
{
    /// <summary>Finds the first match at or after an index, and writes the places of its groups into a buffer.</summary>
    /// <param name="regexp">The regexp.</param>
    /// <param name="text">The subject.</param>
    /// <param name="startIndex">Where the search starts, and where <c>\G</c> matches.</param>
    /// <param name="groups">
    /// Gets the whole match, then as many groups as fit. One that took no part has the index -1. A failure writes nothing.
    /// </param>
    /// <param name="options">Oniguruma's search options.</param>
    public static bool TrySearch(
        this Regexp regexp, ReadOnlySpan<char> text, int startIndex, Span<MatchRange> groups, SearchOptions options = SearchOptions.None) =>
        Search(Require.NotNull(regexp), text, startIndex, groups, options);

    /// <inheritdoc cref="TrySearch(Regexp, ReadOnlySpan{char}, int, Span{MatchRange}, SearchOptions)"/>
    public static bool TrySearch(
        this Regexp regexp, ReadOnlySpan<byte> text, int startIndex, Span<MatchRange> groups, SearchOptions options = SearchOptions.None) =>
        Search(Require.NotNull(regexp), text, startIndex, groups, options);

    /// <summary>As <c>TrySearch</c>, for the match that begins at an index.</summary>
    public static bool TryMatchAt(
        this Regexp regexp, ReadOnlySpan<char> text, int index, Span<MatchRange> groups, SearchOptions options = SearchOptions.None) =>
        MatchAt(Require.NotNull(regexp), text, index, groups, options);

    /// <inheritdoc cref="TryMatchAt(Regexp, ReadOnlySpan{char}, int, Span{MatchRange}, SearchOptions)"/>
    public static bool TryMatchAt(
        this Regexp regexp, ReadOnlySpan<byte> text, int index, Span<MatchRange> groups, SearchOptions options = SearchOptions.None) =>
        MatchAt(Require.NotNull(regexp), text, index, groups, options);

    /// <summary>The place of every match from an index on.</summary>
    public static MatchEnumerator<char> EnumerateMatches(
        this Regexp regexp, ReadOnlySpan<char> text, int startIndex, SearchOptions options = SearchOptions.None) =>
        new(Require.NotNull(regexp), regexp.ProgramFor(text), text, SpanFinder.StartAt(TextView.Of(text), startIndex), options);

    /// <inheritdoc cref="EnumerateMatches(Regexp, ReadOnlySpan{char}, int, SearchOptions)"/>
    public static MatchEnumerator<byte> EnumerateMatches(
        this Regexp regexp, ReadOnlySpan<byte> text, int startIndex, SearchOptions options = SearchOptions.None) =>
        new(Require.NotNull(regexp), regexp.ProgramFor(text), text, SpanFinder.StartAt(TextView.Of(text), startIndex), options);

    /// <summary>Copies a text into a buffer, with a template in the place of each match, as <c>Gsub</c> would.</summary>
    /// <param name="regexp">The regexp.</param>
    /// <param name="text">The subject. An invalid byte is copied as it is.</param>
    /// <param name="template">As for <see cref="Regexp.Gsub(string, string)"/>.</param>
    /// <param name="destination">Gets the result. After an exception it holds a part of that.</param>
    /// <returns>How many matches were replaced.</returns>
    public static int Replace(this Regexp regexp, ReadOnlySpan<char> text, ReadOnlySpan<char> template, IBufferWriter<char> destination) =>
        Rewriting<char>.All(Require.NotNull(regexp), text, template, Require.NotNull(destination));

    /// <inheritdoc cref="Replace(Regexp, ReadOnlySpan{char}, ReadOnlySpan{char}, IBufferWriter{char})"/>
    public static int Replace(this Regexp regexp, ReadOnlySpan<byte> text, ReadOnlySpan<byte> template, IBufferWriter<byte> destination) =>
        Rewriting<byte>.All(Require.NotNull(regexp), text, template, Require.NotNull(destination));

    /// <summary>The places of the fields that <see cref="Regexp.Split"/> gives, with the same limit.</summary>
    public static SplitEnumerator<char> EnumerateSplits(this Regexp regexp, ReadOnlySpan<char> text, int limit = 0) =>
        new(Require.NotNull(regexp), text, limit);

    /// <inheritdoc cref="EnumerateSplits(Regexp, ReadOnlySpan{char}, int)"/>
    public static SplitEnumerator<byte> EnumerateSplits(this Regexp regexp, ReadOnlySpan<byte> text, int limit = 0) =>
        new(Require.NotNull(regexp), text, limit);

    /// <summary>The text of a match, a group or a field. It is empty for a group that took no part.</summary>
    public static ReadOnlySpan<char> Slice(this ReadOnlySpan<char> text, MatchRange range) =>
        range.Index == -1 ? default : text.Slice(range.Index, range.Length);

    /// <inheritdoc cref="Slice(ReadOnlySpan{char}, MatchRange)"/>
    public static ReadOnlySpan<byte> Slice(this ReadOnlySpan<byte> text, MatchRange range) =>
        range.Index == -1 ? default : text.Slice(range.Index, range.Length);

    private static bool Search<TUnit>(Regexp regexp, ReadOnlySpan<TUnit> text, int start, Span<MatchRange> groups, SearchOptions options)
    {
        using Searcher<TUnit> searcher = regexp.RentFor(text);
        return Report(searcher, SpanFinder.Search(searcher, TextView.Of(text), start, options, WantedFor(groups)), groups);
    }

    private static bool MatchAt<TUnit>(Regexp regexp, ReadOnlySpan<TUnit> text, int index, Span<MatchRange> groups, SearchOptions options)
    {
        using Searcher<TUnit> searcher = regexp.RentFor(text);
        return Report(searcher, SpanFinder.MatchAt(searcher, TextView.Of(text), index, options, WantedFor(groups)), groups);
    }

    private static Wanted WantedFor(Span<MatchRange> groups) => groups.Length > 1 ? Wanted.Groups : Wanted.Bounds;

    private static bool Report<TUnit>(Searcher<TUnit> searcher, bool found, Span<MatchRange> groups)
    {
        if (found)
        {
            SpanFinder.CopyGroups(searcher.Offsets, groups);
        }

        return found;
    }
}

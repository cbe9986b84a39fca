using RubyRegex.Api;

namespace RubyRegex;

/// <summary>More that a <see cref="Regexp"/> does with a string: Ruby's other <c>String</c> methods, and Oniguruma's searches.</summary>
/// <remarks>A negative position counts from the end. The bytes of a string are those of its UTF-8 form.</remarks>
public static class StringMethods
{
    /// <summary>The position in characters where the first match was begun, before any <c>\K</c>.</summary>
    public static int? MatchPosition(this Regexp regexp, string text) => Finder.AttemptPosition(Require.NotNull(regexp), Subject.Of(text));

    /// <summary>
    /// Whether there is a match. Unlike <c>IsMatch</c> it sets the last match, and takes <see langword="null"/>.
    /// </summary>
    public static bool CaseEquals(this Regexp regexp, string? text) =>
        (text is null ? default : Finder.Search(Require.NotNull(regexp), Subject.Of(text), 0)).Recorded().Exists;

    /// <summary>Whether a match begins at the start of the text.</summary>
    public static bool MatchesStartOf(this Regexp regexp, string text) =>
        Finder.MatchAt(Require.NotNull(regexp), Subject.Of(text), 0).RecordedUnlessNeedle(regexp).Exists;

    /// <summary>A match of the whole text, as if the pattern stood in <c>\A(?:…)\z</c>.</summary>
    public static MatchData? MatchWhole(this Regexp regexp, string text) =>
        Finder.Whole(Require.NotNull(regexp), Subject.Of(text)).Recorded().Match;

    /// <summary>The match that begins last, at or before a position in characters.</summary>
    public static MatchData? MatchLast(this Regexp regexp, string text, int position = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match;

    /// <summary>Where the first match from a position begins, in characters.</summary>
    public static int? Index(this Regexp regexp, string text, int position = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match?.Begin(0);

    /// <summary>Where the last match up to a position begins, in characters.</summary>
    public static int? RIndex(this Regexp regexp, string text, int position = int.MaxValue) => regexp.MatchLast(text, position)?.Begin(0);

    /// <summary>Where the first match from an offset begins, in bytes.</summary>
    /// <exception cref="RegexpIndexException">The offset lies inside a character.</exception>
    public static int? ByteIndex(this Regexp regexp, string text, int offset = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <summary>Where the last match up to an offset begins, in bytes.</summary>
    /// <exception cref="RegexpIndexException">The offset lies inside a character.</exception>
    public static int? ByteRIndex(this Regexp regexp, string text, int offset = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <summary>Cuts a text in three at the first match. With none, the text comes first.</summary>
    public static (string Before, string Match, string After) Partition(this Regexp regexp, string text) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text)).RecordedUnlessNeedle(regexp).Match?.Parts ?? (text, "", "");

    /// <summary>Cuts a text in three at the match that begins last. With none, the text comes last.</summary>
    public static (string Before, string Match, string After) RPartition(this Regexp regexp, string text) =>
        regexp.MatchLast(text)?.Parts ?? ("", "", text);

    /// <summary>Oniguruma's <c>onig_search</c>: tries each start from one index in code units to another, in either direction.</summary>
    /// <remarks>
    /// Anchors and look-behind see the whole text. Forwards, nothing past <paramref name="stopIndex"/> is consumed. Backwards, and when
    /// the two are equal, nothing past the character at <paramref name="startIndex"/> is.
    /// </remarks>
    public static MatchData? SearchBetween(
        this Regexp regexp, string text, int startIndex, int stopIndex, SearchOptions options = SearchOptions.None) =>
        Finder.Between(Require.NotNull(regexp), Subject.Of(text), startIndex, stopIndex, options).Recorded().Match;

    /// <summary>Searches text that may go on, from an index in code units. Tells a match from "more text could match from here".</summary>
    public static PartialMatch<MatchData> MatchPartial(
        this Regexp regexp, string text, PartialMode mode = PartialMode.Soft, int startIndex = 0,
            SearchOptions options = SearchOptions.None) =>
        PartialFinder.Find<char, MatchData>(Require.NotNull(regexp), Subject.Of(text), startIndex, mode, options);

    /// <summary>Every index where a match that begins at <paramref name="index"/> can end, longest first, in code units.</summary>
    public static int[] MatchEnds(this Regexp regexp, string text, int index = 0) =>
        Finder.Ends(Require.NotNull(regexp), Subject.Of(text), index);

    /// <summary>A search that also gives the callouts' slots when it fails, as the last attempt to reach a callout left them.</summary>
    /// <remarks>The data is <see langword="null"/> when the pattern has no callouts. The start counts code units.</remarks>
    public static MatchData? SearchWithCalloutData(
        this Regexp regexp, string text, out CalloutData? calloutData, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text), startIndex, options, out calloutData).Recorded().Match;

    /// <summary>Every match from an index in code units on, found as it is asked for.</summary>
    public static IEnumerable<MatchData> Matches(
        this Regexp regexp, string text, int startIndex, SearchOptions options = SearchOptions.None) =>
        MatchSequence.Of<char, MatchData>(
            Require.NotNull(regexp), Subject.Of(text), SpanFinder.StartAt(Subject.Of(text).View, startIndex), options);

    /// <summary>Replaces matches with a template, in which <c>\1</c> and <c>\k&lt;name&gt;</c> stand for groups.</summary>
    /// <param name="regexp">The regexp.</param>
    /// <param name="text">The subject.</param>
    /// <param name="template">As for <see cref="Regexp.Gsub(string, string)"/>.</param>
    /// <param name="startIndex">Where the search starts, in code units. In .NET's <c>Replace</c>, the third argument is the limit.</param>
    /// <param name="options">Options for the search.</param>
    /// <param name="limit">The most replacements to make; all if it is negative.</param>
    public static string Replace(
        this Regexp regexp, string text, string template,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(
            Require.NotNull(regexp), Subject.Of(text), Template.Of(regexp, Subject.Of(template)), limit, out _, startIndex, options).Text;

    /// <summary>The same with a function of each match. A result of <see langword="null"/> leaves that match as it is.</summary>
    /// <example><c>new Regexp(@"\d+").Replace("a1", match => $"[{match}]")</c> gives <c>a[1]</c>.</example>
    public static string Replace(
        this Regexp regexp, string text, Func<MatchData, string?> evaluator,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(evaluator), limit, out _, startIndex, options).Text;

    /// <summary>The same with a function that can also stop the search.</summary>
    public static string Replace(
        this Regexp regexp, string text, MatchReplacer<MatchData, string> replacer,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(replacer), limit, out _, startIndex, options).Text;

    /// <summary>The fields of <c>Split</c>, found as they are asked for. Text before the start, in code units, is in the first.</summary>
    public static IEnumerable<string> EnumerateSplits(
        this Regexp regexp, string text, int limit = 0, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Splitter.Enumerate<char, string>(
            Require.NotNull(regexp), Subject.Of(text), limit, SpanFinder.StartAt(Subject.Of(text).View, startIndex), options);
}

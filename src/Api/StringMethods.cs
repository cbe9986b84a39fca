using RubyRegex.Api;

namespace RubyRegex;

/// <summary>More that a <see cref="Regexp"/> does with a string: Ruby's other <c>String</c> methods, and Oniguruma's searches.</summary>
/// <remarks>A negative position counts from the end. The bytes of a string are those of its UTF-8 form.</remarks>
public static class StringMethods
{
    /// <summary>Ruby's <c>=~</c>: the position in characters where the first match was begun, before any <c>\K</c>.</summary>
    public static int? MatchPosition(this Regexp regexp, string text) => Finder.AttemptPosition(Require.NotNull(regexp), Subject.Of(text));

    /// <summary>
    /// Ruby's <c>===</c>: whether there is a match. Unlike <c>IsMatch</c> it sets the last match, and takes <see langword="null"/>.
    /// </summary>
    public static bool CaseEquals(this Regexp regexp, string? text) =>
        (text is null ? default : Finder.Search(Require.NotNull(regexp), Subject.Of(text), 0)).Recorded().Exists;

    /// <summary>Ruby's <c>start_with?</c>.</summary>
    public static bool MatchesStartOf(this Regexp regexp, string text) =>
        Finder.MatchAt(Require.NotNull(regexp), Subject.Of(text), 0).RecordedUnlessNeedle(regexp).Exists;

    /// <summary>A match of the whole text, as if the pattern stood in <c>\A(?:…)\z</c>.</summary>
    public static MatchData? MatchWhole(this Regexp regexp, string text) =>
        Finder.Whole(Require.NotNull(regexp), Subject.Of(text)).Recorded().Match;

    /// <summary>The match that Ruby's <c>rindex</c> finds: the one that begins last, at or before a position in characters.</summary>
    public static MatchData? MatchLast(this Regexp regexp, string text, int position = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match;

    /// <summary>Ruby's <c>index</c>, in characters.</summary>
    public static int? Index(this Regexp regexp, string text, int position = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match?.Begin(0);

    /// <summary>Ruby's <c>rindex</c>, in characters.</summary>
    public static int? RIndex(this Regexp regexp, string text, int position = int.MaxValue) => regexp.MatchLast(text, position)?.Begin(0);

    /// <summary>Ruby's <c>byteindex</c>, in bytes.</summary>
    /// <exception cref="RegexpIndexException">The offset lies inside a character.</exception>
    public static int? ByteIndex(this Regexp regexp, string text, int offset = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <summary>Ruby's <c>byterindex</c>, in bytes.</summary>
    /// <exception cref="RegexpIndexException">The offset lies inside a character.</exception>
    public static int? ByteRIndex(this Regexp regexp, string text, int offset = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <summary>Ruby's <c>partition</c> at the first match. With none, the text comes first.</summary>
    public static (string Before, string Match, string After) Partition(this Regexp regexp, string text) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text)).RecordedUnlessNeedle(regexp).Match?.Parts ?? (text, "", "");

    /// <summary>Ruby's <c>rpartition</c> at the match that begins last. With none, the text comes last.</summary>
    public static (string Before, string Match, string After) RPartition(this Regexp regexp, string text) =>
        regexp.MatchLast(text)?.Parts ?? ("", "", text);

    /// <summary>The first match at or after an index in code units, under Oniguruma's search options.</summary>
    public static MatchData? Search(this Regexp regexp, string text, int startIndex, SearchOptions options) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text), startIndex, options).Recorded().Match;

    /// <summary>The match that begins at an index in code units, under Oniguruma's search options.</summary>
    public static MatchData? MatchAt(this Regexp regexp, string text, int index, SearchOptions options) =>
        Finder.MatchAt(Require.NotNull(regexp), Subject.Of(text), index, options).Recorded().Match;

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
        this Regexp regexp, string text, PartialMode mode = PartialMode.Soft, int startIndex = 0) =>
        PartialFinder.Find<char, MatchData>(Require.NotNull(regexp), Subject.Of(text), startIndex, mode);

    /// <summary>Searches text that may go on, from an index in code units, under search options.</summary>
    public static PartialMatch<MatchData> MatchPartial(
        this Regexp regexp, string text, PartialMode mode, int startIndex, SearchOptions options) =>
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

    /// <summary>As <c>Gsub</c> with a template, for the matches from an index in code units on.</summary>
    public static string Replace(
        this Regexp regexp, string text, string template, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Substitution.All(
            Require.NotNull(regexp), Subject.Of(text), Template.Of(regexp, Subject.Of(template)), -1, out _, startIndex, options).Text;

    /// <summary>As <c>Gsub</c> with a block that can stop it, for the matches from an index in code units on.</summary>
    public static string Replace(
        this Regexp regexp,
        string text,
        MatchReplacer<MatchData, string> replacer,
        int startIndex = 0,
        SearchOptions options = SearchOptions.None) =>
        Substitution.All(
            Require.NotNull(regexp), Subject.Of(text), Replacement.Of(replacer), -1, out _, startIndex, options).Text;

    /// <summary>The fields of <c>Split</c>, found as they are asked for. Text before the start, in code units, is in the first.</summary>
    public static IEnumerable<string> EnumerateSplits(
        this Regexp regexp, string text, int limit = 0, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Splitter.Enumerate<char, string>(
            Require.NotNull(regexp), Subject.Of(text), limit, SpanFinder.StartAt(Subject.Of(text).View, startIndex), options);
}

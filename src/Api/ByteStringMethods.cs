using RubyRegex.Api;

namespace RubyRegex;

/// <summary>All that a <see cref="Regexp"/> does with a string, for a <see cref="ByteString"/>. Code units are bytes here.</summary>
/// <remarks>
/// Each throws <see cref="RegexpEncodingException"/> where Ruby does: for a broken subject, and for encodings that clash.
/// </remarks>
public static class ByteStringMethods
{
    /// <inheritdoc cref="Regexp.Match(string, int)"/>
    public static ByteMatchData? Match(this Regexp regexp, ByteString text, int position = 0) =>
        Finder.Match(Require.NotNull(regexp), Subject.Of(text), position).Recorded().Match;

    /// <inheritdoc cref="Regexp.IsMatch(string, int)"/>
    public static bool IsMatch(this Regexp regexp, ByteString text, int position = 0) =>
        Finder.IsMatch(Require.NotNull(regexp), Subject.Of(text), position);

    /// <summary>The first match at or after an index in bytes. Anchors and look-behind still see the text before it.</summary>
    public static ByteMatchData? Search(
        this Regexp regexp, ByteString text, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text), startIndex, options).Recorded().Match;

    /// <summary>The match that begins at an index in bytes, or <see langword="null"/>.</summary>
    public static ByteMatchData? MatchAt(this Regexp regexp, ByteString text, int index, SearchOptions options = SearchOptions.None) =>
        Finder.MatchAt(Require.NotNull(regexp), Subject.Of(text), index, options).Recorded().Match;

    /// <inheritdoc cref="StringMethods.SearchBetween"/>
    public static ByteMatchData? SearchBetween(
        this Regexp regexp, ByteString text, int startIndex, int stopIndex, SearchOptions options = SearchOptions.None) =>
        Finder.Between(Require.NotNull(regexp), Subject.Of(text), startIndex, stopIndex, options).Recorded().Match;

    /// <inheritdoc cref="Regexp.Matches"/>
    public static IEnumerable<ByteMatchData> Matches(this Regexp regexp, ByteString text) =>
        MatchSequence.Of<byte, ByteMatchData>(Require.NotNull(regexp), Subject.Of(text));

    /// <inheritdoc cref="Regexp.Count(string)"/>
    public static int Count(this Regexp regexp, ByteString text) =>
        Finder.Count(Subject.Of(text).Rent(Require.NotNull(regexp)), text.Bytes);

    /// <summary>The place of every match, in bytes. Allocates nothing.</summary>
    public static MatchEnumerator<byte> EnumerateMatches(this Regexp regexp, ByteString text) =>
        new(Require.NotNull(regexp), Subject.Of(text).ProgramOf(regexp), text.Bytes);

    /// <inheritdoc cref="Regexp.Scan"/>
    public static IReadOnlyList<ByteString?[]> Scan(this Regexp regexp, ByteString text) =>
        Collector.Scan<byte, ByteString>(Require.NotNull(regexp), Subject.Of(text));

    /// <inheritdoc cref="Regexp.Split" path="/summary"/>
    public static ByteString[] Split(this Regexp regexp, ByteString text, int limit = 0) =>
        Splitter.Split<byte, ByteString>(Require.NotNull(regexp), Subject.Of(text), limit);

    /// <inheritdoc cref="Regexp.Sub(string, string)"/>
    public static ByteString Sub(this Regexp regexp, ByteString text, ByteString template) =>
        Substitution.First(Require.NotNull(regexp), Subject.Of(text), Template.Of(regexp, Subject.Of(template))).Text;

    /// <inheritdoc cref="Regexp.Sub(string, Func{MatchData, string})"/>
    public static ByteString Sub(this Regexp regexp, ByteString text, Func<ByteMatchData, ByteString?> evaluator) =>
        Substitution.First(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(evaluator)).Text;

    /// <inheritdoc cref="Regexp.Sub(string, IReadOnlyDictionary{string, string})"/>
    public static ByteString Sub(this Regexp regexp, ByteString text, IReadOnlyDictionary<ByteString, ByteString> table) =>
        Substitution.First(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(table)).Text;

    /// <inheritdoc cref="Regexp.Gsub(string, string)"/>
    public static ByteString Gsub(this Regexp regexp, ByteString text, ByteString template) => regexp.Gsub(text, template, -1, out _);

    /// <inheritdoc cref="Regexp.Gsub(string, Func{MatchData, string})"/>
    public static ByteString Gsub(this Regexp regexp, ByteString text, Func<ByteMatchData, ByteString?> evaluator) =>
        regexp.Gsub(text, evaluator, -1, out _);

    /// <inheritdoc cref="Regexp.Gsub(string, IReadOnlyDictionary{string, string})"/>
    public static ByteString Gsub(this Regexp regexp, ByteString text, IReadOnlyDictionary<ByteString, ByteString> table) =>
        regexp.Gsub(text, table, -1, out _);

    /// <inheritdoc cref="Regexp.Gsub(string, string, int, out int)"/>
    public static ByteString Gsub(this Regexp regexp, ByteString text, ByteString template, int limit, out int count) =>
        Substitution.All(
            Require.NotNull(regexp), Subject.Of(text), Template.Of(regexp, Subject.Of(template)), limit, out count).Text;

    /// <inheritdoc cref="Regexp.Gsub(string, string, int, out int)"/>
    public static ByteString Gsub(
        this Regexp regexp, ByteString text, Func<ByteMatchData, ByteString?> evaluator, int limit, out int count) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(evaluator), limit, out count).Text;

    /// <inheritdoc cref="Regexp.Gsub(string, string, int, out int)"/>
    public static ByteString Gsub(
        this Regexp regexp, ByteString text, IReadOnlyDictionary<ByteString, ByteString> table, int limit, out int count) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(table), limit, out count).Text;

    /// <inheritdoc cref="StringMethods.MatchPosition"/>
    public static int? MatchPosition(this Regexp regexp, ByteString text) =>
        Finder.AttemptPosition(Require.NotNull(regexp), Subject.Of(text));

    /// <inheritdoc cref="StringMethods.CaseEquals"/>
    public static bool CaseEquals(this Regexp regexp, ByteString? text) =>
        (text is null ? default : Finder.Search(Require.NotNull(regexp), Subject.Of(text), 0)).Recorded().Exists;

    /// <inheritdoc cref="StringMethods.MatchesStartOf"/>
    public static bool MatchesStartOf(this Regexp regexp, ByteString text) =>
        Finder.MatchAt(Require.NotNull(regexp), Subject.Of(text), 0).RecordedUnlessNeedle(regexp).Exists;

    /// <inheritdoc cref="StringMethods.MatchWhole"/>
    public static ByteMatchData? MatchWhole(this Regexp regexp, ByteString text) =>
        Finder.Whole(Require.NotNull(regexp), Subject.Of(text)).Recorded().Match;

    /// <inheritdoc cref="StringMethods.MatchLast"/>
    public static ByteMatchData? MatchLast(this Regexp regexp, ByteString text, int position = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match;

    /// <inheritdoc cref="StringMethods.Index"/>
    public static int? Index(this Regexp regexp, ByteString text, int position = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), position, Measure.Characters).RecordedUnlessNeedle(regexp).Match?.Begin(0);

    /// <inheritdoc cref="StringMethods.RIndex"/>
    public static int? RIndex(this Regexp regexp, ByteString text, int position = int.MaxValue) =>
        regexp.MatchLast(text, position)?.Begin(0);

    /// <inheritdoc cref="StringMethods.ByteIndex"/>
    public static int? ByteIndex(this Regexp regexp, ByteString text, int offset = 0) =>
        Finder.First(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <inheritdoc cref="StringMethods.ByteRIndex"/>
    public static int? ByteRIndex(this Regexp regexp, ByteString text, int offset = int.MaxValue) =>
        Finder.Last(Require.NotNull(regexp), Subject.Of(text), offset, Measure.Bytes).RecordedUnlessNeedle(regexp).Match?.ByteBegin(0);

    /// <inheritdoc cref="StringMethods.Partition"/>
    public static (ByteString Before, ByteString Match, ByteString After) Partition(this Regexp regexp, ByteString text) =>
        Partition(Require.NotNull(regexp), Require.NotNull(text), default);

    /// <inheritdoc cref="StringMethods.RPartition"/>
    public static (ByteString Before, ByteString Match, ByteString After) RPartition(this Regexp regexp, ByteString text) =>
        RPartition(Require.NotNull(regexp), Require.NotNull(text), default);

    /// <inheritdoc cref="StringMethods.MatchPartial"/>
    public static PartialMatch<ByteMatchData> MatchPartial(
        this Regexp regexp, ByteString text, PartialMode mode = PartialMode.Soft, int startIndex = 0,
        SearchOptions options = SearchOptions.None) =>
        PartialFinder.Find<byte, ByteMatchData>(Require.NotNull(regexp), Subject.Of(text), startIndex, mode, options);

    /// <inheritdoc cref="StringMethods.MatchEnds"/>
    public static int[] MatchEnds(this Regexp regexp, ByteString text, int index = 0) =>
        Finder.Ends(Require.NotNull(regexp), Subject.Of(text), index);

    /// <inheritdoc cref="StringMethods.SearchWithCalloutData"/>
    public static ByteMatchData? SearchWithCalloutData(
        this Regexp regexp,
        ByteString text,
        out CalloutData? calloutData,
        int startIndex = 0,
        SearchOptions options = SearchOptions.None) =>
        Finder.Search(Require.NotNull(regexp), Subject.Of(text), startIndex, options, out calloutData).Recorded().Match;

    /// <inheritdoc cref="StringMethods.Matches"/>
    public static IEnumerable<ByteMatchData> Matches(
        this Regexp regexp, ByteString text, int startIndex, SearchOptions options = SearchOptions.None) =>
        MatchSequence.Of<byte, ByteMatchData>(
            Require.NotNull(regexp), Subject.Of(text), SpanFinder.StartAt(Subject.Of(text).View, startIndex), options);

    /// <inheritdoc cref="StringMethods.Replace(Regexp, string, string, int, SearchOptions, int)"/>
    public static ByteString Replace(
        this Regexp regexp, ByteString text, ByteString template,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(
            Require.NotNull(regexp), Subject.Of(text), Template.Of(regexp, Subject.Of(template)), limit, out _, startIndex, options).Text;

    /// <inheritdoc cref="StringMethods.Replace(Regexp, string, Func{MatchData, string}, int, SearchOptions, int)"/>
    public static ByteString Replace(
        this Regexp regexp, ByteString text, Func<ByteMatchData, ByteString?> evaluator,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(evaluator), limit, out _, startIndex, options).Text;

    /// <inheritdoc cref="StringMethods.Replace(Regexp, string, MatchReplacer{MatchData, string}, int, SearchOptions, int)"/>
    public static ByteString Replace(
        this Regexp regexp, ByteString text, MatchReplacer<ByteMatchData, ByteString> replacer,
        int startIndex = 0, SearchOptions options = SearchOptions.None, int limit = -1) =>
        Substitution.All(Require.NotNull(regexp), Subject.Of(text), Replacement.Of(replacer), limit, out _, startIndex, options).Text;

    /// <inheritdoc cref="StringMethods.EnumerateSplits"/>
    public static IEnumerable<ByteString> EnumerateSplits(
        this Regexp regexp, ByteString text, int limit = 0, int startIndex = 0, SearchOptions options = SearchOptions.None) =>
        Splitter.Enumerate<byte, ByteString>(
            Require.NotNull(regexp), Subject.Of(text), limit, SpanFinder.StartAt(Subject.Of(text).View, startIndex), options);

    internal static (ByteString, ByteString, ByteString) Partition(Regexp regexp, ByteString text, Outlet outlet) =>
        PartsOf(Finder.Search(regexp, Subject.Of(text)).RecordedUnlessNeedle(regexp, outlet).Match)
            ?? (text.Slice(0, text.Length), text.Slice(0, 0), text.Slice(0, 0));

    internal static (ByteString, ByteString, ByteString) RPartition(Regexp regexp, ByteString text, Outlet outlet) =>
        PartsOf(Finder.Last(regexp, Subject.Of(text), int.MaxValue, Measure.Characters).RecordedUnlessNeedle(regexp, outlet).Match)
            ?? (text.Slice(0, 0), text.Slice(0, 0), text.Slice(0, text.Length));

    /// <summary>Ruby gives a needle back as it came, in its own encoding.</summary>
    private static (ByteString, ByteString, ByteString)? PartsOf(ByteMatchData? match) =>
        match is null ? null : (match.PreMatch, match.Regexp.Needle?.Bytes ?? match.Value, match.PostMatch);
}

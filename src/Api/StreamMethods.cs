using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Searches of text that is read as the search goes, and is never held whole.</summary>
/// <remarks>
/// The matches are those of the whole text, however the reads cut it. Each is reported as soon as no more text could change it. An
/// invalid byte or a lone surrogate is one character. A timeout applies to each search between two reads. The source is left open.
/// When a pending match and its look-behind fill the buffer limit, in code units, a <see cref="RegexpLimitException"/> is thrown.
/// </remarks>
public static class StreamMethods
{
    /// <summary>The code units that a search may hold, unless it is given another limit: 16 Mi.</summary>
    internal const int DefaultBufferLimit = 16 << 20;

    /// <summary>The matches in a reader's text. For cancellation, search with <see cref="Regexp.WithLimits"/>.</summary>
    public static IEnumerable<StreamMatch<string>> Matches(this Regexp regexp, TextReader reader, int bufferLimit = DefaultBufferLimit) =>
        StreamMatches.In(RulesOf(regexp), reader, bufferLimit);

    /// <summary>The matches in a stream's bytes, which are matched in their own encoding.</summary>
    /// <exception cref="RegexpEncodingException">Ruby would not match the regexp against text in that encoding.</exception>
    public static IEnumerable<StreamMatch<ByteString>> Matches(
        this Regexp regexp, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit) =>
        StreamMatches.In(RulesOf(regexp), stream, encoding, bufferLimit);

    /// <summary>The matches in a reader's text, read asynchronously.</summary>
    public static AsyncStreamMatches<string> MatchesAsync(
        this Regexp regexp, TextReader reader, int bufferLimit = DefaultBufferLimit, CancellationToken cancellationToken = default) =>
        StreamMatches.AsyncIn(RulesOf(regexp), reader, bufferLimit, cancellationToken);

    /// <summary>The matches in a stream's bytes, read asynchronously and matched in their own encoding.</summary>
    /// <exception cref="RegexpEncodingException">Ruby would not match the regexp against text in that encoding.</exception>
    public static AsyncStreamMatches<ByteString> MatchesAsync(
        this Regexp regexp, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit,
        CancellationToken cancellationToken = default) =>
        StreamMatches.AsyncIn(RulesOf(regexp), stream, encoding, bufferLimit, cancellationToken);

    /// <summary>Every match of every rule in a reader's text, in the order of <see cref="RegexpSet.EnumerateMatches(string)"/>.</summary>
    public static IEnumerable<StreamMatch<string>> Matches(this RegexpSet set, TextReader reader, int bufferLimit = DefaultBufferLimit) =>
        StreamMatches.In(Require.NotNull(set).Scans, reader, bufferLimit);

    /// <summary>The same in a stream's bytes. Only UTF-8 is read once for all the rules.</summary>
    public static IEnumerable<StreamMatch<ByteString>> Matches(
        this RegexpSet set, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit) =>
        StreamMatches.In(Require.NotNull(set).Scans, stream, encoding, bufferLimit);

    /// <summary>Every match of every rule in a reader's text, read asynchronously.</summary>
    public static AsyncStreamMatches<string> MatchesAsync(
        this RegexpSet set, TextReader reader, int bufferLimit = DefaultBufferLimit, CancellationToken cancellationToken = default) =>
        StreamMatches.AsyncIn(Require.NotNull(set).Scans, reader, bufferLimit, cancellationToken);

    /// <summary>Every match of every rule in a stream's bytes, read asynchronously.</summary>
    public static AsyncStreamMatches<ByteString> MatchesAsync(
        this RegexpSet set, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit,
        CancellationToken cancellationToken = default) =>
        StreamMatches.AsyncIn(Require.NotNull(set).Scans, stream, encoding, bufferLimit, cancellationToken);

    /// <summary>Copies UTF-8 from one stream to another, with a template in the place of each match, as <c>Gsub</c> would.</summary>
    /// <remarks>
    /// Text is written as soon as no match can hold it, and the destination is flushed at the end. A timeout covers all the searching,
    /// but not the waits for the streams. A template with <c>\`</c> or <c>\'</c> needs the whole text, within the buffer limit.
    /// </remarks>
    /// <returns>How many matches were replaced.</returns>
    public static Task<long> ReplaceAsync(
        this Regexp regexp, Stream source, string template, Stream destination, int bufferLimit = DefaultBufferLimit,
        CancellationToken cancellationToken = default) =>
        StreamReplacement.Run(RulesOf(regexp), source, template, destination, bufferLimit, cancellationToken);

    /// <summary>The same for all the rules of a set. Matches that overlap are replaced as one, as in the set's <c>Replace</c>.</summary>
    /// <returns>How many replacements were made.</returns>
    public static Task<long> ReplaceAsync(
        this RegexpSet set, Stream source, string template, Stream destination, int bufferLimit = DefaultBufferLimit,
        CancellationToken cancellationToken = default) =>
        StreamReplacement.Run(Require.NotNull(set).Scans, source, template, destination, bufferLimit, cancellationToken);

    private static RuleScans RulesOf(Regexp regexp) => RuleScans.Of(Require.NotNull(regexp));
}

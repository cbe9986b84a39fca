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
    public const int DefaultBufferLimit = 16 << 20;

    /// <summary>The matches in a reader's text. For cancellation, search with <see cref="Regexp.WithLimits"/>.</summary>
    public static IEnumerable<StreamMatch<string>> Matches(this Regexp regexp, TextReader reader, int bufferLimit = DefaultBufferLimit)
    {
        Check(regexp, reader, nameof(reader), bufferLimit);
        return Enumerate<char, string>(regexp, null, bufferLimit, reader.Read);
    }

    /// <summary>The matches in a stream's bytes, which are matched in their own encoding.</summary>
    /// <exception cref="RegexpEncodingException">Ruby would not match the regexp against text in that encoding.</exception>
    public static IEnumerable<StreamMatch<ByteString>> Matches(
        this Regexp regexp, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit)
    {
        Check(regexp, stream, nameof(stream), bufferLimit);
        return Enumerate<byte, ByteString>(regexp, Require.NotNull(encoding), bufferLimit, stream.Read);
    }

    /// <summary>The matches in a reader's text, read asynchronously.</summary>
    public static AsyncStreamMatches<string> MatchesAsync(
        this Regexp regexp, TextReader reader, int bufferLimit = DefaultBufferLimit, CancellationToken cancellationToken = default)
    {
        Check(regexp, reader, nameof(reader), bufferLimit);
        return Start<char, string>(regexp, null, bufferLimit, (space, token) => Reads.From(reader, space, token), cancellationToken);
    }

    /// <summary>The matches in a stream's bytes, read asynchronously and matched in their own encoding.</summary>
    /// <exception cref="RegexpEncodingException">Ruby would not match the regexp against text in that encoding.</exception>
    public static AsyncStreamMatches<ByteString> MatchesAsync(
        this Regexp regexp, Stream stream, RubyEncoding encoding, int bufferLimit = DefaultBufferLimit,
        CancellationToken cancellationToken = default)
    {
        Check(regexp, stream, nameof(stream), bufferLimit);
        return Start<byte, ByteString>(
            regexp, Require.NotNull(encoding), bufferLimit, (space, token) => Reads.From(stream, space, token), cancellationToken);
    }

    private static void Check(Regexp regexp, object source, string sourceName, int bufferLimit)
    {
        Require.NotNull(regexp);
        Require.NotNull(source, sourceName);
        Require.Positive(bufferLimit, nameof(bufferLimit));
    }

    private static IEnumerable<StreamMatch<TText>> Enumerate<TUnit, TText>(
        Regexp regexp, RubyEncoding? encoding, int bufferLimit, Func<TUnit[], int, int, int> read)
        where TText : class
    {
        var search = new StreamSearch<TUnit, TText>(regexp, encoding, bufferLimit);
        CancellationToken cancellation = regexp.Cancellation;
        while (!search.HasEnded)
        {
            cancellation.ThrowIfCancellationRequested();
            ArraySegment<TUnit> space = search.Space();
            search.Commit(read(space.Array!, space.Offset, space.Count));
            while (search.Next(cancellation) is { } match)
            {
                yield return match;
            }
        }
    }

    private static AsyncStreamMatches<TText> Start<TUnit, TText>(
        Regexp regexp, RubyEncoding? encoding, int bufferLimit, Func<ArraySegment<TUnit>, CancellationToken, Task<int>> read,
        CancellationToken given)
        where TText : class
    {
        return new(enumeration =>
        {
            StreamSearch<TUnit, TText>? search = null;
            return new(token => NextAsync(search ??= New(token), token), [regexp.Cancellation, given, enumeration]);
        });

        StreamSearch<TUnit, TText> New(CancellationToken token) => new(regexp.WithLimits(cancellationToken: token), encoding, bufferLimit);

        async Task<StreamMatch<TText>?> NextAsync(StreamSearch<TUnit, TText> search, CancellationToken token)
        {
            StreamMatch<TText>? match;
            while ((match = search.Next(token)) is null && !search.HasEnded)
            {
                token.ThrowIfCancellationRequested();
                search.Commit(await read(search.Space(), token).ConfigureAwait(false));
            }

            return match;
        }
    }
}

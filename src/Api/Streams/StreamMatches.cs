using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>The loops that read a stream and hand out its matches.</summary>
internal static class StreamMatches
{
    public static IEnumerable<StreamMatch<string>> In(RuleScans rules, TextReader reader, int bufferLimit) =>
        Enumerate<char, string>(rules, null, Checked(bufferLimit), Require.NotNull(reader).Read);

    public static IEnumerable<StreamMatch<ByteString>> In(RuleScans rules, Stream stream, RubyEncoding encoding, int bufferLimit) =>
        Enumerate<byte, ByteString>(rules, Require.NotNull(encoding), Checked(bufferLimit), Require.NotNull(stream).Read);

    public static AsyncStreamMatches<string> AsyncIn(RuleScans rules, TextReader reader, int bufferLimit, CancellationToken cancellation)
    {
        Require.NotNull(reader);
        return Start<char, string>(rules, null, Checked(bufferLimit), (space, token) => Transfers.Read(reader, space, token), cancellation);
    }

    public static AsyncStreamMatches<ByteString> AsyncIn(
        RuleScans rules, Stream stream, RubyEncoding encoding, int bufferLimit, CancellationToken cancellation)
    {
        Require.NotNull(stream);
        return Start<byte, ByteString>(
            rules, Require.NotNull(encoding), Checked(bufferLimit), (space, token) => Transfers.Read(stream, space, token), cancellation);
    }

    public static int Checked(int bufferLimit) => (int)Require.Positive(bufferLimit, nameof(bufferLimit))!;

    private static StreamSearch<TUnit> NewSearch<TUnit>(
        RuleScans rules, RubyEncoding? encoding, int bufferLimit, CancellationToken token) =>
        new(rules, new(encoding, bufferLimit, countsPositions: true), Wanted.Groups, rules.Limits.Start(token));

    private static IEnumerable<StreamMatch<TText>> Enumerate<TUnit, TText>(
        RuleScans rules, RubyEncoding? encoding, int bufferLimit, Func<TUnit[], int, int, int> read)
        where TText : class
    {
        StreamSearch<TUnit> search = NewSearch<TUnit>(rules, encoding, bufferLimit, default);
        while (!search.HasEnded)
        {
            ArraySegment<TUnit> space = search.Space();
            search.Commit(read(space.Array!, space.Offset, space.Count));
            while (search.Next<TText>(default) is { } match)
            {
                yield return match;
            }
        }
    }

    private static AsyncStreamMatches<TText> Start<TUnit, TText>(
        RuleScans rules, RubyEncoding? encoding, int bufferLimit, Func<ArraySegment<TUnit>, CancellationToken, Task<int>> read,
        CancellationToken given)
        where TText : class
    {
        return new(enumeration =>
        {
            StreamSearch<TUnit>? search = null;
            return new(
                token => NextAsync(search ??= NewSearch<TUnit>(rules, encoding, bufferLimit, token), token),
                [.. rules.Limits.Tokens, given, enumeration]);
        });

        async Task<StreamMatch<TText>?> NextAsync(StreamSearch<TUnit> search, CancellationToken token)
        {
            StreamMatch<TText>? match;
            while ((match = search.Next<TText>(token)) is null && !search.HasEnded)
            {
                token.ThrowIfCancellationRequested();
                search.Commit(await read(search.Space(), token).ConfigureAwait(false));
            }

            return match;
        }
    }
}

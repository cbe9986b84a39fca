namespace RubyRegex;

/// <summary>The matches in a stream, for one <see langword="await"/> <see langword="foreach"/>.</summary>
/// <remarks>It is an <c>IAsyncEnumerable</c> wherever the runtime has that interface. It holds nothing that needs disposing.</remarks>
/// <typeparam name="TText"><see cref="string"/> or <see cref="ByteString"/>.</typeparam>
public sealed class AsyncStreamMatches<TText>
#if NET
    : IAsyncEnumerable<StreamMatch<TText>>
#endif
    where TText : class
{
    private readonly Func<CancellationToken, Enumerator> _start;
    private readonly CancellationToken _cancellation;

    internal AsyncStreamMatches(Func<CancellationToken, Enumerator> start, CancellationToken cancellation)
    {
        _start = start;
        _cancellation = cancellation;
    }

    /// <summary>Begins reading where the source now stands, under the token that the search was given.</summary>
    public AsyncStreamMatches<TText>.Enumerator GetAsyncEnumerator() => _start(_cancellation);

#if NET
    async IAsyncEnumerator<StreamMatch<TText>> IAsyncEnumerable<StreamMatch<TText>>.GetAsyncEnumerator(CancellationToken cancellationToken)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(_cancellation, cancellationToken);
        Enumerator matches = _start(either.Token);
        while (await matches.MoveNextAsync().ConfigureAwait(false))
        {
            yield return matches.Current;
        }
    }
#endif

    /// <summary>Steps through the matches.</summary>
    public sealed class Enumerator
    {
        private readonly Func<StreamMatch<TText>?> _next;
        private readonly Func<Task<bool>> _read;

        /// <param name="next">The next match that the text read so far decides.</param>
        /// <param name="read">Reads more, and tells whether there was anything left to try.</param>
        internal Enumerator(Func<StreamMatch<TText>?> next, Func<Task<bool>> read)
        {
            _next = next;
            _read = read;
        }

        /// <summary>The current match.</summary>
        public StreamMatch<TText> Current { get; private set; } = null!;

        /// <summary>Reads until the next match is certain, or the stream ends.</summary>
        public async Task<bool> MoveNextAsync()
        {
            do
            {
                if (_next() is { } match)
                {
                    Current = match;
                    return true;
                }
            }
            while (await _read().ConfigureAwait(false));

            return false;
        }
    }
}

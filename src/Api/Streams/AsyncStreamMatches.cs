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

    /// <param name="start">Makes an enumerator, given the token of the enumeration.</param>
    internal AsyncStreamMatches(Func<CancellationToken, Enumerator> start) => _start = start;

    /// <summary>Begins reading where the source now stands, under the tokens that the search and its regexp were given.</summary>
    public AsyncStreamMatches<TText>.Enumerator GetAsyncEnumerator() => _start(CancellationToken.None);

#if NET
    async IAsyncEnumerator<StreamMatch<TText>> IAsyncEnumerable<StreamMatch<TText>>.GetAsyncEnumerator(CancellationToken cancellationToken)
    {
        Enumerator matches = _start(cancellationToken);
        while (await matches.MoveNextAsync().ConfigureAwait(false))
        {
            yield return matches.Current;
        }
    }
#endif

    /// <summary>Steps through the matches.</summary>
    public sealed class Enumerator
    {
        private readonly Func<CancellationToken, Task<StreamMatch<TText>?>> _next;
        private readonly CancellationToken[] _tokens;

        /// <param name="next">Reads up to the next match, or to the end.</param>
        /// <param name="tokens">Any of these cancels.</param>
        internal Enumerator(Func<CancellationToken, Task<StreamMatch<TText>?>> next, CancellationToken[] tokens)
        {
            _next = next;
            _tokens = [.. tokens.Where(static token => token.CanBeCanceled).Distinct()];
        }

        /// <summary>The current match.</summary>
        public StreamMatch<TText> Current { get; private set; } = null!;

        /// <summary>Reads until the next match is certain, or the stream ends.</summary>
        public async Task<bool> MoveNextAsync()
        {
            // Linked for one step only, since nothing tells when an enumeration is given up.
            using CancellationTokenSource? any = _tokens.Length > 1 ? CancellationTokenSource.CreateLinkedTokenSource(_tokens) : null;
            try
            {
                StreamMatch<TText>? match = await _next(any?.Token ?? _tokens.FirstOrDefault()).ConfigureAwait(false);
                Current = match ?? Current;
                return match is not null;
            }
            catch (OperationCanceledException)
            {
                // The exception should name the caller's own token.
                Array.ForEach(_tokens, static token => token.ThrowIfCancellationRequested());
                throw;
            }
        }
    }
}

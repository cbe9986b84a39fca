using System.Buffers;
using System.Text;

namespace RubyRegex.Api;

/// <summary>The loop that copies one stream of UTF-8 to another, and replaces its matches on the way.</summary>
internal sealed class StreamReplacement : IBufferWriter<byte>
{
    // The output is written when this much has gathered, and before each read.
    private const int Enough = 64 << 10;

    // From this length on, text with no match is worth a write of its own, which saves copying it.
    private const int LongRest = 8 << 10;

    private byte[] _output = [];
    private int _length;

    public static Task<long> Run(
        RuleScans rules, Stream source, string template, Stream destination, int bufferLimit, CancellationToken cancellation) =>
        new StreamReplacement().Run(
            rules, Require.NotNull(source), Encoding.UTF8.GetBytes(Require.NotNull(template)), Require.NotNull(destination),
            StreamMatches.Checked(bufferLimit), cancellation);

    public void Advance(int count) => _length += count;

    public Span<byte> GetSpan(int sizeHint) => GetMemory(sizeHint).Span;

    public Memory<byte> GetMemory(int sizeHint)
    {
        if (_output.Length - _length < (sizeHint = Math.Max(1, sizeHint)))
        {
            Array.Resize(ref _output, checked(2 * (_length + sizeHint)));
        }

        return _output.AsMemory(_length);
    }

    private async Task<long> Run(
        RuleScans rules, Stream source, byte[] template, Stream destination, int bufferLimit, CancellationToken cancellation)
    {
        CancellationToken[] tokens = [cancellation, .. rules.Limits.Tokens];
        using CancellationTokenSource? any = tokens.Length > 1 ? CancellationTokenSource.CreateLinkedTokenSource(tokens) : null;
        CancellationToken token = any?.Token ?? cancellation;
        var clock = new SearchClock(rules.Limits.Start(cancellation));
        var search = new StreamSearch<byte>(
            rules, new(RubyEncoding.Utf8, bufferLimit, countsPositions: false), Rewriting<byte>.WantedFor(rules.Regexps, template),
            clock.Resume());
        bool needsAll = rules.Regexps is [var first, ..] && Template.Of<byte>(first, template)?.ReadsWholeText == true;
        clock.Stop();
        long count = 0;
        try
        {
            while (!search.HasEnded)
            {
                search.Commit(await Transfers.Read(source, search.Space(), token).ConfigureAwait(false));
                for (bool hasMore = search.HasEnded || !needsAll; hasMore; _length = 0)
                {
                    hasMore = search.Replace(template, this, Enough, clock.Resume(), ref count);
                    clock.Stop();
                    ArraySegment<byte> rest = hasMore ? default : search.TakeUnmatched();
                    if (rest.Count < LongRest)
                    {
                        this.Write(rest);
                        rest = default;
                    }

                    await Transfers.Write(destination, new(_output, 0, _length), token).ConfigureAwait(false);
                    await Transfers.Write(destination, rest, token).ConfigureAwait(false);
                }

                search.Release();
            }

            await destination.FlushAsync(token).ConfigureAwait(false);
            return count;
        }
        catch (OperationCanceledException)
        {
            // The exception should name the caller's own token.
            Array.ForEach(tokens, static each => each.ThrowIfCancellationRequested());
            throw;
        }
        finally
        {
            search.Release();
        }
    }
}

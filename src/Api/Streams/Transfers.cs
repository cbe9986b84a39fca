namespace RubyRegex.Api;

/// <summary>Asynchronous reads and writes that end on cancellation, even where a stream ignores its token and goes on.</summary>
internal static class Transfers
{
#if NET
    public static Task<int> Read(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        reader.ReadAsync(space.AsMemory(), cancellation).AsTask().WaitAsync(cancellation);

    public static Task<int> Read(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        stream.ReadAsync(space.AsMemory(), cancellation).AsTask().WaitAsync(cancellation);

    public static Task Write(Stream stream, ArraySegment<byte> bytes, CancellationToken cancellation) =>
        bytes.Count == 0 ? Task.CompletedTask : stream.WriteAsync(bytes.AsMemory(), cancellation).AsTask().WaitAsync(cancellation);
#else
    public static Task<int> Read(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        WaitAsync(reader.ReadAsync(space.Array, space.Offset, space.Count), cancellation);

    public static Task<int> Read(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        WaitAsync(stream.ReadAsync(space.Array, space.Offset, space.Count, cancellation), cancellation);

    public static Task Write(Stream stream, ArraySegment<byte> bytes, CancellationToken cancellation)
    {
        return bytes.Count == 0 ? Task.CompletedTask : WaitAsync(WriteAsync(), cancellation);

        async Task<int> WriteAsync()
        {
            await stream.WriteAsync(bytes.Array, bytes.Offset, bytes.Count, cancellation).ConfigureAwait(false);
            return bytes.Count;
        }
    }

    // A continuation is cancelled at once, whatever becomes of its task.
    private static Task<int> WaitAsync(Task<int> read, CancellationToken cancellation) => read.IsCompleted || !cancellation.CanBeCanceled
        ? read
        : read.ContinueWith(static done => done, cancellation, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default)
            .Unwrap();
#endif
}

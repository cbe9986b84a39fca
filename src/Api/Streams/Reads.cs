namespace RubyRegex.Api;

/// <summary>Asynchronous reads that end on cancellation, even where the source ignores its token and the read itself goes on.</summary>
internal static class Reads
{
#if NET
    public static Task<int> From(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        reader.ReadAsync(space.AsMemory(), cancellation).AsTask().WaitAsync(cancellation);

    public static Task<int> From(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        stream.ReadAsync(space.AsMemory(), cancellation).AsTask().WaitAsync(cancellation);
#else
    public static Task<int> From(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        WaitAsync(reader.ReadAsync(space.Array, space.Offset, space.Count), cancellation);

    public static Task<int> From(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        WaitAsync(stream.ReadAsync(space.Array, space.Offset, space.Count, cancellation), cancellation);

    // A continuation is cancelled at once, whatever becomes of its task.
    private static Task<int> WaitAsync(Task<int> read, CancellationToken cancellation) => read.IsCompleted || !cancellation.CanBeCanceled
        ? read
        : read.ContinueWith(static done => done, cancellation, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default)
            .Unwrap();
#endif
}

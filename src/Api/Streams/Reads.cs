namespace RubyRegex.Api;

/// <summary>Asynchronous reads. On netstandard2.0 a reader cannot be cancelled during a read, only between reads.</summary>
internal static class Reads
{
#if NET
    public static Task<int> From(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        reader.ReadAsync(space.AsMemory(), cancellation).AsTask();

    public static Task<int> From(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        stream.ReadAsync(space.AsMemory(), cancellation).AsTask();
#else
    public static Task<int> From(TextReader reader, ArraySegment<char> space, CancellationToken cancellation) =>
        cancellation.IsCancellationRequested
            ? Task.FromCanceled<int>(cancellation)
            : reader.ReadAsync(space.Array, space.Offset, space.Count);

    public static Task<int> From(Stream stream, ArraySegment<byte> space, CancellationToken cancellation) =>
        stream.ReadAsync(space.Array, space.Offset, space.Count, cancellation);
#endif
}

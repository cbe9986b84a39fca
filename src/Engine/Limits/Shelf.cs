namespace RubyRegex.Engine.Limits;

/// <summary>Keeps what can be made again until the next full collection, so that an idle regexp shrinks.</summary>
/// <remarks>
/// A plain weak reference would lose a young object at the next minor collection. The shelf is itself held weakly, but it is large
/// enough for the large object heap, which only a full collection sweeps.
/// </remarks>
internal static class Shelf
{
    private const int LargeObjectBytes = 85_000;

    private static readonly WeakReference<object?[]?> Current = new(null);

    public static WeakReference<T> Keep<T>(T item)
        where T : class
    {
        lock (Current)
        {
            if (!Current.TryGetTarget(out object?[]? shelf))
            {
                Current.SetTarget(shelf = new object?[LargeObjectBytes / IntPtr.Size]);
            }

            ((List<object>)(shelf![0] ??= new List<object>())).Add(item);
        }

        return new(item);
    }
}

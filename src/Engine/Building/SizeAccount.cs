namespace RubyRegex.Engine.Building;

/// <summary>The bytes of all the parts that one regexp keeps. No refusal depends on them. Thread-safe.</summary>
internal sealed class SizeAccount(long limit)
{
    // Room for all that Prepare builds, which is a program with groups and one without, for chars and for UTF-8.
    private const int KeptLimits = 4;

    private long _bytes;

    public long Limit { get; } = Math.Min(limit, long.MaxValue / (2 * KeptLimits));

    public long Bytes => Volatile.Read(ref _bytes);

    /// <summary>Whether some part has found no room.</summary>
    public bool HasOverflowed { get; private set; }

    /// <summary>What a part that only adds speed may take. Such parts leave half of the room to the others.</summary>
    public long Spare => Math.Min(Limit, (KeptLimits / 2 * Limit) - Bytes);

    public bool TryKeep(long bytes)
    {
        if (Interlocked.Add(ref _bytes, bytes) <= KeptLimits * Limit)
        {
            return true;
        }

        Interlocked.Add(ref _bytes, -bytes);
        HasOverflowed = true;
        return false;
    }
}

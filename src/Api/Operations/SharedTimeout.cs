namespace RubyRegex.Api;

/// <summary>A default timeout that can change while the regexps that follow it are in use. Thread-safe.</summary>
internal sealed class SharedTimeout
{
    // Zero when there is none.
    private long _ticks;

    public TimeSpan? Value
    {
        get => Volatile.Read(ref _ticks) is > 0 and long ticks ? new(ticks) : null;
        set => Volatile.Write(ref _ticks, Math.Max(value?.Ticks ?? 0, 0));
    }
}

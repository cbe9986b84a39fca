using RubyRegex.Engine.Limits;
using RubyRegex.Text;

namespace RubyRegex.Engine.Building;

/// <summary>One stage in the building of a regexp, made by the first call that needs it, on that call's thread.</summary>
/// <remarks>
/// Thread-safe: a call that comes second waits, by its own clock. A build that runs out of time is dropped, and the next call begins it
/// again. A part for which the regexp has no room left lasts until the next full collection.
/// </remarks>
/// <param name="account">The regexp's.</param>
/// <param name="allowance">What the stages before this one have left of the size limit.</param>
/// <param name="make">Builds it, with no other effect.</param>
internal sealed class Part<T>(SizeAccount account, long allowance, Func<T> make)
    where T : class?
{
    private readonly object _building = new();

    private volatile bool _isKept;
    private T _value = null!;
    private WeakReference<object>? _shelved;
    private bool _isTooLarge;

    // The most time that has proved too little, for a call that could go on without the part.
    private double _secondsTried;

    public bool IsBuilt => _isKept;

    /// <exception cref="RegexpLimitException">The part does not fit the size limit.</exception>
    public T Value => _isKept ? _value : Build(BuildScope.Deadline);

    /// <summary>
    /// For a part that only adds speed: null if it does not fit, or needs more than half of the time that the call has left.
    /// </summary>
    /// <param name="leastSeconds">How long the longest step of its build may take, which nothing can interrupt.</param>
    public T? IfAffordable(double leastSeconds = 0)
    {
        Deadline deadline = BuildScope.Deadline;
        double seconds = deadline.SecondsLeft / 2;
        if (_isKept || _isTooLarge || seconds <= Math.Max(leastSeconds, 2 * _secondsTried))
        {
            return _value;
        }

        try
        {
            return Build(deadline.Timestamp == 0
                ? deadline
                : deadline with { Timestamp = Deadline.After(TimeSpan.FromSeconds(seconds), default).Timestamp });
        }
        catch (Exception error) when (error is RegexpLimitException or RegexpTimeoutException)
        {
            _secondsTried = error is RegexpTimeoutException ? seconds : _secondsTried;
            return null;
        }
    }

    private T Build(in Deadline deadline)
    {
        using var turn = new BuildTurn(_building, in deadline);
        var meter = new TimedMeter(deadline, allowance);
        try
        {
            return _isKept ? _value
                : _shelved is not null && _shelved.TryGetTarget(out object? shelved) ? (T)shelved
                : _isTooLarge ? throw new BuildTooLargeException()
                : Keep(meter.Run(make), meter.Bytes);
        }
        catch (BuildTooLargeException)
        {
            _isTooLarge = true;
            throw new RegexpLimitException(RegexpLimit.SizeLimit, account.Limit);
        }
        catch (OutOfMemoryException)
        {
            // The heap is smaller than the limit. That may pass, so a later call tries again.
            throw new RegexpLimitException(RegexpLimit.SizeLimit, meter.Bytes);
        }
    }

    private T Keep(T value, long bytes)
    {
        if (value is null || account.TryKeep(bytes))
        {
            (_value, _isKept) = (value, true);
        }
        else
        {
            _shelved = Shelf.Keep<object>(value);
        }

        return value;
    }
}

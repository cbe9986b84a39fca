using System.Diagnostics;

namespace RubyRegex.Engine.Limits;

/// <summary>When a call must end: at a time, on cancellation, or by default never.</summary>
/// <param name="Timestamp">In <see cref="Stopwatch"/> ticks; 0 for no time.</param>
/// <param name="Timeout">What the call was allowed, for the exception.</param>
/// <param name="Cancellation">The call's token.</param>
internal readonly record struct Deadline(long Timestamp, TimeSpan Timeout, CancellationToken Cancellation)
{
    public bool IsNever => Timestamp == 0 && !Cancellation.CanBeCanceled;

    /// <summary>For a wait, rounded up; -1 when there is no time.</summary>
    public int MillisecondsLeft => Timestamp == 0
        ? -1
        : (int)Math.Min(1 + (Math.Max(Timestamp - Stopwatch.GetTimestamp(), 0) * 1000.0 / Stopwatch.Frequency), int.MaxValue);

    /// <summary>The deadline of a call that begins now. A timeout that is not positive is none.</summary>
    public static Deadline After(TimeSpan timeout, CancellationToken cancellation) => new(
        timeout.Ticks > 0 ? Stopwatch.GetTimestamp() + (long)Math.Min(timeout.TotalSeconds * Stopwatch.Frequency, long.MaxValue / 2) : 0,
        timeout,
        cancellation);

    /// <summary>Throws if the time is up or the call was cancelled.</summary>
    public void Check()
    {
        Cancellation.ThrowIfCancellationRequested();
        if (Timestamp != 0 && Stopwatch.GetTimestamp() > Timestamp)
        {
            throw new RegexpTimeoutException(Timeout);
        }
    }
}

using System.Diagnostics;

namespace RubyRegex.Engine.Limits;

/// <summary>When a call must end: at a time, on cancellation, or by default never.</summary>
/// <param name="Timestamp">In <see cref="Stopwatch"/> ticks; 0 for no time.</param>
/// <param name="Timeout">What the call was allowed, for the exception.</param>
/// <param name="Cancellation">The call's token.</param>
/// <param name="OtherTokens">In a call of a set, those of all its regexps.</param>
internal readonly record struct Deadline(
    long Timestamp, TimeSpan Timeout, CancellationToken Cancellation, CancellationToken[]? OtherTokens = null)
{
    public bool IsNever => Timestamp == 0 && !Cancellation.CanBeCanceled && OtherTokens is null;

    public bool IsPast => Timestamp != 0 && Stopwatch.GetTimestamp() > Timestamp;

    public double SecondsLeft => Timestamp == 0 ? double.MaxValue : (Timestamp - Stopwatch.GetTimestamp()) / (double)Stopwatch.Frequency;

    /// <summary>The deadline of a call that begins now. A timeout that is not positive is none.</summary>
    public static Deadline After(TimeSpan timeout, CancellationToken cancellation) => new(
        timeout.Ticks > 0 ? Stopwatch.GetTimestamp() + (long)Math.Min(timeout.TotalSeconds * Stopwatch.Frequency, long.MaxValue / 2) : 0,
        timeout,
        cancellation);

    /// <summary>This deadline, for a call that is part of a set's.</summary>
    /// <remarks>The set's tokens include this one's.</remarks>
    public Deadline Within(in Deadline outer) => outer.Timestamp == 0 || (Timestamp != 0 && Timestamp < outer.Timestamp)
        ? outer with { Timestamp = Timestamp, Timeout = Timeout }
        : outer;

    /// <summary>Throws if the time is up or the call was cancelled.</summary>
    public void Check(bool isBuilding = false)
    {
        CheckTokens();
        CheckClock(isBuilding);
    }

    public void CheckClock(bool isBuilding = false)
    {
        if (IsPast)
        {
            throw new RegexpTimeoutException(Timeout, isBuilding);
        }
    }

    public void CheckTokens()
    {
        Cancellation.ThrowIfCancellationRequested();
        for (int i = 0; i < OtherTokens?.Length; i++)
        {
            OtherTokens[i].ThrowIfCancellationRequested();
        }
    }
}

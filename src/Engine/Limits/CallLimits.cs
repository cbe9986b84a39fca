namespace RubyRegex.Engine.Limits;

/// <summary>The limits of one call, with every default filled in.</summary>
/// <param name="Timeout">For the whole call; zero or negative for none.</param>
/// <param name="MatchLimit">Backtracks in each search; <see cref="long.MaxValue"/> for no limit.</param>
/// <param name="StackLimit">Bytes of stack and remembered states.</param>
/// <param name="Cancellation">Checked as often as the timeout.</param>
internal readonly record struct CallLimits(TimeSpan Timeout, long MatchLimit, long StackLimit, CancellationToken Cancellation)
{
    /// <summary>Enough for <c>(a|b)*c</c> over 10 MB, which keeps up to three frames a character.</summary>
    public const long DefaultStackLimit = 512L << 20;

    public static CallLimits Default => new(TimeSpan.Zero, long.MaxValue, DefaultStackLimit, CancellationToken.None);

    /// <summary>The call's deadline: counted from now, unless the call has been started already.</summary>
    public Deadline Deadline => EndsAt != 0 ? new(EndsAt, Timeout, Cancellation) : Deadline.After(Timeout, Cancellation);

    private long EndsAt { get; init; }

    /// <summary>Starts the clock, for a call that has work to do before it rents a searcher.</summary>
    public CallLimits Started() => Timeout.Ticks > 0 ? this with { EndsAt = Deadline.Timestamp } : this;

    /// <summary>Starts the clock, for a call that is part of a larger one with a deadline of its own.</summary>
    public CallLimits Within(in Deadline outer)
    {
        CallLimits own = Started();
        bool endsFirst = outer.Timestamp == 0 || (own.EndsAt != 0 && own.EndsAt < outer.Timestamp);
        return endsFirst ? own : this with { Timeout = outer.Timeout, EndsAt = outer.Timestamp };
    }
}

using RubyRegex.Engine.Limits;

namespace RubyRegex.Api;

/// <summary>What may differ between regexps that share one pattern: the limits of a call, and the state for its callouts.</summary>
internal sealed class CallSettings
{
    // Zero when there is none.
    private static long _defaultTimeoutTicks;

    // Its deadline has no time yet, and a timeout that is zero when the default applies and negative for never.
    private readonly CallLimits _limits;

    private CallSettings(CallLimits limits, object? calloutState, SharedTimeout? vmTimeout = null)
    {
        _limits = limits;
        VmTimeout = vmTimeout;
        CalloutState = calloutState;
    }

    public static CallSettings Plain { get; } = new(CallLimits.Default, null);

    public static bool HasDefaultTimeout => _defaultTimeoutTicks != 0;

    public static TimeSpan? DefaultTimeout
    {
        get => Volatile.Read(ref _defaultTimeoutTicks) is > 0 and long ticks ? new(ticks) : null;
        set => Volatile.Write(ref _defaultTimeoutTicks, Math.Max(value?.Ticks ?? 0, 0));
    }

    public TimeSpan? Timeout => _limits.Deadline.Timeout == TimeSpan.Zero ? null : _limits.Deadline.Timeout;

    public CancellationToken Cancellation => _limits.Deadline.Cancellation;

    public long StackLimit => _limits.StackLimit;

    public object? CalloutState { get; }

    public SharedTimeout? VmTimeout { get; }

    public static CallSettings Of(RegexpSettings? settings) =>
        settings is null or { Timeout: null, MatchLimit: null, StackLimit: null, VmTimeout: null }
            ? Plain
            : new CallSettings(CallLimits.Default, null, settings.VmTimeout)
                .WithLimits(settings.Timeout, settings.MatchLimit, settings.StackLimit, CancellationToken.None);

    /// <summary>With a timeout that the build has checked.</summary>
    public static CallSettings Of(int milliseconds) =>
        new(CallLimits.Default with { Deadline = new(0, new(milliseconds * TimeSpan.TicksPerMillisecond), default) }, null);

    /// <summary>The limits of a call that begins now.</summary>
    public CallLimits Start() =>
        _limits with { Deadline = Deadline.After(Timeout ?? VmTimeout?.Value ?? DefaultTimeout ?? TimeSpan.Zero, Cancellation) };

    public CallSettings WithLimits(TimeSpan? timeout, long? matchLimit, long? stackLimit, CancellationToken cancellation)
    {
        TimeSpan time = Require.Timeout(timeout, nameof(timeout)) ?? _limits.Deadline.Timeout;
        var limits = new CallLimits(
            new(0, time, cancellation.CanBeCanceled ? cancellation : Cancellation),
            Require.Positive(matchLimit, nameof(matchLimit)) ?? _limits.MatchLimit,
            Require.Positive(stackLimit, nameof(stackLimit)) ?? _limits.StackLimit);
        return new(limits, CalloutState, VmTimeout);
    }

    /// <summary>These settings, with no limit above what a pattern sets for itself.</summary>
    public CallSettings Within(ParsedPattern pattern) =>
        pattern.MatchLimit >= _limits.MatchLimit && pattern.StackLimit >= _limits.StackLimit
        ? this
        : WithLimits(null, Math.Min(pattern.MatchLimit, _limits.MatchLimit), Math.Min(pattern.StackLimit, _limits.StackLimit), default);

    public CallSettings WithCalloutState(object? state) => new(_limits, state, VmTimeout);

    public RegexpSettings ApplyTo(RegexpSettings settings) => settings with
    {
        Timeout = Timeout,
        MatchLimit = _limits.MatchLimit == (settings.MatchLimit ?? long.MaxValue) ? settings.MatchLimit : _limits.MatchLimit,
        StackLimit = _limits.StackLimit == (settings.StackLimit ?? CallLimits.DefaultStackLimit) ? settings.StackLimit : _limits.StackLimit,
    };
}

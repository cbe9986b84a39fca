using RubyRegex.Engine.Limits;

namespace RubyRegex.Api;

/// <summary>What ends a whole search of a set: the longest of its regexps' timeouts, and any of their tokens.</summary>
internal sealed class SetLimits
{
    private readonly CancellationToken[]? _tokens;
    private readonly TimeSpan _longest;
    private readonly bool _followsDefault;

    public SetLimits(Regexp[] regexps)
    {
        HashSet<CancellationToken>? tokens = null;
        foreach (Regexp regexp in regexps)
        {
            TimeSpan own = regexp.Timeout == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : regexp.Timeout ?? TimeSpan.Zero;
            (_longest, _followsDefault) = (own > _longest ? own : _longest, _followsDefault || regexp.Timeout is null);
            StackLimit = Math.Max(StackLimit, regexp.StackLimit);
            if (regexp.Cancellation is { CanBeCanceled: true } token)
            {
                (tokens ??= []).Add(token);
            }
        }

        _tokens = tokens?.ToArray();
        HaveOneTimeout = Array.TrueForAll(regexps, regexp => regexp.Timeout == regexps[0].Timeout);
    }

    public CancellationToken[] Tokens => _tokens ?? [];

    /// <summary>The largest that one of the regexps has.</summary>
    public long StackLimit { get; }

    /// <summary>Whether the deadline of a call is that of each of its regexps too.</summary>
    public bool HaveOneTimeout { get; }

    /// <summary>The deadline of a search that begins now.</summary>
    public Deadline Start(CancellationToken cancellation = default)
    {
        TimeSpan usual = _followsDefault ? Regexp.DefaultTimeout ?? TimeSpan.MaxValue : TimeSpan.Zero;
        TimeSpan timeout = usual > _longest ? usual : _longest;
        return Checked(Deadline.After(timeout == TimeSpan.MaxValue ? TimeSpan.Zero : timeout, cancellation));
    }

    /// <summary>The deadline of a call that only tokens can end.</summary>
    public Deadline StartUntimed(CancellationToken cancellation) => Checked(new(0, default, cancellation));

    private Deadline Checked(Deadline deadline)
    {
        deadline = deadline with { OtherTokens = _tokens };
        deadline.CheckTokens();
        return deadline;
    }
}

using RubyRegex.Engine.Limits;

namespace RubyRegex.Api;

/// <summary>What ends a whole search of a set: the longest of its regexps' timeouts, and any of their tokens.</summary>
internal sealed class SetLimits
{
    private readonly CancellationToken[]? _tokens;
    private readonly TimeSpan _longest;

    // For the regexps that have no timeout of their own: each VM's that they follow, with null for the process's.
    private readonly List<SharedTimeout?> _defaults = [];

    public SetLimits(Regexp[] regexps)
    {
        HashSet<CancellationToken>? tokens = null;
        foreach (Regexp regexp in regexps)
        {
            TimeSpan own = regexp.Timeout == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : regexp.Timeout ?? TimeSpan.Zero;
            _longest = own > _longest ? own : _longest;
            if (regexp.Timeout is null && !_defaults.Contains(regexp.VmTimeout))
            {
                _defaults.Add(regexp.VmTimeout);
            }

            StackLimit = Math.Max(StackLimit, regexp.StackLimit);
            if (regexp.Cancellation is { CanBeCanceled: true } token)
            {
                (tokens ??= []).Add(token);
            }
        }

        _tokens = tokens?.ToArray();
        HaveOneTimeout = _defaults.Count <= 1 && Array.TrueForAll(regexps, regexp => regexp.Timeout == regexps[0].Timeout);
    }

    public CancellationToken[] Tokens => _tokens ?? [];

    /// <summary>The largest that one of the regexps has.</summary>
    public long StackLimit { get; }

    /// <summary>Whether the deadline of a call is that of each of its regexps too.</summary>
    public bool HaveOneTimeout { get; }

    /// <summary>The deadline of a search that begins now.</summary>
    public Deadline Start(CancellationToken cancellation = default)
    {
        TimeSpan timeout = _longest;
        foreach (SharedTimeout? shared in _defaults)
        {
            TimeSpan usual = shared?.Value ?? Regexp.DefaultTimeout ?? TimeSpan.MaxValue;
            timeout = usual > timeout ? usual : timeout;
        }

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

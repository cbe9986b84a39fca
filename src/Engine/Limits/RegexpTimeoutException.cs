namespace RubyRegex;

/// <summary>A call ran past its timeout: Ruby's <c>Regexp::TimeoutError</c>. The regexp stays usable.</summary>
public sealed class RegexpTimeoutException : TimeoutException
{
    internal RegexpTimeoutException(TimeSpan timeout)
        : base("regexp match timeout") => Timeout = timeout;

    /// <summary>The time that the call was allowed.</summary>
    public TimeSpan Timeout { get; }
}

namespace RubyRegex;

/// <summary>A call ran past its timeout: Ruby's <c>Regexp::TimeoutError</c>. The regexp stays usable.</summary>
public sealed class RegexpTimeoutException : TimeoutException
{
    internal const string RubyMessage = "regexp match timeout";

    private readonly bool _wasBuilding;

    internal RegexpTimeoutException(TimeSpan timeout, bool wasBuilding) => (Timeout, _wasBuilding) = (timeout, wasBuilding);

    /// <summary>The time that the call was allowed.</summary>
    public TimeSpan Timeout { get; }

    /// <summary>In a call of a set, the place of the regexp that was running or being built; otherwise -1.</summary>
    public int PatternIndex { get; private set; } = -1;

    /// <inheritdoc/>
    public override string Message => RubyMessage +
        (PatternIndex < 0 ? "" : $" in rule {PatternIndex}, {Rule}") +
        (_wasBuilding ? ": the call was still building what it needs. Call Prepare, which finishes that outside any timeout" : "");

    private string? Rule { get; set; }

    /// <summary>Notes which regexp of a set ran out of time.</summary>
    internal void NameRule(int patternIndex, string rule) => (PatternIndex, Rule) = (patternIndex, rule);
}

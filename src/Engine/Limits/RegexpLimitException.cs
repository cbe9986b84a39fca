namespace RubyRegex;

/// <summary>A search needed more than a limit allows, so its answer is unknown. The regexp stays usable.</summary>
public sealed class RegexpLimitException : InvalidOperationException
{
    internal RegexpLimitException(RegexpLimit limit, long value)
        : base(limit switch
        {
            RegexpLimit.MatchLimit => $"The search needed more than its MatchLimit of {value} backtracks.",
            RegexpLimit.StackLimit => $"The search needed more than its StackLimit of {value} bytes.",
            RegexpLimit.SizeLimit => $"Building the regexp needed more than its SizeLimit of {value} bytes.",
            _ => $"A pending match needed more than the BufferLimit of {value} code units.",
        })
    {
        Limit = limit;
        Value = value;
    }

    /// <summary>The limit that was reached.</summary>
    public RegexpLimit Limit { get; }

    /// <summary>What the limit was set to.</summary>
    public long Value { get; }
}

/// <summary>The limits that a <see cref="RegexpLimitException"/> can report.</summary>
public enum RegexpLimit
{
    /// <summary>The backtracks of one search.</summary>
    MatchLimit,

    /// <summary>The bytes of backtracking stack and of remembered states.</summary>
    StackLimit,

    /// <summary>The text that a search of a stream holds while a match is pending.</summary>
    BufferLimit,

    /// <summary>The bytes that building a regexp's programs takes.</summary>
    SizeLimit,
}

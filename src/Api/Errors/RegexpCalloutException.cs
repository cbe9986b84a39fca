namespace RubyRegex;

/// <summary>A callout ended the search, as <c>(*ERROR)</c> does. The regexp stays usable.</summary>
public sealed class RegexpCalloutException : InvalidOperationException
{
    internal const int AbortCode = -3;
    internal const int InvalidBodyCode = -230;
    internal const int InvalidArgumentCode = -232;

    internal RegexpCalloutException(int calloutNumber, long code)
        : base(FormattableString.Invariant($"Callout {calloutNumber} ended the search with code {code}."))
    {
        CalloutNumber = calloutNumber;
        Code = code;
    }

    /// <summary>The callout's place among those of the pattern, from 1.</summary>
    public int CalloutNumber { get; }

    /// <summary>
    /// What Oniguruma's search would return: -3 for an abort, the argument of <c>(*ERROR{n})</c>, or -232 for a bad argument.
    /// </summary>
    public long Code { get; }
}

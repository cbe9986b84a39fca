namespace RubyRegex.Engine.Limits;

/// <summary>The limits of a call that has begun, with every default filled in.</summary>
/// <param name="Deadline">For the whole call.</param>
/// <param name="MatchLimit">Backtracks in each search; <see cref="long.MaxValue"/> for no limit.</param>
/// <param name="StackLimit">Bytes of stack and remembered states.</param>
internal readonly record struct CallLimits(Deadline Deadline, long MatchLimit, long StackLimit)
{
    /// <summary>Enough for <c>(a|b)*c</c> over 10 MB, which keeps up to three frames a character.</summary>
    public const long DefaultStackLimit = 512L << 20;

    public static CallLimits Default => new(default, long.MaxValue, DefaultStackLimit);
}

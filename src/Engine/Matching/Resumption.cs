namespace RubyRegex.Engine.Matching;

/// <summary>Where a matcher goes on after a rare instruction: at an address, or as one of the constants says.</summary>
internal readonly record struct Resumption(int Address, int Position)
{
    /// <summary>Backtrack.</summary>
    public const int Failure = -1;

    /// <summary>Give up the attempt.</summary>
    public const int Mismatch = -2;

    /// <summary>End the search with a partial match.</summary>
    public const int Partial = -3;

    public static Resumption Fail => new(Failure, 0);
}

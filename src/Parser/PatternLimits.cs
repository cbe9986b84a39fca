namespace RubyRegex.Syntax;

/// <summary>The bounds beyond which a pattern is refused.</summary>
internal static class PatternLimits
{
    /// <summary>The length of the source, in code units.</summary>
    public const int MaxLength = 1 << 22;

    /// <summary>The bytes that building may take, unless the host says otherwise.</summary>
    public const long DefaultSize = 512L << 20;

    /// <summary>
    /// Parsing may take a quarter of that. A larger tree leads to so many small objects that a collection pauses for most of a second.
    /// </summary>
    public const int SizePerParsedByte = 4;

    /// <summary>Groups and classes inside one another, as in Ruby. A quantifier on a quantifier counts as a level too.</summary>
    public const int MaxDepth = 4095;

    public const int MaxRepeatCount = 100_000;

    /// <summary>Capture groups, as in Ruby.</summary>
    public const int MaxGroups = 32767;

    /// <summary>The groups that all references to shared names list between them, which can be quadratic in the pattern.</summary>
    public const int MaxListedGroups = 1 << 24;

    /// <summary>The highest group that a bare number such as <c>\12</c> can refer to.</summary>
    public const int MaxBareBackreference = 1000;

    /// <summary>The highest group that can record its history.</summary>
    public const int MaxHistoryGroup = 31;

    /// <summary>How many characters a bounded look-behind can span in Oniguruma's dialects.</summary>
    public const int MaxOnigurumaLookbehind = 65535;
}

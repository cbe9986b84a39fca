namespace RubyRegex.Engine.Routines;

internal static class Revision
{
    /// <summary>
    /// Generated code says which revision it was made by, and is used only by the same one. Raise it with any change to what a pattern
    /// means, to the Unicode tables, to <c>PatternSummary</c>'s numbers, or to what a routine's host does.
    /// </summary>
    public const int Current = 1;
}

/// <summary>What generated code says of its pattern's syntax tree.</summary>
[Flags]
internal enum GeneratedFlags
{
    None = 0,
    IsUtf8 = 1,
    IsEncodingFixed = 2,
    CapturesOnlyNames = 4,
    SharedNameMeansFirst = 8,
}

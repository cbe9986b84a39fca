namespace RubyRegex.Engine.Ir;

/// <summary>What every search must know of a pattern. Generated code has it without parsing.</summary>
/// <param name="groupCount">How many groups a match reports, group 0 included.</param>
/// <param name="traits">What the pattern uses.</param>
/// <param name="habits">How its searches follow each other.</param>
internal readonly struct PatternSummary(int groupCount, Traits traits, ScanHabits habits)
{
    public readonly int GroupCount = groupCount;
    public readonly Traits Traits = traits;
    public readonly ScanHabits Habits = habits;

    public static PatternSummary Of(IrPattern pattern) => new(
        pattern.GroupCount,
        pattern.Traits,
        (pattern.RetriesAfterEmptyMatch ? ScanHabits.StaysAfterEmpty | (pattern.Root.MinLength == 0 ? ScanHabits.Retries : 0) : 0) |
        (pattern.FindsLongest || pattern.FirstLineEnd is not null || pattern.Has(Traits.Callout) ? ScanHabits.Unusual : 0));
}

[Flags]
internal enum ScanHabits
{
    None = 0,

    /// <summary>See <see cref="IrPattern.RetriesAfterEmptyMatch"/>.</summary>
    StaysAfterEmpty = 1,

    /// <summary>Besides, an attempt can consume nothing, so a scan may have to make it again and reject an empty match.</summary>
    Retries = 2,

    /// <summary>A search needs something done before or after it: it finds the longest match, keeps to a line, or has callouts.</summary>
    Unusual = 4,
}

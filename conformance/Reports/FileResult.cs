namespace RubyRegex.Conformance;

/// <summary>What became of one case.</summary>
/// <param name="Line">Its line in the file.</param>
/// <param name="Failure">Why it did not pass; <see langword="null"/> when it did.</param>
internal sealed record CaseResult(int Line, string? Failure)
{
    /// <summary>The hash of a case that did not pass.</summary>
    public string? Hash { get; init; }

    /// <summary>The kind of known difference that excuses the failure.</summary>
    public string? Kind { get; init; }

    public bool IsFailed => Failure is not null && Kind is null;

    public bool IsSkipped => Kind is not null;
}

/// <summary>What became of the cases of one file.</summary>
internal sealed record FileResult(string Path, IReadOnlyList<CaseResult> Cases, TimeSpan Duration)
{
    public int Passed => Cases.Count - Failed - Skipped;

    public int Failed => Cases.Count(result => result.IsFailed);

    public int Skipped => Cases.Count(result => result.IsSkipped);
}

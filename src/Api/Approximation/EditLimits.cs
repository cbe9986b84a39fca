using RubyRegex.Engine.Approximation;

namespace RubyRegex;

/// <summary>What each edit of an approximate match costs, and how much a match may have. No value may be negative.</summary>
public sealed class EditLimits
{
    /// <summary>Each edit costs 1, and nothing is limited, for an object initializer to change.</summary>
    public EditLimits()
    {
    }

    /// <summary>Sets the properties of the same names, for C# before version 9, which cannot set them in an object initializer.</summary>
    public EditLimits(
        int maxCost, int insertionCost = 1, int deletionCost = 1, int substitutionCost = 1,
        int? maxInsertions = null, int? maxDeletions = null, int? maxSubstitutions = null, int? maxEdits = null)
    {
        (MaxCost, InsertionCost, DeletionCost, SubstitutionCost) = (maxCost, insertionCost, deletionCost, substitutionCost);
        (MaxInsertions, MaxDeletions, MaxSubstitutions, MaxEdits) = (maxInsertions, maxDeletions, maxSubstitutions, maxEdits);
    }

    /// <summary>The most that a match's edits may cost together. By default there is no limit.</summary>
    public int MaxCost { get; init => field = NotNegative(value, nameof(MaxCost)); } = int.MaxValue;

    /// <summary>The cost of a character that only the text has.</summary>
    public int InsertionCost { get; init => field = NotNegative(value, nameof(InsertionCost)); } = 1;

    /// <summary>The cost of a character that only the pattern has.</summary>
    public int DeletionCost { get; init => field = NotNegative(value, nameof(DeletionCost)); } = 1;

    /// <summary>The cost of a character in the text where the pattern has another.</summary>
    public int SubstitutionCost { get; init => field = NotNegative(value, nameof(SubstitutionCost)); } = 1;

    /// <summary>The most insertions; <see langword="null"/> for as many as the cost allows.</summary>
    public int? MaxInsertions { get; init => field = NotNegative(value, nameof(MaxInsertions)); }

    /// <summary>The most deletions; <see langword="null"/> for as many as the cost allows.</summary>
    public int? MaxDeletions { get; init => field = NotNegative(value, nameof(MaxDeletions)); }

    /// <summary>The most substitutions; <see langword="null"/> for as many as the cost allows.</summary>
    public int? MaxSubstitutions { get; init => field = NotNegative(value, nameof(MaxSubstitutions)); }

    /// <summary>The most edits of all kinds together; <see langword="null"/> for as many as the cost allows.</summary>
    public int? MaxEdits { get; init => field = NotNegative(value, nameof(MaxEdits)); }

    internal EditPrices Prices => field ??= new(
        new(InsertionCost, MaxInsertions ?? int.MaxValue),
        new(DeletionCost, MaxDeletions ?? int.MaxValue),
        new(SubstitutionCost, MaxSubstitutions ?? int.MaxValue),
        MaxCost,
        MaxEdits ?? int.MaxValue);

    private static int NotNegative(int value, string name) =>
        value >= 0 ? value : throw new ArgumentOutOfRangeException(name, value, "A cost or a count of edits cannot be negative.");

    private static int? NotNegative(int? value, string name) => value is int given ? NotNegative(given, name) : null;
}

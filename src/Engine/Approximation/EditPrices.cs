namespace RubyRegex.Engine.Approximation;

/// <summary>The edits of one way through a pattern, and what they cost together.</summary>
internal readonly record struct Edits(long Cost, int Insertions, int Deletions, int Substitutions)
{
    public long Count => (long)Insertions + Deletions + Substitutions;

    /// <summary>The lower of each figure.</summary>
    public Edits Least(in Edits other) => new(
        Math.Min(Cost, other.Cost), Math.Min(Insertions, other.Insertions), Math.Min(Deletions, other.Deletions),
        Math.Min(Substitutions, other.Substitutions));
}

/// <summary>What one kind of edit costs, and how many of it a match may have.</summary>
internal readonly record struct EditKind(int Cost, int MaxCount)
{
    /// <summary>How many a cost can pay for, within the count.</summary>
    public int Affordable(long cost) => Cost == 0 ? MaxCount : (int)Math.Min(MaxCount, cost / Cost);

    /// <summary>Whether the count can stop an edit that the cost would allow, in some threads and not in others.</summary>
    public bool Binds(long maxCost) => MaxCount is not (0 or int.MaxValue) && (long)(MaxCount + 1) * Cost <= maxCost;
}

/// <summary>The costs and limits of an approximate search. A count of <see cref="int.MaxValue"/> is no limit.</summary>
internal sealed class EditPrices(EditKind insertion, EditKind deletion, EditKind substitution, int maxCost, int maxEdits)
{
    private readonly EditKind _any = new(Math.Min(insertion.Cost, Math.Min(deletion.Cost, substitution.Cost)), maxEdits);

    public int MaxCost => maxCost;

    public EditKind Insertion => insertion;

    public EditKind Deletion => deletion;

    public EditKind Substitution => substitution;

    /// <summary>Whether a thread can be better than another in cost and worse in a count, so that both must be kept.</summary>
    public bool HasCaps => insertion.Binds(maxCost) || deletion.Binds(maxCost) || substitution.Binds(maxCost) || _any.Binds(maxCost);

    /// <summary>Prices that allow at least the same matches, and cap no count except at zero.</summary>
    public EditPrices Uncapped => field ??= new(Lifted(insertion), Lifted(deletion), Lifted(substitution), HighestCost, int.MaxValue);

    private int HighestCost => (int)Math.Min(
        Math.Min(maxCost, (double)maxEdits * Math.Max(insertion.Cost, Math.Max(deletion.Cost, substitution.Cost))),
        ((double)insertion.Cost * insertion.MaxCount) + ((double)deletion.Cost * deletion.MaxCount) +
        ((double)substitution.Cost * substitution.MaxCount));

    public EditPrices UpTo(int cost) => new(insertion, deletion, substitution, cost, maxEdits);

    public Edits Inserting(in Edits edits) => edits with { Cost = edits.Cost + insertion.Cost, Insertions = edits.Insertions + 1 };

    public Edits Deleting(in Edits edits) => edits with { Cost = edits.Cost + deletion.Cost, Deletions = edits.Deletions + 1 };

    public Edits Substituting(in Edits edits) =>
        edits with { Cost = edits.Cost + substitution.Cost, Substitutions = edits.Substitutions + 1 };

    public bool AllowsCounts(in Edits edits) =>
        edits.Insertions <= insertion.MaxCount && edits.Deletions <= deletion.MaxCount && edits.Substitutions <= substitution.MaxCount &&
        edits.Count <= maxEdits;

    /// <summary>Whether every edit that may still follow some edits may also follow others, and the cost then be no higher.</summary>
    public bool IsNoWorse(in Edits edits, in Edits other) =>
        edits.Cost <= other.Cost &&
        (edits.Insertions <= other.Insertions || !insertion.Binds(maxCost)) &&
        (edits.Deletions <= other.Deletions || !deletion.Binds(maxCost)) &&
        (edits.Substitutions <= other.Substitutions || !substitution.Binds(maxCost)) &&
        (edits.Count <= other.Count || !_any.Binds(maxCost));

    /// <summary>Whether a match may have so many edits, whatever their kinds.</summary>
    public bool AllowsAny(long edits) =>
        edits <= Math.Min(insertion.Affordable(maxCost), Math.Min(deletion.Affordable(maxCost), substitution.Affordable(maxCost))) &&
        edits <= maxEdits;

    /// <summary>The most edits that a match of up to some cost can have.</summary>
    public long MostEdits(long cost) =>
        Math.Min(_any.Affordable(cost), (long)insertion.Affordable(cost) + deletion.Affordable(cost) + substitution.Affordable(cost));

    private static EditKind Lifted(EditKind kind) => kind.MaxCount == 0 ? kind : kind with { MaxCount = int.MaxValue };
}

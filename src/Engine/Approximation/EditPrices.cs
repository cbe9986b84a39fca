namespace RubyRegex.Engine.Approximation;

/// <summary>The edits of one way through a pattern, and what they cost together.</summary>
internal readonly record struct Edits(long Cost, int Insertions, int Deletions, int Substitutions)
{
    public long Count => (long)Insertions + Deletions + Substitutions;
}

/// <summary>What one kind of edit costs, and how many of it a match may have.</summary>
internal readonly record struct EditKind(int Cost, int MaxCount)
{
    /// <summary>How many a cost can pay for, within the count.</summary>
    public int Affordable(long cost) => Cost == 0 ? MaxCount : (int)Math.Min(MaxCount, cost / Cost);

    /// <summary>Whether the count can stop an edit that the cost would allow.</summary>
    public bool Binds(long maxCost) => MaxCount != int.MaxValue && (long)(MaxCount + 1) * Cost <= maxCost;
}

/// <summary>The costs and limits of an approximate search. A count of <see cref="int.MaxValue"/> is no limit.</summary>
internal sealed class EditPrices(EditKind insertion, EditKind deletion, EditKind substitution, int maxCost, int maxEdits)
{
    private readonly EditKind _any = new(Math.Min(insertion.Cost, Math.Min(deletion.Cost, substitution.Cost)), maxEdits);

    public int MaxCost => maxCost;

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
}

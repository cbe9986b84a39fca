using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>What must come next in the subject for a node, or for the rest of a pattern, to match. Errs towards allowing more.</summary>
/// <param name="First">The characters that can come next.</param>
/// <param name="AllowsEnd">Whether the subject can end here instead.</param>
/// <param name="CanSkip">Whether it can also match without a demand, leaving the next character to what follows.</param>
/// <param name="IsCertain">Whether it matches wherever it is tried.</param>
internal sealed record Lead(CodePointSet First, bool AllowsEnd, bool CanSkip, bool IsCertain)
{
    // Past this many ranges a union is exact only within ASCII, so that each costs little whatever the sets.
    private const int MaxExactRanges = 64;

    private static readonly Lead?[] AsciiLeads = new Lead?[CodePoint.AsciiLimit];

    /// <summary>The empty pattern: what follows the end of a pattern or of an atomic group.</summary>
    public static Lead Accept { get; } = new(CodePointSet.Empty, AllowsEnd: false, CanSkip: true, IsCertain: true);

    public static Lead Unknown { get; } = new(CodePointSet.All, AllowsEnd: true, CanSkip: true, IsCertain: false);

    private static Lead Assertion { get; } = Accept with { IsCertain = false };

    private static Lead LineEnd { get; } = new(CodePointSet.Of('\n'), AllowsEnd: true, CanSkip: false, IsCertain: false);

    public static Lead Of(Node node) => node.CachedLead ??= ComputeUnmetered(node);

    /// <summary>
    /// What follows each item of a sequence, given what follows the whole. Only items that make choices get a sharp answer.
    /// </summary>
    public static Lead[] After(Node[] items, Lead follow)
    {
        var follows = new Lead[items.Length];
        for (int i = items.Length - 1; i >= 0; i--)
        {
            follows[i] = follow;
            follow = i > 0 && (items[i - 1].Has(Traits.Choice) || items[i - 1].MinLength == 0) ? Of(items[i]).Then(follow) : Unknown;
        }

        return follows;
    }

    /// <summary>What follows one iteration of a loop: another, or what follows the loop.</summary>
    public static Lead AfterIteration(Loop loop, Lead follow)
    {
        Lead next = loop.Max == 1 ? follow : Of(loop.Body).Then(follow).Or(follow);
        return next with { IsCertain = follow.IsCertain && loop.Min <= 1 && loop.EmptyRule <= EmptyRule.Position };
    }

    /// <summary>Whether a member of a set must come next.</summary>
    public bool IsWithin(CodePointSet set) => !CanSkip && !AllowsEnd && First.IsSubsetOf(set);

    public Lead Then(Lead next)
    {
        if (!CanSkip || ReferenceEquals(next, Accept))
        {
            return this;
        }

        return new(Union(First, next.First), AllowsEnd || next.AllowsEnd, next.CanSkip, IsCertain && next.IsCertain);
    }

    public Lead Or(Lead other) =>
        new(Union(First, other.First), AllowsEnd || other.AllowsEnd, CanSkip || other.CanSkip, IsCertain || other.IsCertain);

    private static Lead Consuming(CodePointSet first) => new(first, AllowsEnd: false, CanSkip: false, IsCertain: false);

    private static Lead Consuming(int code) =>
        code < CodePoint.AsciiLimit ? AsciiLeads[code] ??= Consuming(CodePointSet.Of(code)) : Consuming(CodePointSet.Of(code));

    private static CodePointSet Union(CodePointSet left, CodePointSet right) =>
        ReferenceEquals(left, right) || right.IsEmpty ? left
        : left.IsEmpty ? right
        : left.RangeCount + right.RangeCount <= MaxExactRanges ? left.Union(right)
        : CodePointSet.FromAscii(
            left.AsciiLow | right.AsciiLow, left.AsciiHigh | right.AsciiHigh, allOthers: !left.IsAscii || !right.IsAscii);

    // The node keeps its lead for later builds.
    private static Lead ComputeUnmetered(Node node)
    {
        long before = BuildMeter.Current?.Bytes ?? 0;
        Lead lead = StackGuard.HasRoom ? Compute(node) : StackGuard.Continue(Compute, node);
        BuildMeter.Charge(before - (BuildMeter.Current?.Bytes ?? 0));
        return lead;
    }

    private static Lead Compute(Node node) => node switch
    {
        Literal literal => Consuming(literal.Codes[0]),
        OneOf oneOf => Consuming(oneOf.Set),
        Sequence sequence => OfSequence(sequence.Items),
        Alternation alternation => OfAlternation(alternation.Branches),
        Loop loop => OfLoop(loop),
        Capture or Atomic => Of(((Wrapper)node).Body),
        Outlined outlined => Of(outlined.Body),
        Empty or Keep => Accept,
        Anchor { Kind: AnchorKind.LineEnd or AnchorKind.TextEndOrFinalNewline } => LineEnd,
        Anchor { Kind: AnchorKind.TextEnd } => LineEnd with { First = CodePointSet.Empty },
        LookAhead { IsNegated: false } look when !Of(look.Body).CanSkip => Of(look.Body),
        Anchor or WordBoundary or LookAhead or LookBehind or GroupTest => Assertion,
        Conditional conditional => Of(conditional.Condition).Then(Of(conditional.Yes)).Or(Of(conditional.No)) with { IsCertain = false },
        FoldedLiteral => Consuming(CodePointSet.All),
        _ => Unknown,
    };

    private static Lead OfSequence(Node[] items)
    {
        Lead lead = Of(items[0]);
        for (int i = 1; i < items.Length && lead.CanSkip; i++)
        {
            lead = lead.Then(Of(items[i]));
        }

        return lead;
    }

    private static Lead OfAlternation(Node[] branches)
    {
        (ulong low, ulong high, CodePointSet others) = (0, 0, CodePointSet.Empty);
        (bool allowsEnd, bool canSkip, bool isCertain) = (false, false, false);
        foreach (Node branch in branches)
        {
            Lead lead = Of(branch);
            (low, high) = (low | lead.First.AsciiLow, high | lead.First.AsciiHigh);
            others = lead.First.IsAscii ? others : Union(others, lead.First);
            (allowsEnd, canSkip, isCertain) = (allowsEnd || lead.AllowsEnd, canSkip || lead.CanSkip, isCertain || lead.IsCertain);
        }

        return new(Union(CodePointSet.FromAscii(low, high, allOthers: false), others), allowsEnd, canSkip, isCertain);
    }

    private static Lead OfLoop(Loop loop)
    {
        Lead body = Of(loop.Body);
        return body with
        {
            CanSkip = body.CanSkip || loop.Min == 0,
            IsCertain = loop.Min == 0 || (body.IsCertain && loop.EmptyRule <= EmptyRule.Position),
        };
    }
}

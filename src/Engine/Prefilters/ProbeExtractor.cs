using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Lists probes for a node, one of which passes at the start of each of its matches.</summary>
internal sealed class ProbeExtractor(IrPattern pattern, TextFormat format)
{
    // Lists are merged down to this many probes, and multiplied up to it.
    private const int MaxProbes = 64;

    // Beyond these a node is taken as opaque, which keeps planning cheap for any pattern.
    private const int MaxDepth = 24;
    private int _nodesLeft = 20_000;

    public List<Probe> Of(ReadOnlySpan<Node> items, int depth = 0)
    {
        List<Probe> probes = [Probe.Empty];
        for (int i = 0; i < items.Length && probes.Exists(static probe => probe.IsComplete); i++)
        {
            // A look-ahead describes the same text as the items after it; only with nothing after it does it say more.
            probes = Cross(probes, items[i] is LookAhead { IsNegated: false } look && depth == 0 && i == items.Length - 1
                ? Incomplete(Of(look.Body, depth + 1))
                : Of(items[i], depth + 1));
        }

        return probes;
    }

    public List<Probe> Of(Node node, int depth)
    {
        if (depth > MaxDepth || _nodesLeft-- < 0)
        {
            return [Probe.Opaque];
        }

        return node switch
        {
            Literal literal => OfLiteral(literal.Codes),
            OneOf oneOf => OfSet(oneOf.Set),
            Sequence sequence => Of(sequence.Items, depth),
            Alternation alternation => Union(alternation.Branches, branch => Of(branch, depth + 1)),
            Loop loop => OfLoop(loop, depth),
            Capture or Atomic => Of(((Wrapper)node).Body, depth + 1),
            Call call => Of(pattern.Subroutines[call.Group], depth + (MaxDepth / 4)),
            Empty or Keep or Anchor or WordBoundary or LookAhead or LookBehind => [Probe.Empty],
            _ => [Probe.Opaque],
        };
    }

    public static List<Probe> Union<T>(T[] ways, Func<T, List<Probe>> probesOf)
    {
        var probes = new List<Probe>();
        foreach (T way in ways)
        {
            probes.AddRange(probesOf(way));
            probes = probes.Count > 8 * MaxProbes ? Halve(probes) : probes;
        }

        while (probes.Count > MaxProbes)
        {
            probes = Halve(probes);
        }

        return probes;
    }

    public static List<Probe> Cross(List<Probe> heads, List<Probe> tails)
    {
        int open = heads.Count(static head => head.IsComplete);
        while (tails.Count > 1 && heads.Count + (open * (tails.Count - 1)) > MaxProbes)
        {
            tails = Halve(tails);
        }

        List<Probe> crossed = [];
        heads.ForEach(head => crossed.AddRange(head.IsComplete ? tails.ConvertAll(head.Then) : [head]));
        return crossed;
    }

    /// <summary>Merges neighbours, which in a word list are the most alike.</summary>
    private static List<Probe> Halve(List<Probe> probes)
    {
        var merged = new List<Probe>();
        for (int i = 0; i < probes.Count; i += 2)
        {
            merged.Add(i + 1 < probes.Count ? probes[i].Or(probes[i + 1]) : probes[i]);
        }

        return merged;
    }

    private static List<Probe> Incomplete(List<Probe> probes) => probes.ConvertAll(static probe => probe with { IsComplete = false });

    private List<Probe> OfLiteral(int[] codes) => format.Encode(codes.AsSpan(0, Math.Min(codes.Length, Probe.MaxLength))) is { } units
        ? [Probe.Of(Arrays.Of(units.Length, i => ByteSet.Of(format.Digest(units[i]))), isComplete: true)]
        : [];

    /// <summary>A probe for each width that the set's members have.</summary>
    private List<Probe> OfSet(CodePointSet set)
    {
        bool oneUnitEach = set.IsAscii || format.MaxWidth == 1 || (format.IsWide && set.IsSubsetOf(CodePointSet.Range(0, char.MaxValue)));
        if (oneUnitEach || !TextFormat.CanList(set))
        {
            return [new([format.FirstUnits(set)], oneUnitEach)];
        }

        var byWidth = new Probe?[TextFormat.MaxCharacterWidth + 1];
        foreach (int code in set.Members())
        {
            OfLiteral([code]).ForEach(member => byWidth[member.Columns.Length] = byWidth[member.Columns.Length]?.Or(member) ?? member);
        }

        return new(Array.FindAll(byWidth, static probe => probe is not null)!);
    }

    private List<Probe> OfLoop(Loop loop, int depth)
    {
        List<Probe> body = Of(loop.Body, depth + 1);
        if (loop is { Min: > 2, Body.SingleCharacter: { } set } && body is not [{ IsComplete: true }])
        {
            // The widths vary, but so many characters take at least so many units.
            return [Probe.Of(Arrays.Of(Math.Min(loop.Min, Probe.MaxLength), _ => format.AllUnits(set)), isComplete: false)];
        }

        List<Probe> probes = [Probe.Empty];
        for (int i = 0; i < Math.Min(loop.Min, Probe.MaxLength); i++)
        {
            probes = Cross(probes, body);
        }

        return loop.Min > Probe.MaxLength ? Incomplete(probes)
            : loop.Min == loop.Max ? probes
            : Cross(probes, [Probe.Empty, .. loop.Max == loop.Min + 1 ? body : Incomplete(body)]);
    }
}

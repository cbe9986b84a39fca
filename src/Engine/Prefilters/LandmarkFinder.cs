using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Chooses, from anywhere in a pattern, the landmark that should leave the matcher least to do.</summary>
internal sealed class LandmarkFinder(IrPattern pattern, TextFormat format, UnitFrequencies frequencies)
{
    // Bounds on the search, for huge patterns.
    private const int MaxItems = 24;
    private const int MaxBranches = 128;
    private const int MaxDepth = 3;
    private const int MaxLiteral = 1024;

    // A probe covers this many characters, even if each takes three bytes.
    private const int LongLiteral = Probe.MaxLength / 3;

    // Below this rate a landmark costs nothing beside the scan, and the earliest is the simplest.
    private const double NegligibleRate = 2e-5;

    private readonly ProbeExtractor _extractor = new(pattern, format);

    public Landmark Find()
    {
        Node[] items = Flatten(pattern.Root);
        Landmark best = Best(items, 0);
        best = WithContext(items) is { } behind && Cost(behind) < Cost(best) ? behind : best;
        return AtEnd(items) is { } end && Cost(end) < Cost(best) ? end : best;
    }

    public Landmark AtStart() => Landmark.AtStart(_extractor.Of(Flatten(pattern.Root)));

    /// <summary>The expected attempts for each unit of text.</summary>
    public double Cost(Landmark landmark)
    {
        double attempts = 1;
        if (landmark.MinDistance != landmark.MaxDistance)
        {
            // A leading loop lets one attempt stand for many starts, so a window's starts count for a part each.
            double run = 1 / Math.Max(1e-3, 1 - frequencies.Of(format.AllUnits(landmark.Approach)));
            attempts = 2 + (Math.Min(run, landmark.MaxDistance - landmark.MinDistance) / 8);
        }

        return (landmark.Rate(frequencies) + NegligibleRate) * attempts;
    }

    /// <summary>The nodes that every match goes through, in order, with the groups around them taken off.</summary>
    private Node[] Flatten(Node root)
    {
        var items = new List<Node>();
        var pending = new Stack<Node>();
        pending.Push(root);
        while (pending.Count > 0)
        {
            Node node = pending.Pop();
            if (node is not (Sequence or Capture or Atomic))
            {
                items.AddRange(node is Literal { Codes.Length: > LongLiteral } literal ? Split(literal.Codes) : [node]);
                continue;
            }

            for (int i = node.Children.Count - 1; i >= 0; i--)
            {
                pending.Push(node.Children[i]);
            }
        }

        return [.. items];
    }

    /// <summary>Cuts a literal shortly before its rarest character, which a probe from its start might not reach.</summary>
    private Node[] Split(int[] codes)
    {
        int rarest = Arrays.Cheapest(
            Math.Min(codes.Length, MaxLiteral), index => frequencies.Of(format.FirstUnits(CodePointSet.Of(codes[index]))));
        int cut = rarest - (LongLiteral / 2);
        return cut <= 0 ? [new Literal(codes)] : [new Literal([.. codes.AsSpan(0, cut)]), new Literal([.. codes.AsSpan(cut)])];
    }

    private Landmark Best(Node[] items, int depth)
    {
        Landmark best = Landmark.AtStart(_extractor.Of(items, depth));
        double bestCost = Cost(best);
        for (int i = 0; i < Math.Min(items.Length, MaxItems) && bestCost > 2 * NegligibleRate; i++)
        {
            Node earlier = Sequence.Of(items.AsSpan(0, i).ToArray());
            Landmark? here = i > 0 && items[i].MinLength > 0 ? Landmark.AtStart(_extractor.Of(items.AsSpan(i), depth)) : null;
            foreach (Landmark? candidate in (Landmark?[])[here, depth < MaxDepth ? Inside(items[i], depth + 1) : null])
            {
                if (candidate?.After(earlier) is { } landmark && Cost(landmark) is double cost && cost < bestCost)
                {
                    (best, bestCost) = (landmark, cost);
                }
            }
        }

        return best;
    }

    private Landmark? Inside(Node node, int depth)
    {
        switch (node)
        {
            case Loop { Min: > 0, Body.SingleCharacter: null } loop:
                return Best(Flatten(loop.Body), depth);
            case Alternation { MinLength: > 0, Branches.Length: <= MaxBranches } alternation:
                Landmark[] each = Array.ConvertAll(alternation.Branches, branch => Best(Flatten(branch), depth));
                return new Landmark(
                    ProbeExtractor.Union(each, static landmark => landmark.Probes),
                    each.Min(static landmark => landmark.MinDistance),
                    each.Max(static landmark => landmark.MaxDistance),
                    each.Aggregate(CodePointSet.Empty, static (all, landmark) => all.Union(landmark.Approach)));
            default:
                return null;
        }
    }

    /// <summary>The anchor that the pattern ends with, which lets a search of a line start from its end.</summary>
    private Landmark? AtEnd(Node[] items) =>
        items is [_, .., Anchor { Kind: AnchorKind.LineEnd or AnchorKind.TextEnd or AnchorKind.TextEndOrFinalNewline } anchor]
            ? (Landmark.AtStart(_extractor.Of(new Literal(['\n']), 1)) with
            {
                End = anchor.Kind == AnchorKind.TextEnd ? EndLandmark.Text : EndLandmark.Line,
            }).After(Sequence.Of(items))
            : null;

    /// <summary>The pattern's beginning, extended backwards by a leading look-behind or <c>^</c> whose width in units is fixed.</summary>
    private Landmark? WithContext(Node[] items)
    {
        for (int i = 0; i < items.Length && items[i].MaxLength == 0; i++)
        {
            Node? before = items[i] switch
            {
                Anchor { Kind: AnchorKind.LineStart } => new Literal(['\n']),
                LookBehind { IsNegated: false, Body: var body } look
                    when look.MinDistance == body.MaxLength && look.MaxDistance == body.MinLength => body,
                _ => null,
            };
            if (before is not null && _extractor.Of(before, 1) is [Probe first, ..] context &&
                context.TrueForAll(probe => probe.IsComplete && probe.Columns.Length == first.Columns.Length))
            {
                return Landmark.AtStart(ProbeExtractor.Cross(context, _extractor.Of(items))) with { Context = first.Columns.Length };
            }
        }

        return null;
    }
}

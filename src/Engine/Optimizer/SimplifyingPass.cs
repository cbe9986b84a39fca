using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Gives the later passes one spelling to look for: <c>a(?:b[c])(?:d|e)</c> becomes <c>abc[de]</c>.</summary>
/// <remarks>
/// Sequence and alternation are associative. Neighbouring one-character branches end at the same place, so their order is moot.
/// </remarks>
internal sealed class SimplifyingPass : Rewriter
{
    // Splicing copies a child's items, so doing it at every level of a deep nest around a long child would be quadratic.
    private const int MaxSplicedItems = 256;

    public static SimplifyingPass Instance { get; } = new();

    /// <summary>A flat sequence of nodes that are already simple, with neighbouring literals joined.</summary>
    public static Node Concatenate(ReadOnlySpan<Node> items)
    {
        var flat = new List<Node>(items.Length);
        foreach (Node item in items)
        {
            if (item is Sequence { Items.Length: <= MaxSplicedItems } inner)
            {
                flat.AddRange(inner.Items);
            }
            else if (item is not Empty)
            {
                flat.Add(item);
            }
        }

        return Sequence.Of(MergeRuns(flat, static node => node is Literal { Size: <= MaxSplicedItems }, JoinLiterals));
    }

    /// <summary>A flat alternation of nodes that are already simple, with neighbouring characters joined into sets.</summary>
    public static Node Alternate(IReadOnlyList<Node> branches)
    {
        var flat = new List<Node>(branches.Count);
        foreach (Node branch in branches)
        {
            if (branch is Alternation { Branches.Length: <= MaxSplicedItems } inner)
            {
                flat.AddRange(inner.Branches);
            }
            else
            {
                flat.Add(branch);
            }
        }

        Node[] merged = MergeRuns(flat, static node => node is OneOf or Literal { Size: 1 }, JoinCharacters);
        return merged switch
        {
            [{ SingleCharacter: not null } only, Empty] => new Loop(only, 0, 1, lazy: false),
            [Empty, { SingleCharacter: not null } only] => new Loop(only, 0, 1, lazy: true),
            _ => Alternation.Of(merged),
        };
    }

    protected override Node Rewrite(Node node) => node switch
    {
        Sequence sequence when !IsSimple(sequence.Items) => Concatenate(sequence.Items),
        Alternation alternation when !AreSimple(alternation.Branches) => Alternate(alternation.Branches),
        OneOf { Set: { RangeCount: 1, Count: 1 } set } when !set.Contains(CodePoint.Invalid) => new Literal([set.RangeAt(0).First]),
        Loop { Max: 0 } or Loop { Body: Empty } => Empty.Instance,
        Loop { Min: 1, Max: 1, EmptyRule: <= EmptyRule.Position } loop => loop.Body,
        Atomic atomic when !atomic.Body.Has(Traits.Choice) => atomic.Body,
        _ => node,
    };

    private static bool IsSimple(Node[] items)
    {
        for (int i = 0; i < items.Length; i++)
        {
            if (items[i] is Sequence or Empty || (i > 0 && items[i] is Literal && items[i - 1] is Literal))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreSimple(Node[] branches)
    {
        for (int i = 0; i < branches.Length; i++)
        {
            if (branches[i] is Alternation or Empty || (i > 0 && branches[i].Size == 1 && branches[i - 1].Size == 1))
            {
                return false;
            }
        }

        return true;
    }

    private static Node[] MergeRuns(List<Node> nodes, Func<Node, bool> canJoin, Func<List<Node>, Node> join)
    {
        var merged = new List<Node>(nodes.Count);
        for (int start = 0, end; start < nodes.Count; start = end)
        {
            end = start + 1;
            while (end < nodes.Count && canJoin(nodes[end - 1]) && canJoin(nodes[end]))
            {
                end++;
            }

            merged.Add(end - start == 1 ? nodes[start] : join(nodes.GetRange(start, end - start)));
        }

        return [.. merged];
    }

    private static Literal JoinLiterals(List<Node> literals)
    {
        var codes = new List<int>();
        foreach (Node literal in literals)
        {
            codes.AddRange(((Literal)literal).Codes);
        }

        return new Literal([.. codes]);
    }

    private static OneOf JoinCharacters(List<Node> characters)
    {
        var set = new CodePointSetBuilder();
        foreach (Node character in characters)
        {
            set.Add(character.SingleCharacter!);
        }

        return new OneOf(set.Build());
    }
}

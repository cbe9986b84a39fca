using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Turns branches with a common beginning into a trie: <c>this|other|that</c> becomes <c>th(?:is|at)|other</c>.</summary>
/// <remarks>
/// A shared head matches in one way only, so trying it once and then the tails in order tries the same things in the same order. A
/// branch moves up only past branches that begin with other characters, which cannot match where it does.
/// </remarks>
internal sealed class FactoringPass : Rewriter
{
    // Each level copies the tails below it, so the depth bounds the cost for lists such as a|aa|aaa|….
    private const int MaxDepth = 24;

    // Heads with up to this many members (a letter in all its cases) can be gathered from anywhere in a list.
    private const int MaxGatheredMembers = 4;

    public static FactoringPass Instance { get; } = new();

    protected override Node? Shortcut(Node node) => node.Size > 2 ? null : node;

    protected override Node Rewrite(Node node) => node is Alternation alternation ? Factor(alternation.Branches, 0) ?? node : node;

    /// <summary>The factored alternation, or null when no two branches share a head.</summary>
    private static Node? Factor(IReadOnlyList<Node> branches, int depth)
    {
        List<List<Node>> groups = GroupByHead(branches);
        if (groups.Count == branches.Count)
        {
            return null;
        }

        return SimplifyingPass.Alternate(groups.ConvertAll(group => group.Count == 1 ? group[0] : FactorGroup(group, depth)));
    }

    private static Node FactorGroup(List<Node> group, int depth)
    {
        Node head = SharedHead(group);
        long before = BuildMeter.Current?.Bytes ?? 0;
        List<Node> tails = group.ConvertAll(branch => Tail(branch, head));
        long tailBytes = (BuildMeter.Current?.Bytes ?? 0) - before;
        Node? factored = depth < MaxDepth ? Factor(tails, depth + 1) : null;

        // Tails that were factored in turn have mostly been replaced.
        BuildMeter.Charge(factored is null ? 0 : -tailBytes);
        return SimplifyingPass.Concatenate([head, factored ?? SimplifyingPass.Alternate(tails)]);
    }

    private static List<List<Node>> GroupByHead(IReadOnlyList<Node> branches)
    {
        var groups = new List<List<Node>>();

        // For each character, the group that begins with it, among the latest groups, whose heads are small and disjoint.
        var owners = new Dictionary<int, List<Node>>();
        foreach (Node branch in branches)
        {
            BuildMeter.Check();
            Node head = Head(branch);
            CodePointSet? first = FirstCharacter(head) is { Count: > 0 and <= MaxGatheredMembers } small ? small : null;
            List<Node>? group = first is not null && owners.TryGetValue(first.RangeAt(0).First, out List<Node>? owner) ? owner
                : groups.Count > 0 ? groups[groups.Count - 1] : null;
            if (group is not null && BeginAlike(Head(group[0]), head))
            {
                group.Add(branch);
                continue;
            }

            groups.Add(group = [branch]);
            if (owners.Count > 0 && (first is null || IsOwned(first, owners)))
            {
                owners = [];
            }

            foreach (int code in first?.Members() ?? [])
            {
                owners[code] = group;
            }
        }

        return groups;
    }

    private static bool IsOwned(CodePointSet first, Dictionary<int, List<Node>> owners)
    {
        foreach (int code in first.Members())
        {
            if (owners.ContainsKey(code))
            {
                return true;
            }
        }

        return false;
    }

    private static Node Head(Node branch) => branch is Sequence sequence ? sequence.Items[0] : branch;

    private static CodePointSet? FirstCharacter(Node head) =>
        head is Literal literal ? CodePointSet.Of(literal.Codes[0]) : head.SingleCharacter;

    private static bool BeginAlike(Node left, Node right) => (left, right) switch
    {
        (Literal a, Literal b) => a.Codes[0] == b.Codes[0],
        (OneOf a, OneOf b) => a.Set.Equals(b.Set),
        (Anchor a, Anchor b) => a.Kind == b.Kind && a.IgnoresLineOptions == b.IgnoresLineOptions,
        (WordBoundary a, WordBoundary b) => a.Kind == b.Kind && a.Word.Equals(b.Word),
        _ => false,
    };

    private static Node SharedHead(List<Node> group)
    {
        if (Head(group[0]) is not Literal first)
        {
            return Head(group[0]);
        }

        int length = first.Codes.Length;
        foreach (Node branch in group)
        {
            int[] codes = ((Literal)Head(branch)).Codes;
            int shared = 0;
            while (shared < length && shared < codes.Length && codes[shared] == first.Codes[shared])
            {
                shared++;
            }

            length = shared;
        }

        return new Literal(first.Codes.AsSpan(0, length).ToArray());
    }

    private static Node Tail(Node branch, Node head)
    {
        ReadOnlySpan<Node> rest = branch is Sequence sequence ? sequence.Items.AsSpan(1) : [];
        return Head(branch) is Literal literal && literal.Codes.Length > head.MinLength
            ? Sequence.Of([new Literal(literal.Codes.AsSpan(head.MinLength).ToArray()), .. rest])
            : Sequence.Of(rest.ToArray());
    }
}

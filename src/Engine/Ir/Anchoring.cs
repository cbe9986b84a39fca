namespace RubyRegex.Engine.Ir;

/// <summary>Finds the anchors that every match of a node begins or ends with.</summary>
internal static class Anchoring
{
    // Anchors nested deeper are not looked for.
    private const int MaxDepth = 16;

    public static bool StartsWith(Node node, AnchorKind kind, int depth = 0)
    {
        switch (depth < MaxDepth ? node : null)
        {
            case Anchor anchor:
                return anchor.Kind == kind;
            case Capture or Atomic or Loop { Min: > 0 }:
                return StartsWith(((Wrapper)node).Body, kind, depth + 1);
            case Sequence { Items: [Node first, Node second, ..] }:
                return StartsWith(first, kind, depth + 1) || (first.MaxLength == 0 && StartsWith(second, kind, depth + 1));
            case Alternation alternation:
                return AllStartWith(alternation.Branches, kind, depth + 1);
            default:
                return false;
        }
    }

    /// <summary>The most characters that can follow a match: 0 after <c>\z</c>, 1 after <c>\Z</c>, and otherwise no bound.</summary>
    public static int MaxAfter(Node node, int depth = 0) => (depth < MaxDepth ? node : null) switch
    {
        Anchor { Kind: AnchorKind.TextEnd } => 0,
        Anchor { Kind: AnchorKind.TextEndOrFinalNewline } => 1,
        Capture or Atomic => MaxAfter(((Wrapper)node).Body, depth + 1),
        Sequence { Items: [.., Node last] } => MaxAfter(last, depth + 1),
        Alternation alternation => MaxAfterAny(alternation.Branches, depth + 1),
        _ => Node.Unbounded,
    };

    private static bool AllStartWith(Node[] branches, AnchorKind kind, int depth) =>
        Array.TrueForAll(branches, branch => StartsWith(branch, kind, depth));

    private static int MaxAfterAny(Node[] branches, int depth)
    {
        int most = 0;
        for (int i = 0; i < branches.Length && most != Node.Unbounded; i++)
        {
            most = Math.Max(most, MaxAfter(branches[i], depth));
        }

        return most;
    }
}

using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Decides whether remembering visited states can make a pattern's searches linear, and what a state must then include.</summary>
internal static class Linearity
{
    // With these, what happens next depends on unboundedly much of what came before.
    private const Traits BeyondMemory = Traits.GroupReference | Traits.Call | Traits.Range | Traits.ShowsFailures;

    public static bool CanMemoize(IrPattern pattern) => !pattern.Has(BeyondMemory) && pattern.HistoryGroups.Count == 0;

    public static bool Holds(IrPattern pattern) => CanMemoize(pattern) && !pattern.Has(Traits.Segment | Traits.QuadraticLookBehind);

    /// <summary>
    /// The groups whose shape can decide whether a match exists, rather than only which comes first: those that an empty-loop rule
    /// reads inside a scope, where order becomes outcome, or during required iterations, where there is no other way out.
    /// </summary>
    public static int[] DecisiveGroups(IrPattern pattern)
    {
        var groups = new HashSet<int>();
        var pending = new Stack<(Node Node, bool InScope, bool IsDecisive)>();
        pending.Push((pattern.Root, false, false));
        while (pending.Count > 0)
        {
            (Node node, bool inScope, bool isDecisive) = pending.Pop();
            if (isDecisive && node is Capture capture)
            {
                groups.Add(capture.Group);
            }

            isDecisive |= node is Loop { EmptyRule: > EmptyRule.Position } loop && (inScope || (loop.ChecksRequired && loop.Min > 0));
            inScope |= node is Atomic or LookAhead or LookBehind or Conditional;
            foreach (Node child in node.Children)
            {
                pending.Push((child, inScope, isDecisive));
            }
        }

        return [.. groups];
    }

    /// <summary>The groups that a loop's empty rule reads; null if one is in a look-around, where its shape does not say enough.</summary>
    public static int[]? GroupsReadBy(Loop loop)
    {
        HashSet<int> groups = [];
        foreach (Node node in loop.Subtree())
        {
            if (node is LookAhead or LookBehind && node.Has(Traits.Capture))
            {
                return null;
            }

            groups.UnionWith(node is Capture capture ? [capture.Group] : []);
        }

        return [.. groups];
    }
}

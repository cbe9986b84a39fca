using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>The order of the passes, and which patterns they may touch.</summary>
internal static class Pipeline
{
    /// <summary>Adds the switches that keep a pattern's failed paths as written, where those can be observed.</summary>
    public static EngineSwitches Restrict(IrPattern pattern, EngineSwitches switches) =>
        pattern.Has(Traits.ShowsFailures) ? switches | EngineSwitches.Reference
        : pattern.Has(Traits.GroupReference) && ReadsOpenGroup(pattern) ? switches | EngineSwitches.NoOptimizer
        : switches;

    /// <summary>The first pass. It has a budget, so it comes before a variant adds anything: all variants keep the same calls.</summary>
    public static IrPattern Inline(IrPattern pattern, EngineSwitches switches) =>
        switches.Allows(EngineSwitches.NoInlining) ? InliningPass.Inline(pattern) : pattern;

    /// <summary>The next passes, which every strategy gains from.</summary>
    public static IrPattern Normalize(IrPattern pattern, bool captures, EngineSwitches switches)
    {
        if (!captures && !pattern.Has(Traits.ReadsCaptures))
        {
            pattern = CaptureRemovalPass.Instance.Run(pattern) with { GroupCount = 1, HistoryGroups = [] };
        }

        return switches.Allows(EngineSwitches.NoSimplifying) ? CoalescingPass.Instance.Run(SimplifyingPass.Instance.Run(pattern)) : pattern;
    }

    /// <summary>The passes that save a backtracker work, on a normalised pattern.</summary>
    public static IrPattern ForBacktracking(IrPattern pattern, EngineSwitches switches)
    {
        pattern = Factor(pattern, switches);
        return switches.Allows(EngineSwitches.NoAtomicLoops) && pattern.Has(Traits.Choice) ? AtomicLoopPass.Run(pattern) : pattern;
    }

    public static IrPattern Factor(IrPattern pattern, EngineSwitches switches) =>
        switches.Allows(EngineSwitches.NoFactoring) ? FactoringPass.Instance.Run(pattern) : pattern;

    /// <summary>
    /// Whether a group can be read from inside itself. Backtracking into a group does not take back its end, so such a reference
    /// sees paths that failed: <c>(a|ab\1)c</c> matches <c>abac</c>.
    /// </summary>
    private static bool ReadsOpenGroup(IrPattern pattern) => pattern.Has(Traits.Call) || ReadsOpenGroup(pattern.Root, []);

    private static bool ReadsOpenGroup(Node node, HashSet<int> open)
    {
        if (!node.Has(Traits.GroupReference))
        {
            return false;
        }

        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(ReadsOpenGroup, node, open);
        }

        if (node is BackReference or GroupTest)
        {
            // A name can have thousands of groups, and as many references.
            int[] groups = (node as BackReference)?.Groups ?? ((GroupTest)node).Groups;
            return groups.Length <= open.Count
                ? Array.Exists(groups, open.Contains)
                : open.Any(number => Array.BinarySearch(groups, number) >= 0);
        }

        int group = (node as Capture)?.Group ?? -1;
        open.Add(group);
        bool reads = node.Children.Any(child => ReadsOpenGroup(child, open));
        open.Remove(group);
        return reads;
    }
}

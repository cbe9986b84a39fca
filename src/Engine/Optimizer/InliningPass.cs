using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Puts a group in the place of calls to it: <c>(\d+)-\g&lt;1&gt;</c> becomes <c>(\d+)-(\d+)</c>, both being group 1.</summary>
/// <remarks>
/// A call matches and captures exactly as the group does in place; only recursion levels could tell, and patterns that use them
/// are left alone. A recursive group is copied for its outermost level only. Calls that stay learn how they begin.
/// </remarks>
internal sealed class InliningPass : Rewriter
{
    // How many nodes the copies may add. Without a bound, groups that each call the next twice grow exponentially.
    private const int GrowthBudget = 4096;

    private readonly IrPattern _pattern;

    // A null value marks a group whose expansion is under way, so that meeting it again is recursion.
    private readonly Dictionary<int, Node?> _expanded = [];
    private int _budget = GrowthBudget;
    private int _depth;

    private InliningPass(IrPattern pattern) => _pattern = pattern;

    public static IrPattern Inline(IrPattern pattern)
    {
        if (pattern.Subroutines.Count == 0 || pattern.Has(Traits.LevelReference) || pattern.HistoryGroups.Count > 0)
        {
            return pattern;
        }

        var pass = new InliningPass(pattern);
        Node root = pass.Visit(pattern.Root);
        var subroutines = new Dictionary<int, Node>();
        if (root.Has(Traits.Call))
        {
            foreach (KeyValuePair<int, Node> entry in pattern.Subroutines)
            {
                subroutines[entry.Key] = pass._expanded.TryGetValue(entry.Key, out Node? body) ? body! : entry.Value;
            }
        }

        return pattern with { Root = root, Subroutines = subroutines };
    }

    protected override Node? Shortcut(Node node) => node.Has(Traits.Call) ? null : node;

    protected override Node Rewrite(Node node)
    {
        if (node is not Call call)
        {
            return node;
        }

        Node written = _pattern.Subroutines[call.Group];
        if (Expand(call.Group, written) is { } body && (_depth == 0 || !body.Has(Traits.Call)) && body.Size <= _budget)
        {
            _budget -= body.Size;
            return body;
        }

        return new Call(call.Group, Math.Max(call.MinLength, written.MinLength)) { CachedLead = Lead.Of(written) };
    }

    private Node? Expand(int group, Node written)
    {
        // Long chains of calls stay calls, so that the tree grows no deeper than a few patterns stacked.
        const int MaxDepth = 16;
        if (!_expanded.TryGetValue(group, out Node? body) && _depth < MaxDepth)
        {
            _expanded[group] = null;
            _depth++;
            _expanded[group] = body = Visit(written);
            _depth--;
        }

        return body;
    }
}

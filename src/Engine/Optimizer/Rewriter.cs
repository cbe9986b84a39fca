using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>A pass that rewrites a tree from the leaves up, and shares every subtree that it leaves as it is.</summary>
internal abstract class Rewriter
{
    /// <summary>Applies a function to the root and to each subroutine.</summary>
    public static IrPattern Apply(IrPattern pattern, Func<Node, Node> root, Func<Node, Node> subroutine) => pattern with
    {
        Root = root(pattern.Root),
        Subroutines = pattern.Subroutines.Count == 0
            ? pattern.Subroutines
            : pattern.Subroutines.ToDictionary(static entry => entry.Key, entry => subroutine(entry.Value)),
    };

    public IrPattern Run(IrPattern pattern) => Apply(pattern, Visit, Visit);

    // Every pass spends most of its time here, long before tiered compilation would optimise it.
    protected Node Visit(Node node)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Visit, node);
        }

        BuildMeter.Check();
        if (Shortcut(node) is { } result)
        {
            return result;
        }

        if (node is Wrapper wrapper)
        {
            Node body = Visit(wrapper.Body);
            return Rewrite(body == wrapper.Body ? node : wrapper.With(body));
        }

        IReadOnlyList<Node> children = node.Children;
        Node[]? changed = null;
        for (int i = 0; i < children.Count; i++)
        {
            Node child = Visit(children[i]);
            if (child != children[i])
            {
                (changed ??= [.. children])[i] = child;
            }
        }

        return Rewrite(changed is null ? node : node.With(changed));
    }

    /// <summary>What a subtree becomes, if that is known without going into it.</summary>
    protected virtual Node? Shortcut(Node node) => null;

    /// <summary>Rewrites one node, whose children are done.</summary>
    protected abstract Node Rewrite(Node node);
}

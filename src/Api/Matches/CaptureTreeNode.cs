using System.Diagnostics;
using RubyRegex.Engine.Matching;

namespace RubyRegex;

/// <summary>One capture of a group written <c>(?@…)</c>, with the captures made inside it. Positions count code units.</summary>
[DebuggerDisplay("Group {Group} at {Index}, length {Length}")]
public sealed class CaptureTreeNode
{
    private readonly List<CaptureTreeNode> _children = [];

    private CaptureTreeNode(int group, int index)
    {
        Group = group;
        Index = index;
    }

    /// <summary>The group's number; 0 at the root.</summary>
    public int Group { get; }

    /// <summary>Where the capture starts.</summary>
    public int Index { get; }

    /// <summary>The capture's length.</summary>
    public int Length { get; private set; }

    /// <summary>The captures made directly inside this one, in order.</summary>
    public IReadOnlyList<CaptureTreeNode> Children => _children;

    /// <summary>This node and all below it, each before its children, however deep the tree is.</summary>
    public IEnumerable<CaptureTreeNode> DescendantsAndSelf()
    {
        var pending = new Stack<CaptureTreeNode>([this]);
        while (pending.Count > 0)
        {
            CaptureTreeNode node = pending.Pop();
            yield return node;
            for (int i = node._children.Count - 1; i >= 0; i--)
            {
                pending.Push(node._children[i]);
            }
        }
    }

    internal static CaptureTreeNode Build(int start, int end, IReadOnlyList<CaptureEvent> history)
    {
        var root = new CaptureTreeNode(0, start) { Length = end - start };
        var open = new Stack<CaptureTreeNode>([root]);
        foreach (CaptureEvent step in history)
        {
            CaptureTreeNode innermost = open.Peek();
            if (!step.IsClose)
            {
                open.Push(new(step.Group, step.Position));
                innermost._children.Add(open.Peek());
            }
            else if (step.Group == innermost.Group && innermost != root)
            {
                open.Pop().Length = step.Position - innermost.Index;
            }
        }

        return root;
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Which groups enter which, by holding them or by calling them, and so which calls are recursive.</summary>
internal sealed class CallGraph
{
    private readonly SyntaxTree _tree;
    private readonly Digraph _entries;

    // The innermost group around each call, by the index of its reference.
    private readonly Dictionary<int, int> _callers = [];
    private readonly List<SubexpressionCallNode> _calls = [];
    private readonly int[] _components;
    private readonly HashSet<int> _recursiveComponents = [];

    public CallGraph(SyntaxTree tree)
    {
        _tree = tree;
        _entries = new(tree.GroupCount);
        Collect(tree.Root, 0);
        _components = _entries.Components();
        foreach (SubexpressionCallNode call in _calls.FindAll(IsRecursive))
        {
            _recursiveComponents.Add(_components[tree.GroupsOf(call)[0]]);
        }
    }

    public bool HasRecursion => _recursiveComponents.Count > 0;

    /// <summary>Whether a call can lead back to itself.</summary>
    public bool IsRecursive(SubexpressionCallNode call) => _components[_callers[call.Target.Index]] == _components[_tree.GroupsOf(call)[0]];

    /// <summary>Whether a group can lead back to itself.</summary>
    public bool IsRecursive(int group) => _recursiveComponents.Contains(_components[group]);

    private void Collect(SyntaxNode node, int group)
    {
        if (!StackGuard.HasRoom)
        {
            StackGuard.Continue(Collect, node, group);
            return;
        }

        if (node is SubexpressionCallNode call)
        {
            _calls.Add(call);
            _callers[call.Target.Index] = group;
            _entries.Add(group, _tree.GroupsOf(call)[0]);
        }
        else if (node is CaptureGroupNode capture && _tree.NumberOf(capture) is > 0 and var inner)
        {
            _entries.Add(group, inner);
            group = inner;
        }

        foreach (SyntaxNode child in node.Children)
        {
            Collect(child, group);
        }
    }
}

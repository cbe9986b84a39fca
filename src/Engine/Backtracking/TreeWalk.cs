using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Backtracking;

/// <summary>What a walk has left to match: the remainder of a node that it has entered, and then of the nodes around that.</summary>
/// <param name="node">A sequence, a capture or a loop.</param>
/// <param name="done">How many of its items or iterations will have been matched.</param>
/// <param name="since">Where the last of those began.</param>
/// <param name="next">What follows the node.</param>
internal sealed class Rest(Node node, int done, int since, Rest? next)
{
    public readonly Node Node = node;
    public readonly int Done = done, Since = since;
    public readonly Rest? Next = next;
}

/// <summary>The groups that a walk has captured, the latest first.</summary>
internal sealed class Captured(int group, int start, int end, Captured? earlier)
{
    public readonly int Group = group, Start = start, End = end;
    public readonly Captured? Earlier = earlier;
}

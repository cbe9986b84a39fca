using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Backtracking;

/// <summary>A link of either list that a walk keeps: the nodes that it is inside, or the groups that it has closed.</summary>
/// <remarks>A link does not change during an attempt. The next attempt uses it again, so that walking allocates only at first.</remarks>
internal sealed class WalkLink
{
    public Node Node = null!;

    /// <summary>How many of the node's items or iterations will have been matched; for a closed group, where it ends.</summary>
    public int Done;

    /// <summary>Where the last of those, or the group, began.</summary>
    public int Since;

    /// <summary>The node around this one, or the group that was closed before it.</summary>
    public WalkLink? Next;

    /// <summary>The link that was made after this one.</summary>
    public WalkLink? Spare;
}

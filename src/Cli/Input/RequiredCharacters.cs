using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Text;

namespace RubyRegex.Cli;

internal enum Requirement
{
    None,

    /// <summary>One of the whole pattern's alternatives needs it, as in <c>a\nb|c</c>.</summary>
    InOneBranch,
    Always,
}

/// <summary>Tells whether a pattern can match a subject that lacks a character. In doubt, it can.</summary>
/// <remarks>It rewrites nothing, and only borrows the walk from the leaves up.</remarks>
internal sealed class RequiredCharacters(IrPattern pattern, int wanted, CodePointSet standIns) : Rewriter
{
    private readonly HashSet<Node> _needing = [];

    /// <param name="pattern">The pattern.</param>
    /// <param name="wanted">The character.</param>
    /// <param name="standIns">The others that a set may hold and still count as needing it.</param>
    public static Requirement Of(IrPattern pattern, int wanted, CodePointSet? standIns = null)
    {
        // Each round lets the calls learn of the groups that the last one found.
        var walk = new RequiredCharacters(pattern, wanted, standIns ?? CodePointSet.Of(wanted));
        int known;
        do
        {
            known = walk._needing.Count;
            walk.Run(pattern);
        }
        while (walk._needing.Count > known && pattern.Subroutines.Count > 0);

        return walk._needing.Contains(pattern.Root) ? Requirement.Always
            : pattern.Root is Alternation choice && choice.Branches.Any(walk._needing.Contains) ? Requirement.InOneBranch
            : Requirement.None;
    }

    protected override Node Rewrite(Node node)
    {
        bool isNeeded = node switch
        {
            Literal literal => literal.Codes.Contains(wanted),
            FoldedLiteral literal => literal.Folded.Contains(wanted),
            OneOf { Set: var set } => set.Contains(wanted) && set.IsSubsetOf(standIns),
            Sequence sequence => _needing.Count > 0 && sequence.Items.Any(_needing.Contains),
            Alternation choice => _needing.Count > 0 && choice.Branches.All(_needing.Contains),
            Conditional choice => _needing.Contains(choice.Yes) && _needing.Contains(choice.No),
            Call call => pattern.Subroutines.TryGetValue(call.Group, out Node? group) && _needing.Contains(group),
            Loop { Min: > 0 } or Capture or Atomic or LocalGroups or LookAhead { IsNegated: false } or LookBehind { IsNegated: false } =>
                _needing.Contains(((Wrapper)node).Body),
            _ => false,
        };
        if (isNeeded)
        {
            _needing.Add(node);
        }

        return node;
    }
}

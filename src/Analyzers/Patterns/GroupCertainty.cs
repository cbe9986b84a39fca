using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Analyzers;

/// <summary>Decides whether every match sets one of some groups. In doubt, it says no.</summary>
internal sealed class GroupCertainty
{
    private readonly SyntaxTree _tree;
    private readonly int[] _groups;

    // The answer for each called group. One that is still being looked at counts as no.
    private readonly Dictionary<int, bool> _byCallee = [];

    // (*ACCEPT) closes the groups around it, and can end the match before any that opens later.
    private readonly int _firstAccept;

    private GroupCertainty(SyntaxTree tree, int[] groups)
    {
        (_tree, _groups) = (tree, groups);
        _firstAccept =
            TreeFacts.Subtree(tree.Root).FirstOrDefault(node => node is VerbNode { Type: VerbType.Accept })?.Span.Start ?? int.MaxValue;
    }

    public static bool AlwaysSets(SyntaxTree tree, int[] groups) => new GroupCertainty(tree, groups).Sets(tree.Root);

    private bool Sets(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(Sets, node) : node switch
    {
        CaptureGroupNode group when _groups.Contains(_tree.NumberOf(group)) => group.Span.Start < _firstAccept,
        SequenceNode sequence => sequence.Items.Any(Sets),
        AlternationNode alternation => alternation.Branches.All(Sets),
        ConditionalNode conditional => Sets(conditional.Yes) && Sets(conditional.No),
        QuantifierNode { Min: 0 } or LookaheadNode { IsNegated: true } or LookbehindNode { IsNegated: true } => false,
        AbsenceNode or AbsentStopperNode => false,
        AbsentExpressionNode absent => Sets(absent.Expression),
        EnclosingNode enclosing => Sets(enclosing.Body),

        // PCRE forgets what a call captured.
        SubexpressionCallNode call => !_tree.Syntax.IsPcre && SetsByCall(_tree.GroupsOf(call)[0]),
        _ => false,
    };

    private bool SetsByCall(int callee)
    {
        if (!_byCallee.TryGetValue(callee, out bool sets))
        {
            _byCallee[callee] = false;
            _byCallee[callee] = sets = _groups.Contains(callee) || Sets(_tree.BodyOf(callee));
        }

        return sets;
    }
}

using RubyRegex.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Finds the parts of a valid pattern that the suggestions are about.</summary>
internal static class PatternShapes
{
    /// <summary>The first construct for which the engine cannot promise linear time, and what to call it.</summary>
    public static (SyntaxNode Node, string Name)? FirstNotLinear(SyntaxTree tree)
    {
        CallGraph? calls = tree.CalledGroups.Length > 0 ? new(tree) : null;
        foreach (SyntaxNode node in TreeFacts.Subtree(tree.Root))
        {
            string? name = node switch
            {
                BackreferenceNode => "a back-reference",
                GroupTestNode => "a condition on a group",
                SubexpressionCallNode call when calls!.IsRecursive(call) => "recursion",
                AbsenceNode or AbsentExpressionNode or AbsentStopperNode => "an absent operator",
                CalloutNode => "a callout",
                VerbNode { Type: not VerbType.Fail } => "a backtracking verb",
                TextSegmentBoundaryNode => "a text-segment boundary",
                CaptureGroupNode group when tree.HistoryGroups.Contains(tree.NumberOf(group)) => "capture history",
                _ => null,
            };
            if (name is not null)
            {
                return (node, name);
            }
        }

        return null;
    }

    /// <summary>The <c>^</c> and <c>$</c> at the ends of a pattern that is anchored at both, in the order of the source.</summary>
    public static AnchorNode[] OuterLineAnchors(SyntaxTree tree)
    {
        // Where the anchors are the text's by default, whoever asked for those of lines meant it.
        if (!tree.Syntax.Has(SyntaxOperators.StringAnchors) || (tree.Syntax.Options & RegexpOptions.Singleline) != 0)
        {
            return [];
        }

        (SyntaxNode[] firsts, SyntaxNode[] lasts) = ([.. Ends(tree.Root, isFirst: true)], [.. Ends(tree.Root, isFirst: false)]);
        bool isAnchored = firsts.All(node => node is AnchorNode { Type: AnchorType.BeginningOfLine or AnchorType.BeginningOfString }) &&
            lasts.All(node => node is AnchorNode { Type: not (AnchorType.BeginningOfLine or AnchorType.MatchStart) });
        return isAnchored
            ? [.. firsts.Union(lasts).Cast<AnchorNode>()
                .Where(anchor => anchor.Type is AnchorType.BeginningOfLine or AnchorType.EndOfLine).OrderBy(anchor => anchor.Span.Start)]
            : [];
    }

    /// <summary>The first or last node of each alternative.</summary>
    private static IEnumerable<SyntaxNode> Ends(SyntaxNode root, bool isFirst)
    {
        for (var pending = new Stack<SyntaxNode>([root]); pending.Count > 0;)
        {
            switch (pending.Pop())
            {
                case SequenceNode { Items: var items }:
                    pending.Push(items[isFirst ? 0 : items.Length - 1]);
                    break;
                case (AlternationNode or PassiveGroupNode or OptionsGroupNode or CaptureGroupNode or AtomicGroupNode) and var group:
                    group.Children.ToList().ForEach(pending.Push);
                    break;
                case var end:
                    yield return end;
                    break;
            }
        }
    }
}

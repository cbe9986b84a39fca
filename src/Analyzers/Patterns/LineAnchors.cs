using RubyRegex.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Finds the line anchors around a whole pattern.</summary>
internal static class LineAnchors
{
    /// <summary>The <c>^</c> and <c>$</c> at the ends of a pattern that is anchored at both, in the order of the source.</summary>
    public static AnchorNode[] Around(SyntaxTree tree)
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

namespace RubyRegex.Syntax;

/// <summary>What a look-behind may hold, and how it is split into branches that each step back their own distance.</summary>
internal sealed class LookbehindRules(ParseContext context, SyntaxTree tree, CallGraph? calls)
{
    private readonly RegexpSyntax _syntax = tree.Syntax;
    private readonly LengthFinder _lengths = new(context, tree, calls);

    /// <summary>Whether a node may stand in a look-behind. Its children are not looked at.</summary>
    /// <param name="node">The node.</param>
    /// <param name="inNegative">Whether any look-behind around it is negative.</param>
    /// <param name="inPositive">Whether any look-behind around it is positive.</param>
    public bool Allows(SyntaxNode node, bool inNegative, bool inPositive) => node switch
    {
        LookaheadNode or AnchorNode { Type: AnchorType.EndOfString or AnchorType.EndOfStringOrBeforeNewline } => false,
        CaptureGroupNode capture => !inNegative || tree.NumberOf(capture) == 0,
        AbsenceNode or AbsentExpressionNode or AbsentStopperNode or AbsentClearNode => false,
        LookbehindNode { IsNegated: true } => _syntax.IsRuby || !inPositive,
        BackreferenceNode or ConditionalNode or AtomicGroupNode or QuantifierNode { Mode: QuantifierMode.Possessive } or
            LinebreakNode or TextSegmentNode => !_syntax.IsRuby,
        SubexpressionCallNode call => !calls!.IsRecursive(call),
        _ => true,
    };

    /// <summary>The branches of a look-behind, or <see langword="null"/> when the dialect cannot step back over it.</summary>
    public LookbehindBranch[]? Split(LookbehindNode lookbehind)
    {
        SyntaxNode body = Unwrap(lookbehind.Body);
        LookbehindBranch[] branches = body is AlternationNode alternation ? Array.ConvertAll(alternation.Branches, Measure) : [Measure(body)];
        Length whole = LengthOf(branches[0]);
        bool areAllFixed = true;
        foreach (LookbehindBranch branch in branches)
        {
            whole = whole.Or(LengthOf(branch));
            areAllFixed &= LengthOf(branch).IsFixed;
        }

        if (!_syntax.IsRuby && (whole.Max == SyntaxNode.Unbounded ? whole.Min : whole.Max) > PatternLimits.MaxOnigurumaLookbehind)
        {
            return null;
        }

        // A class that also matches folds of several characters counts as alternatives.
        bool isAlternatives = areAllFixed || body is CharacterClassNode or PropertyNode;
        bool splits = !whole.IsFixed && isAlternatives && _syntax.Has(SyntaxBehaviors.LookbehindAlternativesMayDiffer);
        if (splits || (branches.Length == 1 && whole.IsFixed))
        {
            return branches;
        }

        if (!whole.IsFixed && !_syntax.Has(SyntaxBehaviors.VariableLengthLookbehind))
        {
            return null;
        }

        SyntaxNode joined = branches.Length == 1 ? branches[0].Body : new AlternationNode(body.Span, Array.ConvertAll(branches, static b => b.Body));
        return [new(joined, whole.Min, whole.Max)];
    }

    private static Length LengthOf(LookbehindBranch branch) => new(branch.MinLength, branch.MaxLength);

    private LookbehindBranch Measure(SyntaxNode branch)
    {
        branch = _syntax.IsRuby ? branch : TrimLeadingLoops(branch);
        (int min, int max) = _lengths.Of(branch);
        return new(branch, min, max);
    }

    /// <summary>
    /// Cuts the loops that open a branch down to their minimum, since the further text cannot matter. Oniguruma does so before it
    /// measures, which makes <c>(?&lt;=\s*a+b)</c> valid even in the dialects that need a fixed length.
    /// </summary>
    private SyntaxNode TrimLeadingLoops(SyntaxNode branch)
    {
        SyntaxNode[] items = Unwrap(branch) is SequenceNode sequence ? [.. sequence.Items] : [branch];
        for (int index = 0; index < items.Length; index++)
        {
            if (Unwrap(items[index]) is not QuantifierNode { Mode: not QuantifierMode.Possessive } loop ||
                Unwrap(loop.Body) is not (LiteralNode or AnyCharacterNode or CharacterTypeNode or PropertyNode or CharacterClassNode or
                    BackreferenceNode))
            {
                break;
            }

            items[index] = new QuantifierNode(loop.Span, loop.Body, loop.Min, loop.Min, QuantifierMode.Greedy);
            if (loop.Min > 0)
            {
                break;
            }
        }

        return items.Length == 1 ? items[0] : new SequenceNode(branch.Span, items);
    }

    private SyntaxNode Unwrap(SyntaxNode node)
    {
        while (node is PassiveGroupNode || (node is CaptureGroupNode capture && tree.NumberOf(capture) == 0) ||
            (node is OptionsGroupNode && !_syntax.IsRuby))
        {
            node = ((EnclosingNode)node).Body;
        }

        return node;
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>What a look-behind may hold, and how it is split into branches that each step back their own distance.</summary>
internal sealed class LookbehindRules(ParseContext context, SyntaxTree tree, CallGraph? calls)
{
    private readonly RegexpSyntax _syntax = tree.Syntax;
    private readonly LengthFinder _lengths = new(context, tree, calls);
    private HashSet<int>? _searchedGroups;

    /// <summary>Whether a node may stand in a look-behind. Its children are not looked at.</summary>
    /// <param name="node">The node.</param>
    /// <param name="inNegative">Whether any look-behind around it is negative.</param>
    /// <param name="inPositive">Whether any look-behind around it is positive.</param>
    public bool Allows(SyntaxNode node, bool inNegative, bool inPositive) => node switch
    {
        LookaheadNode or AnchorNode { Type: AnchorType.EndOfString or AnchorType.EndOfStringOrBeforeNewline } => false,
        CaptureGroupNode capture => !inNegative || tree.NumberOf(capture) == 0,
        AbsentStopperNode or AbsentClearNode => false,
        LookbehindNode { IsNegated: true } => _syntax.Rules.HasFixedLookbehind || !inPositive,
        BackreferenceNode or ConditionalNode or AtomicGroupNode or QuantifierNode { Mode: QuantifierMode.Possessive } or
            LinebreakNode or TextSegmentNode or AbsenceNode => !_syntax.Rules.HasFixedLookbehind,
        SubexpressionCallNode call => _syntax.Rules.HasFixedLookbehind ? !calls!.IsRecursive(call) : !ReachesStopper(call),
        _ => true,
    };

    /// <summary>The branches of a look-behind, or <see langword="null"/> when the dialect cannot step back over it.</summary>
    public LookbehindBranch[]? Split(LookbehindNode lookbehind)
    {
        SyntaxNode body = Unwrap(lookbehind.Body);
        LookbehindBranch[] branches = body is AlternationNode alternation
            ? Array.ConvertAll(alternation.Branches, Measure)
            : [Measure(body)];
        Length whole = LengthOf(branches[0]);
        bool areAllFixed = true;
        foreach (LookbehindBranch branch in branches)
        {
            whole = whole.Or(LengthOf(branch));
            areAllFixed &= LengthOf(branch).IsFixed;
        }

        if (!_syntax.Rules.HasFixedLookbehind &&
            (whole.Max == SyntaxNode.Unbounded ? whole.Min : whole.Max) > PatternLimits.MaxOnigurumaLookbehind)
        {
            return null;
        }

        if (!_syntax.Rules.HasFixedLookbehind && whole.Min == 0 && Array.Exists(branches, branch => IsAlwaysEmpty(branch.Body)) &&
            (context.Groups.MentionCount == 0 || IsPlain(body)))
        {
            // Oniguruma drops such a look-behind, so its other branches need not have a fixed length, and capture nothing.
            return [new(new EmptyNode(body.Span), 0, 0)];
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

        SyntaxNode joined = branches.Length == 1
            ? branches[0].Body
            : new AlternationNode(body.Span, Array.ConvertAll(branches, static branch => branch.Body));
        return [new(joined, whole.Min, whole.Max)];
    }

    private static Length LengthOf(LookbehindBranch branch) => new(branch.MinLength, branch.MaxLength);

    private static bool IsText(SyntaxNode node) =>
        node is LiteralNode or AnyCharacterNode or CharacterTypeNode or PropertyNode or CharacterClassNode;

    /// <summary>Whether a node can match nothing wherever it stands, with no test or capture on the way.</summary>
    private bool IsAlwaysEmpty(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(IsAlwaysEmpty, node) : Unwrap(node) switch
    {
        QuantifierNode loop => loop.Min == 0 ? IsPlain(loop.Body) : IsAlwaysEmpty(loop.Body),
        SequenceNode sequence => Array.TrueForAll(sequence.Items, IsAlwaysEmpty),
        AlternationNode alternation => Array.Exists(alternation.Branches, IsAlwaysEmpty),
        var other => other is EmptyNode,
    };

    private bool IsPlain(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(IsPlain, node) : Unwrap(node) switch
    {
        (QuantifierNode or SequenceNode or AlternationNode or AtomicGroupNode or EmptyNode or LinebreakNode) and var other =>
            other.Children.All(IsPlain),
        var other => IsText(other),
    };

    /// <summary>Whether a call can lead to <c>(?~|…)</c> or <c>(?~|)</c>. A group that was looked at before cannot.</summary>
    private bool ReachesStopper(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(ReachesStopper, node),
        AbsentStopperNode or AbsentClearNode => true,
        SubexpressionCallNode call => ReachesStopper(tree.GroupsOf(call)[0]),
        CaptureGroupNode capture when tree.NumberOf(capture) is > 0 and var group => ReachesStopper(group),
        _ => node.Children.Any(ReachesStopper),
    };

    private bool ReachesStopper(int group) => (_searchedGroups ??= []).Add(group) && ReachesStopper(tree.BodyOf(group));

    private LookbehindBranch Measure(SyntaxNode branch)
    {
        branch = _syntax.Rules.HasFixedLookbehind ? branch : TrimLeadingLoops(branch);
        (int min, int max) = _lengths.Of(branch);
        return new(branch, min, max);
    }

    /// <summary>
    /// Cuts the loops that open a branch down to their minimum, since the further text cannot matter. Oniguruma does so before it
    /// measures, which makes <c>(?&lt;=a{2,}b)</c> valid even in the dialects that need a fixed length.
    /// </summary>
    private SyntaxNode TrimLeadingLoops(SyntaxNode branch)
    {
        SyntaxNode[] items = Unwrap(branch) is SequenceNode sequence ? [.. sequence.Items] : [branch];
        for (int index = 0; index < items.Length; index++)
        {
            if (Unwrap(items[index]) is not QuantifierNode { Mode: not QuantifierMode.Possessive } loop ||
                !(IsText(Unwrap(loop.Body)) || Unwrap(loop.Body) is BackreferenceNode))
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
            (node is OptionsGroupNode && !_syntax.Rules.HasFixedLookbehind))
        {
            node = ((EnclosingNode)node).Body;
        }

        return node;
    }
}

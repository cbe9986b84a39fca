using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Says what Oniguruma does when an iteration of a loop consumes nothing.</summary>
/// <remarks>
/// A short loop behaves as if its counted iterations were written out; in a long one any empty iteration is the last. Captures
/// count only where something outside the loop refers to them: <c>(?:()|a)*\1</c>, but not <c>(?:()|a)*</c>.
/// </remarks>
internal sealed class OnigurumaEmptyLoops
{
    // The weight up to which a loop counts as short. A character weighs 1, and a group or a choice 2 more than its contents.
    private const int ShortWeight = 10;
    private const int Heavy = ShortWeight + 1;

    private const int MaxWatchedGroup = 31;

    private readonly SyntaxTree _tree;

    // For each group, the stretch of the source that its back-references span.
    private readonly SourceSpan?[] _references;
    private readonly HashSet<SyntaxNode> _emptyLoops = [];
    private readonly bool _hasReferences;

    public OnigurumaEmptyLoops(SyntaxTree tree)
    {
        _tree = tree;
        _references = new SourceSpan?[tree.GroupCount];
        if (tree.GroupCount > 1)
        {
            // References to a name that many groups share have one array between them, which is walked once.
            Dictionary<int[], SourceSpan> references = [];
            FindReferences(tree.Root, references);
            _hasReferences = references.Count > 0;
            foreach (KeyValuePair<int[], SourceSpan> reference in references)
            {
                foreach (int group in reference.Key)
                {
                    _references[group] = Cover(_references[group] ?? reference.Value, reference.Value);
                }
            }
        }
    }

    /// <summary>The rule for a loop whose body can be empty. Inner loops must be asked about first.</summary>
    public (EmptyRule Rule, bool ChecksRequired, uint WatchedGroups) RuleOf(QuantifierNode quantifier, Node body)
    {
        _emptyLoops.Add(quantifier);
        bool isWrittenOut = IsWrittenOut(quantifier.Min, quantifier.Max, quantifier.Mode == QuantifierMode.Lazy, Weigh(body, Heavy));
        if (isWrittenOut && quantifier.Max != SyntaxNode.Unbounded)
        {
            return (EmptyRule.None, false, 0);
        }

        uint watched = _hasReferences ? GroupsReadOutside(quantifier.Body, quantifier.Span) : 0;
        return (watched != 0 ? EmptyRule.OnigurumaCaptures : EmptyRule.Position, !isWrittenOut, watched);
    }

    private static bool IsWrittenOut(int min, int max, bool lazy, int bodyWeight) => max == Node.Unbounded
        ? min == 0 || (long)bodyWeight * min <= ShortWeight
        : max == 1 || (!lazy && (bodyWeight + 1L) * max <= ShortWeight);

    /// <summary>A node's weight, or <see cref="Heavy"/> if that is less or the node has more than some levels.</summary>
    private static int Weigh(Node node, int levels)
    {
        int weight = node switch
        {
            Empty or Sequence or Loop => 0,
            Alternation alternation => 2 * (alternation.Branches.Length - 1),
            Capture or Atomic or LookAhead { IsNegated: false } => 2,
            LookBehind { IsNegated: false } => 3,
            LookAhead or Conditional => 5,
            LookBehind => 6,
            RangeCut => Heavy,
            _ => 1,
        };
        foreach (Node child in node.Children)
        {
            weight += levels == 0 ? Heavy : Weigh(child, levels - 1);
            if (weight >= Heavy)
            {
                return Heavy;
            }
        }

        return node is Loop loop && weight > 0 ? (int)Math.Min(WeighLoop(loop, weight), Heavy) : weight;
    }

    private static long WeighLoop(Loop loop, long body)
    {
        long checkedBody = body + (loop.Body.MinLength == 0 ? 2 : 0);
        return loop switch
        {
            { Body: Literal } when loop.Min == loop.Max => body,
            _ when !IsWrittenOut(loop.Min, loop.Max, loop.IsLazy, (int)body) => checkedBody + 2,

            // A greedy loop over the dot is one step.
            { Max: Node.Unbounded, IsLazy: false, Body: OneOf { Set.Count: >= CodePoint.Invalid } } => loop.Min + 1,
            { Max: Node.Unbounded } => (body * loop.Min) + checkedBody + 2,
            { IsLazy: true } => body + 2,
            _ => (body * loop.Max) + loop.Max - loop.Min,
        };
    }

    private static SourceSpan Cover(SourceSpan one, SourceSpan other) =>
        new(Math.Min(one.Start, other.Start), Math.Max(one.End, other.End));

    private void FindReferences(SyntaxNode node, Dictionary<int[], SourceSpan> references)
    {
        if (!StackGuard.HasRoom)
        {
            StackGuard.Continue(FindReferences, node, references);
            return;
        }

        if (node is ReferenceNode reference and not SubexpressionCallNode)
        {
            int[] groups = _tree.GroupsOf(reference);
            references[groups] = references.TryGetValue(groups, out SourceSpan earlier) ? Cover(earlier, node.Span) : node.Span;
        }

        foreach (SyntaxNode child in node.Children)
        {
            FindReferences(child, references);
        }
    }

    /// <summary>The groups in a loop that something outside it refers to, a bit each.</summary>
    /// <remarks>A group answers to the innermost loop around it that can be empty, so the walk stops at inner loops.</remarks>
    private uint GroupsReadOutside(SyntaxNode node, SourceSpan loop)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(GroupsReadOutside, node, loop);
        }

        if (node is LookaheadNode { IsNegated: false } or LookbehindNode { IsNegated: false } || _emptyLoops.Contains(node))
        {
            return 0;
        }

        int group = node is CaptureGroupNode capture ? _tree.NumberOf(capture) : 0;
        uint groups = group <= MaxWatchedGroup && _references[group] is { } read && Cover(read, loop) != loop ? 1U << group : 0;
        foreach (SyntaxNode child in node.Children)
        {
            groups |= GroupsReadOutside(child, loop);
        }

        return groups;
    }
}

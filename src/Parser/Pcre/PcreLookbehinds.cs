using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds how far each branch of each look-behind steps back. In PCRE that has a bound.</summary>
/// <param name="reader">For errors.</param>
/// <param name="tree">The pattern.</param>
/// <param name="hasBranchReset">Whether a number may stand for several groups, so that no back-reference has a known length.</param>
internal sealed class PcreLookbehinds(PatternReader reader, SyntaxTree tree, bool hasBranchReset)
{
    private const int MaxLength = 65535;
    private const int MaxVariableLength = 255;

    private readonly Dictionary<SyntaxNode, Length> _bodyLengths = [];
    private readonly bool[] _isBeingMeasured = new bool[tree.GroupCount];

    public void Measure(LookbehindBranch[][] branches)
    {
        foreach (LookbehindNode lookbehind in TreeFacts.Subtree(tree.Root).OfType<LookbehindNode>())
        {
            SyntaxNode[] bodies = lookbehind.Body is AlternationNode alternation ? alternation.Branches : [lookbehind.Body];
            Length[] lengths = Array.ConvertAll(bodies, Of);
            if (!lengths.All(static each => each.IsFixed))
            {
                CheckVariable(lookbehind, lengths);
            }

            branches[lookbehind.Index] = [.. bodies.Zip(lengths, static (body, each) => new LookbehindBranch(body, each.Min, each.Max))];
        }
    }

    // Another assertion keeps these verbs to itself.
    private static bool HasOwnVerb(SyntaxNode node) => !StackGuard.HasRoom
        ? StackGuard.Continue(HasOwnVerb, node)
        : node is VerbNode { Type: VerbType.Accept or VerbType.Then } ||
            (node is not (LookaheadNode or LookbehindNode) && node.Children.Any(HasOwnVerb));

    private void CheckVariable(LookbehindNode lookbehind, Length[] lengths)
    {
        if (lengths.Any(static each => each.Max > MaxVariableLength))
        {
            throw reader.Error(PcreError.LongVariableLookbehind, lookbehind);
        }

        if (HasOwnVerb(lookbehind.Body))
        {
            throw reader.Error(PcreError.VerbInVariableLookbehind, lookbehind);
        }
    }

    private Length Of(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(Of, node),
        LiteralNode literal => Checked(Length.Exactly(literal.Codes.Length), node),
        AnyCharacterNode or CharacterClassNode or PropertyNode => Length.Exactly(1),
        LinebreakNode => new(1, 2),
        TextSegmentNode => throw Unbounded(node),
        SequenceNode sequence => Sum(sequence),
        AlternationNode alternation => alternation.Branches.Select(Of).Aggregate(static (all, next) => all.Or(next)),
        LookaheadNode or LookbehindNode or QuantifierNode { Body: LookaheadNode } => default,
        QuantifierNode { Max: SyntaxNode.Unbounded } => throw Unbounded(node),
        QuantifierNode loop => Checked(Of(loop.Body).Times(loop.Min, loop.Max), node),
        ConditionalNode { Condition: ConstantTestNode { IsDefine: true } } => default,

        // Where the second branch is left out, PCRE goes by the first alone.
        ConditionalNode { No: EmptyNode } conditional when conditional.No.Span.Start == conditional.Yes.Span.End => Of(conditional.Yes),
        ConditionalNode conditional => Of(conditional.Yes).Or(Of(conditional.No)),
        SubexpressionCallNode call => OfGroup(tree.GroupsOf(call)[0], node),
        BackreferenceNode reference =>
            !hasBranchReset && tree.GroupsOf(reference) is [int group] ? OfGroup(group, node) : throw Unbounded(node),
        CaptureGroupNode group => OfBody(group.Body),
        EnclosingNode enclosing => Of(enclosing.Body),
        _ => default,
    };

    // Nothing after a verb that ends the branch is matched.
    private Length Sum(SequenceNode sequence) => Checked(
        sequence.Items.TakeWhile(static item => item is not VerbNode { Type: VerbType.Accept or VerbType.Fail })
            .Aggregate(default(Length), (sum, item) => sum.Plus(Of(item))),
        sequence);

    private Length OfGroup(int group, SyntaxNode reference)
    {
        if (group == 0 || _isBeingMeasured[group] ||
            (tree.Groups[group - 1].Span is var span && span.Start <= reference.Span.Start && reference.Span.End <= span.End))
        {
            throw Unbounded(reference);
        }

        _isBeingMeasured[group] = true;
        Length length = OfBody(tree.BodyOf(group));
        _isBeingMeasured[group] = false;
        return length;
    }

    // A group is measured once, whether it is met in place or through a call.
    private Length OfBody(SyntaxNode body) => _bodyLengths.TryGetValue(body, out Length known) ? known : _bodyLengths[body] = Of(body);

    private Length Checked(Length length, SyntaxNode node) =>
        length.Max <= MaxLength ? length : throw reader.Error(PcreError.LongLookbehind, node);

    private RegexpSyntaxException Unbounded(SyntaxNode node) => reader.Error(PcreError.UnboundedLookbehind, node);
}

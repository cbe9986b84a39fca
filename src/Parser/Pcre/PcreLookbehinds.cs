using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds how far each branch of each look-behind steps back. In PCRE every branch has one length.</summary>
/// <param name="reader">For errors.</param>
/// <param name="tree">The pattern.</param>
/// <param name="hasBranchReset">Whether a number may stand for several groups, so that no back-reference has a known length.</param>
internal sealed class PcreLookbehinds(PatternReader reader, SyntaxTree tree, bool hasBranchReset)
{
    private const int MaxLength = 65535;
    private const int BeingMeasured = -1;

    private readonly int?[] _groupLengths = new int?[tree.GroupCount];

    public void Measure(LookbehindBranch[][] branches)
    {
        foreach (LookbehindNode lookbehind in TreeFacts.Subtree(tree.Root).OfType<LookbehindNode>())
        {
            SyntaxNode[] bodies = lookbehind.Body is AlternationNode alternation ? alternation.Branches : [lookbehind.Body];
            branches[lookbehind.Index] = [.. from body in bodies let length = Of(body) select new LookbehindBranch(body, length, length)];
        }
    }

    private int Of(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(Of, node),
        LiteralNode literal => Checked(literal.Codes.Length, node),
        AnyCharacterNode or CharacterClassNode or PropertyNode => 1,
        LinebreakNode or TextSegmentNode => throw Variable(node),
        SequenceNode sequence => Sum(sequence),
        AlternationNode alternation => Common(alternation.Branches, node),
        LookaheadNode or LookbehindNode or QuantifierNode { Body: LookaheadNode } => 0,
        QuantifierNode loop => loop.Min == loop.Max ? Checked((long)loop.Min * Of(loop.Body), node) : throw Variable(node),
        ConditionalNode { Condition: ConstantTestNode { IsDefine: true } } => 0,

        // Where the second branch is left out, PCRE goes by the first alone.
        ConditionalNode { No: EmptyNode } conditional when conditional.No.Span.Start == conditional.Yes.Span.End => Of(conditional.Yes),
        ConditionalNode conditional => Common([conditional.Yes, conditional.No], node),
        SubexpressionCallNode call => OfGroup(tree.GroupsOf(call)[0], node),
        BackreferenceNode reference =>
            !hasBranchReset && tree.GroupsOf(reference) is [int group] ? OfGroup(group, node) : throw Variable(node),
        EnclosingNode enclosing => Of(enclosing.Body),
        _ => 0,
    };

    // Nothing after a verb that ends the branch is matched.
    private int Sum(SequenceNode sequence) => Checked(
        sequence.Items.TakeWhile(static item => item is not VerbNode { Type: VerbType.Accept or VerbType.Fail })
            .Sum(item => (long)Of(item)),
        sequence);

    private int Common(SyntaxNode[] branches, SyntaxNode node) =>
        branches.Select(Of).Distinct().ToArray() is [int length] ? length : throw Variable(node);

    private int OfGroup(int group, SyntaxNode reference)
    {
        if (group == 0 || _groupLengths[group] == BeingMeasured ||
            (tree.Groups[group - 1].Span is var span && span.Start <= reference.Span.Start && reference.Span.End <= span.End))
        {
            throw Variable(reference);
        }

        if (_groupLengths[group] is null)
        {
            _groupLengths[group] = BeingMeasured;
            _groupLengths[group] = Of(tree.BodyOf(group));
        }

        return _groupLengths[group]!.Value;
    }

    private int Checked(long length, SyntaxNode node) =>
        length <= MaxLength ? (int)length : throw reader.Error(PcreError.LongLookbehind, node);

    private RegexpSyntaxException Variable(SyntaxNode node) => reader.Error(PcreError.VariableLookbehind, node);
}

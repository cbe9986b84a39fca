using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Tells the loops that Ruby treats as written out from those that it counts, which shows when an iteration is empty.</summary>
/// <remarks>
/// Ruby goes by the size of the loop's code: <c>/^(?:^|a){2}b/</c> matches <c>ab</c> and <c>/^(?:^|a|[xy]){2}b/</c> does not. The weights
/// are those sizes in bytes. They stop growing just past the limit, so they cannot overflow.
/// </remarks>
internal sealed class RubyWeight(SyntaxTree tree, RubyEncoding encoding)
{
    private const int Limit = 50;
    private const int Heavy = Limit + 1;

    private const int Test = 1;
    private const int GroupMark = 3;
    private const int Jump = 5;
    private const int CharacterClass = 33;

    private readonly Dictionary<SyntaxNode, int> _loops = [];

    public bool IsWrittenOut(QuantifierNode loop) => loop switch
    {
        { Max: SyntaxNode.Unbounded } => loop.Min * Of(loop.Body) <= Limit,
        { Mode: QuantifierMode.Lazy } => loop is { Min: 0, Max: 1 },
        _ => loop.Max == 1 || loop.Max * (Of(loop.Body) + Jump) <= Limit,
    };

    private int Of(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(Of, node) : Math.Min(Heavy, node switch
    {
        EmptyNode => 0,

        // Ruby lists each way to write a fold of many characters.
        LiteralNode { IgnoreCase: true } caseless when !RubyCaselessLiteral.StaysWhole(caseless.Codes, encoding.CaseFolding) => Heavy,
        LiteralNode literal => OfLiteral(literal),
        CharacterTypeNode { Type: PosixClass.Word } => Test,
        CharacterTypeNode or CharacterClassNode or PropertyNode => CharacterClass,
        LinebreakNode or TextSegmentNode => Heavy,
        QuantifierNode loop => _loops.TryGetValue(loop, out int known) ? known : _loops[loop] = OfLoop(loop),
        SequenceNode or PassiveGroupNode or OptionsGroupNode => OfChildren(node),
        AlternationNode alternation => OfChildren(node) + (2 * Jump * (alternation.Branches.Length - 1)),
        CaptureGroupNode group => OfChildren(node) + (tree.NumberOf(group) > 0 ? 2 * GroupMark : 0),
        AtomicGroupNode or LookaheadNode { IsNegated: false } => OfChildren(node) + (2 * Test),
        LookaheadNode => OfChildren(node) + Jump + Test,
        LookbehindNode lookbehind => OfChildren(node) + (lookbehind.IsNegated ? 2 * Jump : Jump),
        ConditionalNode => OfChildren(node) + (2 * Jump) + Test,
        AbsenceNode => OfChildren(node) + Jump + (2 * Test),
        SubexpressionCallNode => Jump,
        BackreferenceNode reference => reference.IgnoreCase || tree.GroupsOf(reference) is not [<= 2] ? GroupMark : Test,
        _ => Test,
    });

    private int OfChildren(SyntaxNode node) => node.Children.Sum(Of);

    private int OfLiteral(LiteralNode literal)
    {
        const int LongestWithoutLength = 5;
        Span<byte> bytes = stackalloc byte[encoding.MaxWidth];
        int length = 0;
        foreach (int code in literal.Codes)
        {
            length += encoding.Write(code, bytes);
        }

        return length + (length > (literal.IgnoreCase ? 1 : LongestWithoutLength) ? Jump : Test);
    }

    private int OfLoop(QuantifierNode loop)
    {
        int body = Of(loop.Body);
        int atomic = loop.Mode == QuantifierMode.Possessive ? 2 * Test : 0;
        return atomic + loop switch
        {
            _ when !IsWrittenOut(loop) => body + (2 * Jump),
            { Max: SyntaxNode.Unbounded, Body: AnyCharacterNode, Mode: not QuantifierMode.Lazy } => loop.Min + Test,
            { Max: SyntaxNode.Unbounded } => ((loop.Min + 1) * body) + (2 * Jump),
            { Mode: QuantifierMode.Lazy } => body + (2 * Jump),
            _ => (loop.Max * body) + ((loop.Max - loop.Min) * Jump),
        };
    }
}

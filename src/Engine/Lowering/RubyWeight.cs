using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Tells the loops that Ruby treats as written out from those that it counts, which shows when an iteration is empty.</summary>
/// <remarks>
/// Ruby goes by the size of the loop's code: <c>/^(?:^|a){2}b/</c> matches <c>ab</c> and <c>/^(?:^|a|[xy]){2}b/</c> does not. The weights
/// are those sizes in bytes. They stop growing just past the limit, so they cannot overflow.
/// </remarks>
internal sealed class RubyWeight(SyntaxTree tree, RubyEncoding encoding, RubyClasses classes)
{
    private const int Limit = 50;
    private const int Heavy = Limit + 1;

    private const int Test = 1;
    private const int GroupMark = 3;
    private const int Jump = 5;
    private const int Length = 4;
    private const int GroupNumber = 2;
    private const int Bitmap = 32;
    private const int EmptyCheck = 6;

    // What Ruby for WebAssembly leaves free to align a list of ranges.
    private const int Padding = 3;

    private readonly Dictionary<SyntaxNode, int> _loops = [];
    private readonly HashSet<SyntaxNode> _mayBeEmpty = [];

    private HashSet<int> CalledGroups => field ??= [.. tree.CalledGroups];

    /// <summary>Notes a loop whose body may be empty, which makes it heavier. Inner loops must come first.</summary>
    public void NoteEmptyBody(QuantifierNode loop) => _mayBeEmpty.Add(loop);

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
        CharacterTypeNode or CharacterClassNode or PropertyNode => OfClass(node),
        LinebreakNode or TextSegmentNode => Heavy,
        QuantifierNode loop => _loops.TryGetValue(loop, out int known) ? known : _loops[loop] = OfLoop(loop),
        SequenceNode or PassiveGroupNode or OptionsGroupNode => OfChildren(node),
        AlternationNode alternation => OfChildren(node) + (2 * Jump * (alternation.Branches.Length - 1)),
        CaptureGroupNode group => OfChildren(node) + OfGroup(tree.NumberOf(group)),
        AtomicGroupNode or LookaheadNode { IsNegated: false } => OfChildren(node) + (2 * Test),
        LookaheadNode => OfChildren(node) + Jump + Test,
        LookbehindNode lookbehind => OfChildren(node) + (lookbehind.IsNegated ? 2 * Jump : Jump),
        ConditionalNode conditional => Of(conditional.Yes) + Of(conditional.No) + (2 * Jump) + GroupNumber,
        AbsenceNode => OfChildren(node) + Jump + (2 * Test),
        SubexpressionCallNode => Jump,
        BackreferenceNode reference => OfReference(reference),
        _ => Test,
    });

    private int OfChildren(SyntaxNode node) => node.Children.Sum(Of);

    private int OfGroup(int number) => number <= 0 ? 0 : (2 * GroupMark) + (CalledGroups.Contains(number) ? (2 * Jump) + Test : 0);

    private int OfReference(BackreferenceNode reference) => tree.GroupsOf(reference) switch
    {
        var groups when reference.Target.Level is not null => Test + (3 * Length) + (groups.Length * GroupNumber),
        [<= 2] when !reference.IgnoreCase => Test,
        [_] => Test + GroupNumber,
        var groups => Test + Length + (groups.Length * GroupNumber),
    };

    /// <summary>A class has a bitmap of its one-byte characters, and a list of the ranges of its longer ones.</summary>
    private int OfClass(SyntaxNode node)
    {
        if (classes.Lower(node, isRepeated: false) is not OneOf lowered)
        {
            return Heavy;
        }

        bool isNegated = node is CharacterClassNode { IsNegated: true } or CharacterTypeNode { IsNegated: true } or
            PropertyNode { IsNegated: true };
        CodePointSet members = ClassMembers.Negate(lowered.Set, isNegated);
        CodePointSet oneByte = ClassMembers.OneByte(encoding);
        int ranges = encoding.MaxWidth == 1 ? 0 : members.Except(oneByte).RangeCount;
        return Test + (ranges == 0 || members.Overlaps(oneByte) ? Bitmap : 0) + (ranges == 0 ? 0 : Padding + (2 * Length * (ranges + 1)));
    }

    /// <summary>Where case counts, each run of characters of one width is a piece of code of its own.</summary>
    private int OfLiteral(LiteralNode literal)
    {
        Span<byte> bytes = stackalloc byte[encoding.MaxWidth];
        (int total, int runWidth, int runCount) = (0, 0, 0);
        foreach (int code in literal.Codes)
        {
            int width = encoding.Write(code, bytes);
            if (width != runWidth && !literal.IgnoreCase)
            {
                (total, runWidth, runCount) = (total + OfRunHeader(runWidth, runCount), width, 0);
            }

            (total, runCount) = (total + width, runCount + 1);
        }

        return total + (!literal.IgnoreCase ? OfRunHeader(runWidth, runCount) : runCount > 1 ? Test + Length : Test);
    }

    private static int OfRunHeader(int width, int count) => (width, count) switch
    {
        (_, 0) => 0,
        (1, <= 5) or (2, <= 3) => Test,
        ( <= 3, _) => Test + Length,
        _ => Test + (2 * Length),
    };

    private int OfLoop(QuantifierNode loop)
    {
        int body = Of(loop.Body);
        int atomic = loop.Mode == QuantifierMode.Possessive ? 2 * Test : 0;
        bool isChecked = _mayBeEmpty.Contains(loop) && (loop.Max == SyntaxNode.Unbounded || !IsWrittenOut(loop));
        return atomic + (isChecked ? EmptyCheck : 0) + loop switch
        {
            _ when !IsWrittenOut(loop) => body + (2 * Jump),
            { Max: SyntaxNode.Unbounded, Body: AnyCharacterNode, Mode: not QuantifierMode.Lazy } => loop.Min + Test,
            { Max: SyntaxNode.Unbounded } => ((loop.Min + 1) * body) + (2 * Jump),
            { Mode: QuantifierMode.Lazy } => body + (2 * Jump),
            _ => (loop.Max * body) + ((loop.Max - loop.Min) * Jump),
        };
    }
}

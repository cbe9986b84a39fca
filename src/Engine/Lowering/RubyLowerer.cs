using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers Ruby's dialect.</summary>
internal sealed class RubyLowerer(SyntaxTree tree, RubyEncoding encoding) : Lowerer(tree, encoding)
{
    // Ruby joins no more characters than this; further copies are matched one by one.
    private const int MaxJoinedLength = 100;

    private RubyClasses Classes => field ??= new RubyClasses(Encoding);

    private RubyEmptyLoops EmptyLoops => field ??= new RubyEmptyLoops(Tree, Encoding, Classes);

    protected override Node LowerLiteral(LiteralNode literal) =>
        !literal.IgnoreCase ? new Literal(literal.Codes)
        : InLookBehind ? LowerFolded(literal.Codes)
        : RubyCaselessLiteral.Lower(literal.Codes, Encoding.CaseFolding);

    protected override Node LowerClass(SyntaxNode node) => Classes.Lower(node, isRepeated: false);

    protected override Node LowerQuantifier(QuantifierNode quantifier)
    {
        Node body = quantifier is { Max: SyntaxNode.Unbounded, Body: CharacterClassNode or PropertyNode }
            ? Classes.Lower(quantifier.Body, isRepeated: true)
            : Visit(quantifier.Body);
        if (body.MinLength > 0)
        {
            return JoinCopies(quantifier, body) ?? Repeat(quantifier, body, EmptyRule.None, checksRequired: false);
        }

        (EmptyRule rule, bool checksRequired) = EmptyLoops.RuleOf(quantifier);
        return Repeat(quantifier, body, rule, checksRequired);
    }

    protected override Node LowerOther(SyntaxNode node) => node switch
    {
        AbsenceNode absence => new Absent(Visit(absence.Body)),
        _ => base.LowerOther(node),
    };

    // Only a class with long foldings has several lengths.
    protected override Node LowerBehind(LookbehindBranch branch, bool negated) =>
        negated && branch.MinLength != branch.MaxLength ? Classes.LowerNotBehind(branch.Body) : base.LowerBehind(branch, negated);

    /// <remarks>A look-behind steps back by the length of the folding, and a positive one must come all the way forward again.</remarks>
    private Node LowerFolded(int[] codes) => EnclosingLookBehind is { IsNegated: false }
        ? CaselessText.LowerAtFullLength(codes, Encoding.CaseFolding)
        : CaselessText.Lower(codes, Encoding.CaseFolding);

    /// <summary>Lets a fold span the required copies of a literal, where one could: <c>/s{2}/i</c> matches <c>ß</c>.</summary>
    private Node? JoinCopies(QuantifierNode quantifier, Node body)
    {
        SyntaxNode repeated = quantifier.Body;
        while (repeated is PassiveGroupNode group)
        {
            repeated = group.Body;
        }

        if (quantifier.Min < 2 || repeated is not LiteralNode { IgnoreCase: true } literal ||
            !CaselessText.FoldsAcrossCopies(literal.Codes, Encoding.CaseFolding) ||
            !(InLookBehind || RubyCaselessLiteral.StaysWhole(literal.Codes, Encoding.CaseFolding)))
        {
            return null;
        }

        int copies = Math.Min(quantifier.Min, Math.Max(1, MaxJoinedLength / literal.Codes.Length));
        Node joined = LowerFolded(Arrays.Of(copies * literal.Codes.Length, i => literal.Codes[i % literal.Codes.Length]));
        int more = quantifier.Max == SyntaxNode.Unbounded ? Node.Unbounded : quantifier.Max - copies;
        bool lazy = quantifier.Mode == QuantifierMode.Lazy;
        return more == 0 ? joined : Sequence.Of(joined, new Loop(body, quantifier.Min - copies, more, lazy));
    }
}

using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers Oniguruma's dialects.</summary>
internal sealed class OnigurumaLowerer(SyntaxTree tree, RubyEncoding encoding) : Lowerer(tree, encoding)
{
    private OnigurumaCaseless Caseless =>
        field ??= new((Tree.Options & RegexpOptions.IgnoreCaseIsAscii) != 0 ? RubyEncoding.UsAscii.CaseFolding : Encoding.CaseFolding);

    private OnigurumaEmptyLoops EmptyLoops => field ??= new(Tree);

    private Func<SyntaxNode, CodePointSet?> Substitute => field ??= ClassMembers.OnigurumaSubstitute(Encoding);

    protected override IrPattern LowerPattern() => base.LowerPattern() with { UndoesGroupEnds = true };

    protected override CodePointSet WordCharacters(bool asciiOnly) =>
        asciiOnly ? base.WordCharacters(asciiOnly) : OnigurumaWords.AtBoundary(Encoding);

    protected override Node LowerLiteral(LiteralNode literal) =>
        literal.IgnoreCase ? Caseless.LowerText(literal.Codes, keepsLength: InLookBehind) : new Literal(literal.Codes);

    /// <remarks>Only a class in brackets ignores case: <c>(?i)\p{Lu}</c> does not match <c>a</c>, but <c>(?i)[\p{Lu}]</c> does.</remarks>
    protected override Node LowerClass(SyntaxNode node) => node switch
    {
        CharacterClassNode { IgnoreCase: true } caseless =>
            Caseless.LowerSet(ClassMembers.Union(caseless.Members, Encoding, Substitute), caseless.IsNegated),
        CharacterTypeNode { Type: PosixClass.Word, IsAsciiOnly: false } word =>
            new OneOf(ClassMembers.Negate(OnigurumaWords.AtBoundary(Encoding), word.IsNegated)),
        _ => new OneOf(ClassMembers.Of(node, Encoding, Substitute)),
    };

    protected override Node LowerQuantifier(QuantifierNode quantifier)
    {
        Node body = Visit(quantifier.Body);
        (EmptyRule rule, bool checksRequired, uint watchedGroups) = body.MinLength > 0 ? default : EmptyLoops.RuleOf(quantifier, body);
        return Repeat(quantifier, body, rule, checksRequired, watchedGroups);
    }

    protected override Node LowerOther(SyntaxNode node) => node switch
    {
        AbsenceNode absence => new RangeScope(Sequence.Of(Cut(absence.Body), Any(AnyCharacter))),
        TextSegmentNode segment => Segment(segment.IsWord),
        _ => base.LowerOther(node),
    };
}

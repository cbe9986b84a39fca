using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers Ruby's dialect.</summary>
internal sealed class RubyLowerer(SyntaxTree tree, RubyEncoding encoding) : Lowerer(tree, encoding)
{
    private RubyClasses Classes => field ??= new RubyClasses(Encoding);

    private RubyEmptyLoops EmptyLoops => field ??= new RubyEmptyLoops(Tree, Encoding);

    protected override Node LowerLiteral(LiteralNode literal) =>
        !literal.IgnoreCase ? new Literal(literal.Codes)
        : InLookBehind ? CaselessText.Lower(literal.Codes, Encoding.CaseFolding)
        : RubyCaselessLiteral.Lower(literal.Codes, Encoding.CaseFolding);

    protected override Node LowerClass(SyntaxNode node) => Classes.Lower(node, isRepeated: false);

    protected override Node LowerQuantifier(QuantifierNode quantifier)
    {
        Node body = quantifier is { Max: SyntaxNode.Unbounded, Body: CharacterClassNode or PropertyNode }
            ? Classes.Lower(quantifier.Body, isRepeated: true)
            : Visit(quantifier.Body);
        if (body.MinLength > 0)
        {
            return Repeat(quantifier, body, EmptyRule.None, checksRequired: false);
        }

        (EmptyRule rule, bool checksRequired) = EmptyLoops.RuleOf(quantifier);
        return Repeat(quantifier, body, rule, checksRequired);
    }

    protected override Node LowerOther(SyntaxNode node) => node switch
    {
        TextSegmentNode => TextUnits.GraphemeCluster(Encoding),
        AbsenceNode absence => new Absent(Visit(absence.Body)),
        _ => throw new ArgumentException($"Ruby's dialect has no {node.GetType().Name}.", nameof(node)),
    };
}

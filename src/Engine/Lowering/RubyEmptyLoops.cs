using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Says what Ruby does when an iteration of a loop consumes nothing.</summary>
/// <remarks>
/// A short loop behaves as if its counted iterations were written out, so an empty one among them is like any other. In a long
/// loop any empty iteration can be the last, even before the minimum. <see cref="RubyWeight"/> tells short from long.
/// </remarks>
internal sealed class RubyEmptyLoops(SyntaxTree tree, RubyEncoding encoding, RubyClasses classes)
{
    private readonly Dictionary<SyntaxNode, bool> _captures = [];
    private readonly RubyWeight _weight = new(tree, encoding, classes);

    public (EmptyRule Rule, bool ChecksRequired) RuleOf(QuantifierNode quantifier)
    {
        _weight.NoteEmptyBody(quantifier);
        bool isWrittenOut = _weight.IsWrittenOut(quantifier);
        return isWrittenOut && quantifier.Max != SyntaxNode.Unbounded
            ? (EmptyRule.None, false)
            : (Captures(quantifier.Body) ? EmptyRule.RubyCaptures : EmptyRule.Position, !isWrittenOut);
    }

    /// <summary>Whether a loop's body has a group outside its look-arounds.</summary>
    private bool Captures(SyntaxNode node)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Captures, node);
        }

        return node switch
        {
            SubexpressionCallNode => true,
            CaptureGroupNode group when tree.NumberOf(group) > 0 => true,
            LookaheadNode or LookbehindNode or QuantifierNode { Max: 0 } => false,

            // Remembered, or nested loops would each walk all that lies inside them.
            QuantifierNode inner => _captures.TryGetValue(inner, out bool known) ? known : _captures[inner] = Captures(inner.Body),
            _ => node.Children.Any(Captures),
        };
    }
}

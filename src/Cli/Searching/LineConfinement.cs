using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Text;

namespace RubyRegex.Cli;

/// <summary>
/// Makes a pattern find in many lines at once just what it finds in each alone: <c>\A\W+</c> becomes <c>^[\W&amp;&amp;[^\n]]+</c>.
/// </summary>
/// <remarks>
/// No line holds a line feed, so taking it out of the pattern changes nothing there. Among other lines, it then stops every path where
/// the edge of the subject would have, and no attempt reads past its line. The anchors of the subject become those of the line.
/// </remarks>
internal sealed class LineConfinement : Rewriter
{
    /// <summary>These see where the search began or pass over characters without consuming them, or else show what fails.</summary>
    private const Traits Unconfinable = Traits.SearchStart | Traits.Range | Traits.Segment | Traits.ShowsFailures;

    private static readonly CodePointSet LineFeed = CodePointSet.Of('\n');

    private bool _hasFailed;

    /// <summary>The confined pattern, or null when each line must be searched alone.</summary>
    public static IrPattern? Of(IrPattern pattern)
    {
        if (pattern.Has(Unconfinable) || pattern.FindsLongest || pattern.RejectsEmpty || pattern.CanStopEarly)
        {
            return null;
        }

        var pass = new LineConfinement();
        IrPattern confined = pass.Run(pattern);
        return pass._hasFailed ? null : confined;
    }

    protected override Node Rewrite(Node node)
    {
        // A look-behind steps back before it matches, into the line before, and only a body of just that length must come through.
        _hasFailed |= node is Outlined
            || (node is LookBehind look && (look.Body.MinLength != look.MaxDistance || look.Body.MaxLength != look.MinDistance));
        return node switch
        {
            OneOf { Set: var set } when set.Contains('\n') => new OneOf(set.Except(LineFeed)),
            Literal literal when literal.Codes.Contains('\n') => NeverMatching(literal),
            FoldedLiteral literal when literal.Folded.Contains('\n') => NeverMatching(literal),
            Anchor { Kind: AnchorKind.TextStart } => new Anchor(AnchorKind.LineStart),
            Anchor { Kind: AnchorKind.TextEnd or AnchorKind.TextEndOrFinalNewline } => new Anchor(AnchorKind.LineEnd),
            _ => node,
        };
    }

    private static Loop NeverMatching(Node node) => new(OneOf.Nothing, node.MinLength, node.MinLength, lazy: false);
}

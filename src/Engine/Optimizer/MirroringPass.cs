using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Turns a look-behind's body round, to be matched from right to left: <c>xy+</c> becomes <c>y+?x</c>, stepping back.</summary>
/// <remarks>
/// A look-behind that captures nothing asks only whether some text that ends here matches, and neither the direction nor the order
/// of the tries changes that. What <see cref="Traits.NeedsForwards"/> becomes something that matches more, so the image of such a
/// body can still rule a position out.
/// </remarks>
internal sealed class MirroringPass : Rewriter
{
    /// <summary>These must be run to be seen, or change what the rest of the body can consume.</summary>
    public const Traits Unfit = Traits.ShowsFailures | Traits.Range;

    private readonly Dictionary<Node, Node> _outlined = [];
    private bool _repeatsChoice;

    private static Loop AnyText => new(new Preceding(CodePointSet.All), 0, Node.Unbounded, lazy: true);

    /// <summary>The mirror image, and whether it repeats a choice, which can take exponential time unless states are remembered.</summary>
    public (Node Image, bool RepeatsChoice) Mirror(Node body)
    {
        _repeatsChoice = false;
        return (Visit(body), _repeatsChoice);
    }

    protected override Node? Shortcut(Node node) => node switch
    {
        Sequence or Alternation or Loop => null,

        // A test of the position is the same from either side.
        { MaxLength: 0 } when !node.Has(Traits.NeedsForwards) => node,
        { MaxLength: 0 } => Empty.Instance,
        BackReference or Call or FoldedLiteral => AnyText,
        Outlined outlined => _outlined.TryGetValue(node, out Node? known) ? known : _outlined[node] = new Outlined(Visit(outlined.Body)),
        _ => null,
    };

    protected override Node Rewrite(Node node) => node switch
    {
        Literal literal => Reversed(Array.ConvertAll(literal.Codes, Node (code) => new Preceding(CodePointSet.Of(code)))),
        OneOf oneOf => new Preceding(oneOf.Set),
        Sequence sequence => Reversed([.. sequence.Items]),

        Loop loop => Lazy(loop),
        Conditional conditional => Alternation.Of(Sequence.Of(conditional.Yes, conditional.Condition), conditional.No),
        Capture or Atomic or LocalGroups => ((Wrapper)node).Body,
        _ => node,
    };

    // A lazy loop leaves no frames behind it.
    private Loop Lazy(Loop loop)
    {
        _repeatsChoice |= loop.Max > 1 && loop.Body.Has(Traits.Choice);
        return new(loop.Body, loop.Min, loop.Max, lazy: true, EmptyRule.Position);
    }

    private static Node Reversed(Node[] items)
    {
        items.AsSpan().Reverse();

        // The signal that announces a test to a partial search must still come before it.
        for (int i = 1; i < items.Length; i++)
        {
            if (items[i] is Signal or Conditional)
            {
                (items[i - 1], items[i]) = (items[i], items[i - 1]);
            }
        }

        return Sequence.Of(items);
    }
}

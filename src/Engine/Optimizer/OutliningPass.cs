using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Stops large shared subtrees from being copied by every later stage, in patterns such as <c>\X</c> ten thousand times.</summary>
/// <remarks>
/// Lowering shares one node between all uses of <c>\X</c> or of <c>(?i)\p{L}</c>. Each use after the first becomes a call of it.
/// </remarks>
internal sealed class OutliningPass : Rewriter
{
    // Below these sizes copies are affordable, and they suit every strategy better.
    private const int MinPatternSize = 10_000;
    private const int MinSubtreeSize = 24;

    private const int EntryBytes = 64;

    private const Traits Harmless = Traits.Choice | Traits.LookAhead | Traits.Directed;

    private readonly Dictionary<Node, Outlined> _seen = [];

    public static IrPattern Outline(IrPattern pattern) => pattern.Size < MinPatternSize ? pattern : new OutliningPass().Run(pattern);

    protected override Node? Shortcut(Node node)
    {
        if (node.Size < MinSubtreeSize || node is Literal)
        {
            return node;
        }

        if (_seen.TryGetValue(node, out Outlined? outlined))
        {
            return outlined;
        }

        if (!node.Has(~Harmless) && (node is Atomic || node.MaxLength != Node.Unbounded))
        {
            BuildMeter.Charge(EntryBytes);
            _seen[node] = new Outlined(node);
        }

        return null;
    }

    protected override Node Rewrite(Node node) => node;
}

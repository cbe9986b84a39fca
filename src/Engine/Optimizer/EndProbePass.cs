using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>
/// For partial matching, puts a signal before everything that looks at the next character: <c>ab$</c> becomes <c>•a•b•$</c>.
/// </summary>
/// <remarks>
/// Signals consume nothing and always succeed. Back-references and folded literals report running out of text themselves.
/// </remarks>
internal sealed class EndProbePass : Rewriter
{
    private static readonly Signal Probe = BuildMeter.Unmetered(static () => new Signal(SignalKind.LooksAtNext));

    private readonly Dictionary<Node, Node> _outlined = [];

    protected override Node Rewrite(Node node) => node switch
    {
        Literal literal => Sequence.Of(Array.ConvertAll(literal.Codes, ProbeCharacter)),
        Anchor { Kind: AnchorKind.TextStart or AnchorKind.SearchStart } => node,
        Anchor { Kind: AnchorKind.TextEndOrFinalNewline } => Sequence.Of(new Signal(SignalKind.LooksPastNewline), node),
        Anchor { Kind: AnchorKind.WordSegmentBoundary or AnchorKind.NotWordSegmentBoundary } =>
            Sequence.Of(new Signal(SignalKind.LooksPastNext), node),
        Anchor { Kind: AnchorKind.LineStart } => ProbeLineStart(node),
        OneOf or Anchor or WordBoundary => Sequence.Of(Probe, node),
        Absent => Sequence.Of(node, Probe),
        Outlined outlined => _outlined.TryGetValue(node, out Node? known) ? known : _outlined[node] = new Outlined(Visit(outlined.Body)),
        _ => node,
    };

    private static Node ProbeCharacter(int code)
    {
        BuildMeter.Check();
        return Sequence.Of(Probe, new Literal([code]));
    }

    // Only after a line feed does ^ care whether more text follows.
    private static Node ProbeLineStart(Node anchor) =>
        Sequence.Of(new Conditional(new LookBehind(new Literal(['\n']), negated: false, 1, 1), Probe, Empty.Instance), anchor);
}

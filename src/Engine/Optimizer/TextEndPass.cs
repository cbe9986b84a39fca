using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Optimizer;

/// <summary>For text that does not end in a line feed: <c>\Z</c>, which an automaton cannot decide, becomes <c>\z</c>.</summary>
internal sealed class TextEndPass : Rewriter
{
    public static bool Changes(IrPattern pattern) => pattern.Nodes().Any(IsLoose);

    protected override Node Rewrite(Node node) => IsLoose(node) ? new Anchor(AnchorKind.TextEnd) : node;

    private static bool IsLoose(Node node) => node is Anchor { Kind: AnchorKind.TextEndOrFinalNewline };
}

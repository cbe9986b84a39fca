using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Drops the groups when the caller wants none: <c>(a)(b|c)</c> becomes <c>a(?:b|c)</c>.</summary>
/// <remarks>Run only on patterns in which nothing reads a capture.</remarks>
internal sealed class CaptureRemovalPass : Rewriter
{
    public static CaptureRemovalPass Instance { get; } = new();

    protected override Node? Shortcut(Node node) => node.Has(Traits.Capture) ? null : node;

    protected override Node Rewrite(Node node) => node is Capture capture ? capture.Body : node;
}

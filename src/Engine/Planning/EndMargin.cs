using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>How far before the end of a text a search must put its horizon, so that no attempt sees the end unnoticed.</summary>
/// <remarks>
/// Matchers look at the horizon after each run, turn of a loop, call and reference. The margin covers all that lies between.
/// </remarks>
/// <param name="Units">The margin, or <see cref="Node.Unbounded"/> when no margin is enough.</param>
/// <param name="ShowsEveryPath">
/// Whether even the paths that cannot match stay before the end. The optimiser drops those, and a partial match must report them.
/// </param>
internal sealed record EndMargin(int Units, bool ShowsEveryPath)
{
    public static EndMargin Of(IrPattern pattern, TextFormat format)
    {
        if (pattern.Has(Traits.Range | Traits.Segment | Traits.ShowsFailures) || pattern.FindsLongest)
        {
            return new(Node.Unbounded, false);
        }

        // \Z looks two characters ahead, and a prefilter a probe's length.
        Node[] roots = [pattern.Root, .. pattern.Subroutines.Values];
        int characters = roots.Aggregate(2, static (sum, root) => Node.Add(sum, Stretch(root)));
        return new(
            Node.Add(Node.Multiply(characters, format.MaxWidth), Probe.MaxLength),
            !pattern.Nodes().Any(static node => node is LookAhead { Body.MaxLength: Node.Unbounded }));
    }

    private static int Stretch(Node node)
    {
        BuildMeter.Check();
        return !StackGuard.HasRoom ? StackGuard.Continue(Stretch, node) : node switch
        {
            Loop loop => Node.Multiply(Stretch(loop.Body), loop.Max == Node.Unbounded ? loop.Min + 1 : loop.Max),
            Alternation alternation => alternation.Branches.Max(Stretch),
            Call or BackReference => 0,
            Outlined outlined => Stretch(outlined.Body),
            Sequence or Wrapper or Conditional => node.Children.Aggregate(0, static (sum, child) => Node.Add(sum, Stretch(child))),
            _ => node.MaxLength,
        };
    }
}

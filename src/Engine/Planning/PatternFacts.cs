using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// What can be said of all the matches of a pattern. Lengths count characters; <see cref="Node.Unbounded"/> means no bound.
/// </summary>
internal sealed class PatternFacts
{
    public PatternFacts(IrPattern pattern)
    {
        pattern = Pipeline.Normalize(Pipeline.Inline(pattern, EngineSwitches.None), captures: false, EngineSwitches.None);
        Node root = pattern.Root;
        MinLength = pattern.Has(Traits.Keep | Traits.Verb) ? 0 : root.MinLength;
        MaxLookBehind = pattern.Subroutines.Values.Aggregate(Reach(root), static (reach, subroutine) =>
            subroutine.Has(Traits.LookBehind) ? Node.Unbounded : Math.Max(reach, Reach(subroutine)));
        MaxLength = pattern.Has(Traits.Keep) ? Node.Add(root.MaxLength, MaxLookBehind) : root.MaxLength;
        RequiredLiteral = LongestRequired(root);
        First = MinLength > 0 && Lead.Of(root) is { CanSkip: false } lead ? lead.First : null;
    }

    public int MinLength { get; }

    public int MaxLength { get; }

    /// <summary>
    /// How far before its start a match can look, counting the one character that <c>\b</c>, <c>^</c> and <c>\A</c> need.
    /// </summary>
    public int MaxLookBehind { get; }

    /// <summary>The codes of the longest run of exact characters that every match consumes; empty when none is known.</summary>
    public int[] RequiredLiteral { get; }

    /// <summary>At least the characters that a match can begin with; null when a match may be empty.</summary>
    public CodePointSet? First { get; }

    /// <summary>How far before its start a node can look, in characters, not counting what it calls.</summary>
    public static int Reach(Node node) => !StackGuard.HasRoom ? StackGuard.Continue(Reach, node) : node switch
    {
        WordBoundary or Outlined or Anchor { Kind: AnchorKind.LineStart or AnchorKind.TextStart } => 1,
        Anchor when node.Has(Traits.Segment) => Node.Unbounded,
        LookBehind look => Node.Add(look.MaxDistance, look.Body.Has(Traits.Call) ? Node.Unbounded : Reach(look.Body)),
        _ => node.Children.Aggregate(0, static (reach, child) => Math.Max(reach, Reach(child))),
    };

    private static int[] LongestRequired(Node node) => !StackGuard.HasRoom ? StackGuard.Continue(LongestRequired, node) : node switch
    {
        Literal literal => literal.Codes,
        Capture or Atomic or Loop { Min: > 0 } => LongestRequired(((Wrapper)node).Body),
        Sequence sequence =>
            Array.ConvertAll(sequence.Items, LongestRequired).Aggregate(static (best, next) => next.Length > best.Length ? next : best),
        _ => [],
    };
}

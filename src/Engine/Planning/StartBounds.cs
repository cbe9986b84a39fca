using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Planning;

/// <summary>Where a match can start, as far as anchors and lengths tell without a look at the text.</summary>
/// <param name="AtTextStart">Every match starts with <c>\A</c>.</param>
/// <param name="AtOrigin">Every match starts with <c>\G</c>.</param>
/// <param name="MinFromEnd">The fewest units from a start to the end of the text.</param>
/// <param name="MaxFromEnd">The most, which is bounded when a match of bounded length ends with <c>\z</c> or <c>\Z</c>.</param>
internal readonly record struct StartBounds(bool AtTextStart, bool AtOrigin, int MinFromEnd, int MaxFromEnd)
{
    // Anchors nested deeper are not looked for.
    private const int MaxDepth = 16;

    public static StartBounds None => new(false, false, 0, Node.Unbounded);

    public static StartBounds Of(Node root, TextFormat format) => new(
        StartsWith(root, AnchorKind.TextStart, 0),
        root.Has(Traits.SearchStart) && StartsWith(root, AnchorKind.SearchStart, 0),
        root.MinLength,
        format.IsSelfSynchronizing && EndsAtEnd(root, 0) ? Node.Multiply(Node.Add(root.MaxLength, 1), format.MaxWidth) : Node.Unbounded);

    /// <summary>The first start that is possible, at or after a given one. It need not be a character boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int first, int length, int origin) => Math.Max(AtOrigin ? Math.Max(first, origin) : first, length - MaxFromEnd);

    /// <summary>The last start that is possible, at or before a given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Last(int last, int length, int origin) =>
        Math.Min(AtTextStart ? 0 : AtOrigin ? Math.Min(last, origin) : last, length - MinFromEnd);

    private static bool StartsWith(Node node, AnchorKind kind, int depth)
    {
        switch (depth < MaxDepth ? node : null)
        {
            case Anchor anchor:
                return anchor.Kind == kind;
            case Capture or Atomic or Loop { Min: > 0 }:
                return StartsWith(((Wrapper)node).Body, kind, depth + 1);
            case Sequence { Items: [Node first, Node second, ..] }:
                return StartsWith(first, kind, depth + 1) || (first.MaxLength == 0 && StartsWith(second, kind, depth + 1));
            case Alternation alternation:
                return Array.TrueForAll(alternation.Branches, branch => StartsWith(branch, kind, depth + 1));
            default:
                return false;
        }
    }

    private static bool EndsAtEnd(Node node, int depth) => depth < MaxDepth && node.MaxLength != Node.Unbounded && node switch
    {
        Anchor anchor => anchor.Kind is AnchorKind.TextEnd or AnchorKind.TextEndOrFinalNewline,
        Capture or Atomic => EndsAtEnd(((Wrapper)node).Body, depth + 1),
        Sequence { Items: [.., Node last] } => EndsAtEnd(last, depth + 1),
        Alternation alternation => Array.TrueForAll(alternation.Branches, branch => EndsAtEnd(branch, depth + 1)),
        _ => false,
    };
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Where a match can start, as far as anchors and lengths tell without a look at the text.</summary>
/// <param name="AtTextStart">Every match starts with <c>\A</c>.</param>
/// <param name="AtOrigin">Every match starts with <c>\G</c>.</param>
/// <param name="MinFromEnd">The fewest units from a start to the end of the text.</param>
/// <param name="MaxFromEnd">The most, which is bounded when a match of bounded length ends with <c>\z</c> or <c>\Z</c>.</param>
internal readonly record struct StartBounds(bool AtTextStart, bool AtOrigin, int MinFromEnd, int MaxFromEnd)
{
    public static StartBounds None => new(false, false, 0, Node.Unbounded);

    public static StartBounds Of(Node root, TextFormat format) => new(
        Anchoring.StartsWith(root, AnchorKind.TextStart),
        root.Has(Traits.SearchStart) && Anchoring.StartsWith(root, AnchorKind.SearchStart),
        root.MinLength,
        format.IsSelfSynchronizing && root.MaxLength != Node.Unbounded && Anchoring.MaxAfter(root) is not Node.Unbounded and int after
            ? Node.Add(format.MaxUnits(Alphabet.Of(root), root.MaxLength), after)
            : Node.Unbounded);

    /// <summary>The first start that is possible, at or after a given one. It need not be a character boundary.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int First(int first, int length, int origin) => Math.Max(AtOrigin ? Math.Max(first, origin) : first, length - MaxFromEnd);

    /// <summary>The last start that is possible, at or before a given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Last(int last, int length, int origin) =>
        Math.Min(AtTextStart ? 0 : AtOrigin ? Math.Min(last, origin) : last, length - MinFromEnd);
}

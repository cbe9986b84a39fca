using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// What the units on either side of a match's start can be. It needs no program, so a set can pass over a pattern unbuilt.
/// </summary>
internal sealed class StartFilter
{
    // Assertions nested deeper are not looked for.
    private const int MaxDepth = 8;

    private readonly TextFormat _format;
    private readonly ByteSet _before;

    public StartFilter(IrPattern pattern, TextFormat format)
    {
        _format = format;
        Next = Guard.Of(Lead.Of(pattern.Root), format);
        _before = format.IsSelfSynchronizing ? Before(pattern.Root, Lead.Accept, 0) : ByteSet.All;
    }

    /// <summary>The test of the first unit; null when any will do.</summary>
    public Guard? Next { get; }

    /// <summary>Whether a match could start at a position, going by the unit before it alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AllowsAfter<TUnit>(ReadOnlySpan<TUnit> text, int position) =>
        position == 0 || _before.Contains(Unit.Digest(text[position - 1]));

    private ByteSet Before(Node node, Lead follow, int depth) => (depth < MaxDepth ? node : null) switch
    {
        Anchor { Kind: AnchorKind.TextStart } => default,
        Anchor { Kind: AnchorKind.LineStart } => ByteSet.Of('\n'),
        WordBoundary { Kind: BoundaryKind.Either } boundary when follow.IsWithin(boundary.Word) => Outside(boundary.Word),
        LookBehind { IsNegated: true, Body.SingleCharacter: { } set } => Outside(set),
        LookBehind { IsNegated: false } look when look.Body.MinLength == look.MinDistance && look.Body.MaxLength == look.MaxDistance =>
           Last(look.Body, depth),
        Capture capture => Before(capture.Body, follow, depth + 1),
        Atomic or LookAhead { IsNegated: false } => Before(((Wrapper)node).Body, Lead.Accept, depth + 1),
        Sequence sequence => BeforeSequence(sequence.Items, follow, depth),
        Alternation alternation => Union(alternation, branch => Before(branch, follow, depth + 1)),
        _ => ByteSet.All,
    };

    private ByteSet BeforeSequence(Node[] items, Lead follow, int depth)
    {
        ByteSet before = ByteSet.All;
        for (int i = 0; i < Math.Min(items.Length, MaxDepth) && (i == 0 || items[i - 1].MaxLength == 0); i++)
        {
            before &= Before(items[i], i + 1 == items.Length ? follow : Lead.Of(items[i + 1]).Then(Lead.Unknown), depth + 1);
        }

        return before;
    }

    /// <summary>At least the digests of the last character that a node consumes.</summary>
    private ByteSet Last(Node node, int depth) => (depth < MaxDepth && node.MinLength > 0 ? node : null) switch
    {
        Literal { Codes: [.., int code] } => _format.AllUnits(CodePointSet.Of(code)),
        OneOf oneOf => _format.AllUnits(oneOf.Set),
        Capture or Atomic or Loop => Last(((Wrapper)node).Body, depth + 1),
        Sequence { Items: [.., Node last] } => Last(last, depth + 1),
        Alternation alternation => Union(alternation, branch => Last(branch, depth + 1)),
        _ => ByteSet.All,
    };

    private static ByteSet Outside(CodePointSet set) => new ByteSet(~set.AsciiLow, ~set.AsciiHigh) | ByteSet.UpperHalf;

    private static ByteSet Union(Alternation alternation, Func<Node, ByteSet> of)
    {
        ByteSet union = default;
        for (int i = 0; i < alternation.Branches.Length && union != ByteSet.All; i++)
        {
            union |= of(alternation.Branches[i]);
        }

        return union;
    }
}

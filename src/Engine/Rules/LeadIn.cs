using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Rules;

/// <summary>What a match consumes from its start up to some point of its pattern.</summary>
/// <param name="min">The fewest characters.</param>
/// <param name="max">The most, or <see cref="Node.Unbounded"/>.</param>
/// <param name="last">The last node that may take part.</param>
/// <param name="earlier">Holds the nodes before that.</param>
internal sealed class LeadIn(int min, int max, Node? last, LeadIn? earlier)
{
    public static readonly LeadIn Empty = new(0, 0, null, null);

    public readonly int Min = min, Max = max;

    private readonly Node? _last = last;
    private readonly LeadIn? _earlier = earlier;

    /// <summary>This, and then from so many to so many characters of a node.</summary>
    public LeadIn Then(Node node, int fewest, int most) => new(Node.Add(Min, fewest), Node.Add(Max, most), node, this);

    public LeadIn Then(Node node) => Then(node, node.MinLength, node.MaxLength);

    /// <summary>At least the symbols that it can hold.</summary>
    public ByteSet FindSymbols()
    {
        ByteSet symbols = default;
        for (LeadIn each = this; each._last is { } node; each = each._earlier!)
        {
            symbols |= Symbols.Of(Alphabet.Of(node));
        }

        return symbols;
    }
}

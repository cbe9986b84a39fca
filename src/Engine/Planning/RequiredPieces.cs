using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// The literals and sets that every match holds. When one is missing from the text, a search that cannot be linear can still end.
/// </summary>
internal sealed class RequiredPieces
{
    private const int MaxPieces = 16;

    private readonly List<Fingerprint> _pieces = [];

    public RequiredPieces(Node root, TextFormat format)
    {
        var pending = new Stack<Node>([root]);
        while (pending.Count > 0 && _pieces.Count < MaxPieces)
        {
            switch (pending.Pop())
            {
                case Literal literal when format.Encode(literal.Codes) is { } units:
                    Add([.. units.Take(Probe.MaxLength).Select(unit => ByteSet.Of(format.Digest(unit)))]);
                    break;
                case OneOf oneOf:
                    Add([format.FirstUnits(oneOf.Set)]);
                    break;
                case Node node and (Sequence or Capture or Atomic or Loop { Min: > 0 }):
                    // The last comes out first: it is what a slow search has most likely not reached.
                    foreach (Node child in node.Children)
                    {
                        pending.Push(child);
                    }

                    break;
            }
        }

        void Add(ByteSet[] columns) => _pieces.Add(new Fingerprint([new Probe(columns, IsComplete: true)]));
    }

    /// <summary>Whether each piece may occur at or after a position.</summary>
    public bool AreIn<TUnit>(ReadOnlySpan<TUnit> text, int start, Budget budget)
        where TUnit : unmanaged
    {
        foreach (Fingerprint piece in _pieces)
        {
            int position = start;
            while (position <= text.Length - piece.MinLength && !piece.PassesAt(text, position))
            {
                budget.Spend(1);
                position++;
            }

            if (position > text.Length - piece.MinLength)
            {
                return false;
            }
        }

        return true;
    }
}

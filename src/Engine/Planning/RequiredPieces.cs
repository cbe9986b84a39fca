using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// The literals and sets that every match holds or looks ahead to. When one is missing from the text, a slow search can end at once.
/// </summary>
internal sealed class RequiredPieces
{
    private const int MaxPieces = 16;

    private readonly List<Fingerprint> _pieces = [];

    public RequiredPieces(IrPattern pattern, TextFormat format)
    {
        var pending = new Stack<Node>([pattern.Root]);
        HashSet<int> called = [];
        while (pending.Count > 0 && _pieces.Count < MaxPieces)
        {
            switch (pending.Pop())
            {
                case Literal { Codes: var codes } when format.Encode(codes.AsSpan(0, Math.Min(codes.Length, Probe.MaxLength))) is { } units:
                    Add(Arrays.Of(Math.Min(units.Length, Probe.MaxLength), i => ByteSet.Of(format.Digest(units[i]))));
                    break;
                case Node node and (OneOf or Alternation) when Lead.Of(node) is { CanSkip: false, AllowsEnd: false } lead:
                    Add([format.FirstUnits(lead.First)]);
                    break;
                case Call call when called.Add(call.Group):
                    pending.Push(pattern.Subroutines[call.Group]);
                    break;
                case Node node and (Sequence or Capture or Atomic or Loop { Min: > 0 } or LookAhead { IsNegated: false }):
                    // The last comes out first: it is what a slow search has most likely not reached.
                    foreach (Node child in node.Children)
                    {
                        pending.Push(child);
                    }

                    break;
            }
        }

        void Add(ByteSet[] columns) => _pieces.Add(new Fingerprint([new Probe(columns, IsComplete: true)], [0], format.IsWide));
    }

    /// <summary>Whether each piece may occur at or after a position.</summary>
    public bool AreIn<TUnit>(ReadOnlySpan<TUnit> text, int start, Budget budget)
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

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Checks a position against the first columns of up to eight probes at once, with a bit for each probe.</summary>
internal sealed class Fingerprint
{
    private const int Digests = byte.MaxValue + 1;

    // For each column and digest, the probes that allow it.
    private readonly byte[] _allowed;
    private readonly int _maxLength;

    public Fingerprint(Probe[] probes, int maxColumns = Probe.MaxLength)
    {
        MinLength = probes.Min(static probe => probe.Columns.Length);
        _maxLength = Math.Min(maxColumns, probes.Max(static probe => probe.Columns.Length));
        _allowed = new byte[_maxLength * Digests];
        for (int bit = 0; bit < probes.Length; bit++)
        {
            for (int offset = 0; offset < _maxLength; offset++)
            {
                foreach (int digest in probes[bit][offset])
                {
                    _allowed[(offset * Digests) + digest] |= (byte)(1 << bit);
                }
            }
        }
    }

    public int MinLength { get; }

    /// <summary>Whether some probe passes as far as the text goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesAt<TUnit>(ReadOnlySpan<TUnit> text, int position)
        where TUnit : unmanaged
    {
        text = text.Slice(position, Math.Min(_maxLength, text.Length - position));
        byte[] allowed = _allowed;
        int probes = byte.MaxValue;
        for (int offset = 0; offset < text.Length && probes != 0; offset++)
        {
            probes &= allowed[(offset * Digests) + Unit.Digest(text[offset])];
        }

        return probes != 0;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A column of a landmark that the runtime's own search can find: the quickest way in text shorter than a block.</summary>
internal sealed class RareColumn(int offset, int one, int other)
{
    // Where a larger share of the text has the column's units, stopping at each costs more than copying the text into a block.
    private const double MaxShare = 0.03;

    /// <summary>The rarest column of a probe that has at most two units, both ASCII; null if there is none, or it is common.</summary>
    public static RareColumn? Of(Probe probe, UnitFrequencies frequencies)
    {
        (RareColumn? best, double least) = (null, MaxShare);
        for (int offset = 0; offset < probe.Columns.Length; offset++)
        {
            ByteSet column = probe[offset];
            if (column.Count is 1 or 2 && (column & ByteSet.UpperHalf) == default && frequencies.Of(column) < least)
            {
                int[] units = [.. column];
                (best, least) = (new(offset, units[0], units[^1]), frequencies.Of(column));
            }
        }

        return best;
    }

    /// <summary>The first position from one to another that has the column's unit and passes a glance, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find<TUnit>(ReadOnlySpan<TUnit> text, int first, int last, Fingerprint fingerprint)
    {
        for (; first <= last && first + offset < text.Length; first++)
        {
            int index = Unit.IndexOfAny(text.Slice(first + offset), one, other);
            if (index < 0 || (first += index) > last)
            {
                break;
            }

            if (fingerprint.Glance(text, first) != 0)
            {
                return first;
            }
        }

        return -1;
    }
}

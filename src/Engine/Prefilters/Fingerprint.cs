using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Checks a position against the columns of up to eight probes at once, with a bit for each probe.</summary>
internal sealed class Fingerprint
{
    /// <summary>How many columns <see cref="PassesFirstColumns"/> looks at.</summary>
    public const int FirstColumns = 4;

    private const int Values = byte.MaxValue + 1;

    // For each column and digest, the probes that allow it.
    private readonly byte[] _allowed;
    private readonly int _maxLength;

    // The same for the glanced columns, by a unit's low byte, which is quicker to get than its digest.
    private readonly byte[] _glanced;
    private readonly (int First, int Second, int Third, int Fourth) _offsets;

    /// <param name="probes">What to check.</param>
    /// <param name="glanced">The offsets of the columns to glance at: at least one.</param>
    /// <param name="isWide">Whether the units are chars.</param>
    public Fingerprint(Probe[] probes, int[] glanced, bool isWide)
    {
        MinLength = probes.Min(static probe => probe.Columns.Length);
        _maxLength = probes.Max(static probe => probe.Columns.Length);
        _allowed = Rows(probes, Arrays.Of(_maxLength, static offset => offset), isWide: false);
        glanced = Arrays.Of(FirstColumns, index => glanced[index % glanced.Length]);
        _glanced = Rows(probes, glanced, isWide);
        _offsets = (glanced[0], glanced[1], glanced[2], glanced[3]);
    }

    public int MinLength { get; }

    /// <summary>A row for each of some columns: for each low byte of a unit, a bit for each probe that may allow the unit there.</summary>
    public static byte[] Rows(Probe[] probes, int[] offsets, bool isWide)
    {
        byte[] table = new byte[offsets.Length * Values];
        for (int bit = 0; bit < probes.Length; bit++)
        {
            for (int row = 0; row < offsets.Length; row++)
            {
                foreach (int digest in probes[bit][offsets[row]])
                {
                    // A char beyond ASCII has only seven bits in common with its digest.
                    table[(row * Values) + digest] |= (byte)(1 << bit);
                    table[(row * Values) + (isWide ? digest & 0x7F : digest)] |= (byte)(1 << bit);
                }
            }
        }

        return table;
    }

    /// <summary>Whether some probe passes as far as the text goes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesAt<TUnit>(ReadOnlySpan<TUnit> text, int position)
    {
        text = text.Slice(position, Math.Min(_maxLength, text.Length - position));
        byte[] allowed = _allowed;
        int probes = byte.MaxValue;
        for (int offset = 0; offset < text.Length && probes != 0; offset++)
        {
            probes &= allowed[(offset * Values) + Unit.Digest(text[offset])];
        }

        return probes != 0;
    }

    /// <summary>1 if some probe may pass at a position that is not negative, and otherwise 0, with no branch on the units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PassesFirstColumns<TUnit>(ReadOnlySpan<TUnit> text, int position)
    {
        // Every offset is less than _maxLength, and every value less than a row of the table.
        if (position > text.Length - _maxLength)
        {
            return Bits.Of(position <= text.Length - MinLength);
        }

        ref TUnit units = ref Unsafe.Add(ref MemoryMarshal.GetReference(text), position);
        ref byte table = ref _glanced[0];
        return Bits.Of((
            Unsafe.Add(ref table, (byte)Unit.At(ref units, _offsets.First))
            & Unsafe.Add(ref Unsafe.Add(ref table, (byte)Unit.At(ref units, _offsets.Second)), Values)
            & Unsafe.Add(ref Unsafe.Add(ref table, (byte)Unit.At(ref units, _offsets.Third)), 2 * Values)
            & Unsafe.Add(ref Unsafe.Add(ref table, (byte)Unit.At(ref units, _offsets.Fourth)), 3 * Values)) != 0);
    }
}

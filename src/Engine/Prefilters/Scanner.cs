using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Goes through the candidates of one text in order: the positions that pass a sieve and a glance at the fingerprint.</summary>
/// <remarks>
/// Stopping at a candidate costs a mispredicted branch, which takes as long as sifting hundreds of units. So the more candidates have
/// been asked for, the further the scanner reads ahead, without a branch on what it reads, and it queues what it finds.
/// </remarks>
/// <param name="fingerprint">Checks what the sieve proposes.</param>
/// <param name="stride">The sieve's <see cref="ISieve.Stride"/>.</param>
/// <param name="reach">The sieve's <see cref="ISieve.Reach"/>.</param>
internal abstract class Scanner<TUnit>(Fingerprint fingerprint, int stride, int reach)
{
    // A bit of a word stands for each position of a block, and for each block that is marked at once.
    private const int MaxStride = 64;
    private const int MaxBlocks = 64;

    // Stopping at a block takes about as long as marking this many rather than skipping them.
    private const int BlocksPerStop = 32;

    // The savings from which a few blocks are marked at once, and from which the most are. Steady counts are easy to predict.
    private const int FewBlocks = 8;
    private const int SavingsForFew = 2 * BlocksPerStop;
    private const int SavingsForMost = 8 * BlocksPerStop;

    // With less text left, reading ahead would not pay.
    private const int ShortText = 256;

    private readonly ulong[] _marks = new ulong[MaxBlocks];
    private readonly int[] _queue = new int[2 * MaxStride];
    private int _head;
    private int _count;
    private long _textNumber = -1;

    // The queue holds every candidate from the last position asked for up to this one.
    private int _sifted;

    // What marking every block would have saved lately, in blocks.
    private int _savings;

    protected Fingerprint Fingerprint { get; } = fingerprint;

    /// <summary>The first candidate from <paramref name="first"/> to <paramref name="last"/>, or -1.</summary>
    /// <remarks>
    /// While <paramref name="textNumber"/> stays the same, so must the text, and <paramref name="first"/> must be no less than before.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<TUnit> text, int first, int last, long textNumber)
    {
        if (text.Length - first < ShortText)
        {
            return FindFirst(text, first, last);
        }

        if (textNumber == _textNumber)
        {
            for (int head = _head; head < _count; head++)
            {
                if (_queue[head] is int candidate && candidate >= first)
                {
                    _head = head;
                    return candidate <= last ? candidate : -1;
                }
            }
        }

        return Refill(text, first, last, textNumber);
    }

    /// <summary>The same, with no queue.</summary>
    protected abstract int FindFirst(ReadOnlySpan<TUnit> text, int first, int last);

    /// <summary>The first block from <paramref name="first"/> on that has candidates, or is not before <paramref name="last"/>.</summary>
    protected abstract int Skip(ref TUnit units, int first, int last);

    /// <summary>Stores the candidates of some blocks in a row, and gives a bit for each block that has any.</summary>
    protected abstract ulong Mark(ref TUnit block, Span<ulong> candidates);

    /// <summary>Sifts until it has queued some candidates, and gives the first as <see cref="Find"/> does.</summary>
    [MethodImpl(Jit.Kernel)]
    private int Refill(ReadOnlySpan<TUnit> text, int first, int last, long textNumber)
    {
        if (textNumber != _textNumber)
        {
            (_textNumber, _sifted, _savings) = (textNumber, 0, 0);
        }

        // No block starts after lastBlock, which keeps the sieve's reads within the text.
        int lastBlock = text.Length - reach;
        ref TUnit units = ref MemoryMarshal.GetReference(text);
        (_head, _count) = (0, 0);
        while ((first = Math.Max(first, _sifted)) <= last)
        {
            if (first > lastBlock)
            {
                return FindFirst(text, first, last);
            }

            int block = _sifted = Skip(ref units, first, Math.Min(last, lastBlock));
            if (block > lastBlock)
            {
                continue;
            }

            int count = _savings >= SavingsForMost ? MaxBlocks : _savings >= SavingsForFew ? FewBlocks : 1;
            count = count * stride <= lastBlock - block ? count : 1;
            ulong blocks = Mark(ref Unsafe.Add(ref units, block), _marks.AsSpan(0, count));
            _sifted = block + (count * stride);
            _savings += (BlocksPerStop * Bits.Count(blocks)) - ((_sifted - first) / MaxStride);
            _savings = Math.Max(0, Math.Min(_savings, 2 * SavingsForMost));
            if (blocks != 0 && Enqueue(text, block, blocks))
            {
                return _queue[0] <= last ? _queue[0] : -1;
            }
        }

        return -1;
    }

    /// <summary>Queues the marked positions that pass the glance, as far as there is room, and says whether there were any.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Enqueue(ReadOnlySpan<TUnit> text, int first, ulong blocks)
    {
        (int[] queue, int count, Fingerprint fingerprint) = (_queue, 0, Fingerprint);
        for (; blocks != 0; blocks &= blocks - 1)
        {
            int index = Bits.TrailingZeros(blocks);
            int block = first + (index * stride);
            if (count > queue.Length - MaxStride)
            {
                (_sifted, _savings) = (block, index < MaxBlocks / 4 ? 0 : _savings);
                break;
            }

            for (ulong marks = _marks[index]; marks != 0; marks &= marks - 1)
            {
                int position = queue[count] = block + Bits.TrailingZeros(marks);
                count += fingerprint.PassesFirstColumns(text, position);
            }
        }

        return (_count = count) > 0;
    }
}

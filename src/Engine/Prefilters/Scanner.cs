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
    where TUnit : unmanaged
{
    // A bit of a word stands for each position of a block, and for each block that is marked at once.
    private const int MaxStride = 64;
    private const int MaxBlocks = 64;

    private readonly ulong[] _marks = new ulong[MaxBlocks];
    private readonly int[] _queue = new int[2 * MaxStride];
    private int _head;
    private int _count;

    // The queue holds every candidate from the last position asked for up to this one.
    private int _sifted;
    private int _blocksAtOnce = 1;

    /// <summary>Forgets the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Restart() => (_count, _sifted, _blocksAtOnce) = (0, 0, 1);

    /// <summary>The first candidate from <paramref name="first"/> to <paramref name="last"/>, or -1.</summary>
    /// <remarks>Until a restart, the text must be the same, and <paramref name="first"/> no less than before.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<TUnit> text, int first, int last)
    {
        do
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
        while (Refill(text, first, last));
        return -1;
    }

    /// <summary>The first block from <paramref name="first"/> on that has candidates, or is not before <paramref name="last"/>.</summary>
    protected abstract int Skip(ref TUnit units, int first, int last);

    /// <summary>Stores the candidates of some blocks in a row, and gives a bit for each block that has any.</summary>
    protected abstract ulong Mark(ref TUnit block, Span<ulong> candidates);

    /// <summary>Sifts until it has queued some candidates, and says whether it has.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Refill(ReadOnlySpan<TUnit> text, int first, int last)
    {
        // No block starts outside 0 to lastBlock, which keeps the sieve's reads within the text.
        int lastBlock = text.Length - reach;
        last = Math.Min(last, text.Length - fingerprint.MinLength);
        (_head, _count) = (0, 0);
        while (_count == 0 && (first = Math.Max(first, _sifted)) <= last)
        {
            if (lastBlock < 0 || first >= lastBlock + stride)
            {
                SiftCopy(text, first);
                continue;
            }

            // The last block overlaps the one before.
            ref TUnit units = ref MemoryMarshal.GetReference(text);
            int block = first >= lastBlock ? lastBlock : Math.Min(Skip(ref units, first, Math.Min(last, lastBlock)), lastBlock);
            int count = _blocksAtOnce == 1 ? 1 : Math.Min(_blocksAtOnce, 1 + ((lastBlock - block) / stride));
            _blocksAtOnce = Math.Min(2 * _blocksAtOnce, MaxBlocks);
            _sifted = block + (count * stride);
            if (Mark(ref Unsafe.Add(ref units, block), _marks.AsSpan(0, count)) is not 0 and ulong blocks)
            {
                Enqueue(text, block, blocks);
            }
        }

        return _count > 0;
    }

    /// <summary>For text that is shorter than the sieve's reach. Copying it takes less time than testing its units one by one.</summary>
    [MethodImpl(Jit.Kernel)]
    private void SiftCopy(ReadOnlySpan<TUnit> text, int first)
    {
        Span<TUnit> units = stackalloc TUnit[MaxStride + Probe.MaxLength];
        text.Slice(first).CopyTo(units);
        _sifted = first + stride;
        if (Mark(ref units[0], _marks.AsSpan(0, 1)) != 0)
        {
            _marks[0] &= ulong.MaxValue >> Math.Max(0, MaxStride - (text.Length - first));
            Enqueue(text, first, 1);
        }
    }

    /// <summary>Queues the marked positions that pass the glance, as far as there is room.</summary>
    [MethodImpl(Jit.Kernel)]
    private void Enqueue(ReadOnlySpan<TUnit> text, int first, ulong blocks)
    {
        (int[] queue, int count) = (_queue, 0);
        for (; blocks != 0; blocks &= blocks - 1)
        {
            int index = Bits.TrailingZeros(blocks);
            int block = first + (index * stride);
            if (count > queue.Length - MaxStride)
            {
                (_sifted, _blocksAtOnce) = (block, index);
                break;
            }

            for (ulong marks = _marks[index]; marks != 0; marks &= marks - 1)
            {
                int position = queue[count] = block + Bits.TrailingZeros(marks);
                count += fingerprint.Glance(text, position);
            }
        }

        _count = count;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning.Portable;

/// <summary>The loops of <see cref="AsciiRun"/> for vectors without look-ups: a unit at a time, then a comparison for each range.</summary>
internal sealed class PortableRun(ByteSet ascii, bool outside, bool usesVectors)
{
    // Most runs end before a vector would pay.
    private const int ShortRun = 8;
    private const int MaxRanges = 8;

    // The last word stands for every unit beyond ASCII.
    private readonly ulong[] _skipped = outside ? [~ascii.Word(0), ~ascii.Word(1), ulong.MaxValue] : [ascii.Word(0), ascii.Word(1), 0];

    // Empty when vectors are of no use.
    private RangeTest[] StopTests => field ??= usesVectors && ByteRange.AllIn(outside ? ascii : ~ascii) is { Length: <= MaxRanges } ranges
        ? Array.ConvertAll(ranges, static range => new RangeTest(range))
        : [];

    public int Skip<TUnit>(ReadOnlySpan<TUnit> text, int position)
    {
        ref TUnit units = ref MemoryMarshal.GetReference(text);
        if (usesVectors && text.Length - position >= ShortRun + PortableBlock.Length)
        {
            int near = position + ShortRun;
            if ((position = SkipEach(ref units, position, near)) < near || TrySkipBlocks(ref units, ref position, text.Length))
            {
                return position;
            }
        }

        return SkipEach(ref units, position, text.Length);
    }

    public int SkipBack<TUnit>(ReadOnlySpan<TUnit> text)
    {
        ref TUnit units = ref MemoryMarshal.GetReference(text);
        int position = SkipEachBack(ref units, text.Length, Math.Max(0, text.Length - ShortRun));
        if (position > text.Length - ShortRun)
        {
            return position;
        }

        return SkipEachBack(ref units, usesVectors ? SkipBlocksBack(ref units, position) : position, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSkipped(ref ulong skipped, int unit) => ((Unsafe.Add(ref skipped, Math.Min(unit >> 6, 2)) >> unit) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> Skipped<TUnit>(ref TUnit block, RangeTest[] stops)
    {
        Vector<sbyte> units = PortableBlock.LoadSaturated(ref block);
        Vector<sbyte> skipped = stops[0].Misses(units);
        for (int i = 1; i < stops.Length; i++)
        {
            skipped &= stops[i].Misses(units);
        }

        return skipped;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipEach<TUnit>(ref TUnit units, int position, int end)
    {
        ref ulong skipped = ref _skipped[0];
        while (position < end && IsSkipped(ref skipped, Unit.At(ref units, position)))
        {
            position++;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipEachBack<TUnit>(ref TUnit units, int position, int floor)
    {
        ref ulong skipped = ref _skipped[0];
        while (position > floor && IsSkipped(ref skipped, Unit.At(ref units, position - 1)))
        {
            position--;
        }

        return position;
    }

    private bool TrySkipBlocks<TUnit>(ref TUnit units, ref int position, int length)
    {
        (RangeTest[] stops, int block) = (StopTests, position);
        for (; stops.Length > 0 && block <= length - PortableBlock.Length; block += PortableBlock.Length)
        {
            Vector<sbyte> skipped = Skipped(ref Unsafe.Add(ref units, block), stops);
            if (!PortableBlock.AreAllSet(skipped))
            {
                position = block + Bits.TrailingZeros(PortableBlock.Zeros<TUnit>(skipped));
                return true;
            }
        }

        position = block;
        return false;
    }

    private int SkipBlocksBack<TUnit>(ref TUnit units, int position)
    {
        RangeTest[] stops = StopTests;
        while (stops.Length > 0 && position >= PortableBlock.Length &&
            PortableBlock.AreAllSet(Skipped(ref Unsafe.Add(ref units, position - PortableBlock.Length), stops)))
        {
            position -= PortableBlock.Length;
        }

        return position;
    }
}

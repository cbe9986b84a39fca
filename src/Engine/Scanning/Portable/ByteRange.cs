using System.Numerics;
using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning.Portable;

/// <summary>The bytes that lie in a range once some bits are set in them: what two comparisons can test.</summary>
internal readonly record struct ByteRange(int Low, int High, int Mask = 0)
{
    private const int CaseBit = 0x20;
    private const int TopBit = 0x80;

    public ByteSet Members => ByteSet.Where(Contains);

    /// <summary>A narrow range that holds all of a set.</summary>
    public static ByteRange Covering(ByteSet set)
    {
        (int any, int all) = (0, byte.MaxValue);
        foreach (int member in set)
        {
            (any, all) = (any | member, all & member);
        }

        int top = set == set.Folded ? TopBit : 0;
        ByteRange[] choices = [Ignoring(set, top), Ignoring(set, top | CaseBit), Ignoring(set, any & ~all)];
        return choices[Arrays.Cheapest(choices.Length, i => choices[i].Members.Count)];
    }

    /// <summary>The ranges that make up a set.</summary>
    public static ByteRange[] AllIn(ByteSet set)
    {
        List<ByteRange> ranges = [];
        for (int low = set.NextMember(0); low <= byte.MaxValue; low = set.NextMember(ranges[^1].High + 1))
        {
            ranges.Add(new(low, (~set).NextMember(low) - 1));
        }

        return [.. ranges];
    }

    public bool Contains(int value) => (uint)((value | Mask) - Low) <= High - Low;

    private static ByteRange Ignoring(ByteSet set, int mask)
    {
        (int low, int high) = (byte.MaxValue, 0);
        foreach (int member in set)
        {
            (low, high) = (Math.Min(low, member | mask), Math.Max(high, member | mask));
        }

        return new(Math.Min(low, high), high, mask);
    }
}

/// <summary>A <see cref="ByteRange"/> as vectors, moved to the bottom of the signed bytes, so one comparison will do.</summary>
internal readonly struct RangeTest(ByteRange range)
{
    private readonly Vector<sbyte> _mask = new((sbyte)range.Mask);
    private readonly Vector<sbyte> _shift = new((sbyte)(sbyte.MinValue - range.Low));
    private readonly Vector<sbyte> _limit = new((sbyte)(sbyte.MinValue + range.High - range.Low));

    /// <summary>All ones for each value outside the range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<sbyte> Misses(Vector<sbyte> values) => Vector.GreaterThan((values | _mask) + _shift, _limit);
}

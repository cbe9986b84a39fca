using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;
using RubyRegex.Engine.Scanning.Vectors;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>The test of one column. A position stays a candidate while the results of all its columns have a bit in common.</summary>
internal interface IColumnTest<TSelf, TBytes>
    where TSelf : struct, IColumnTest<TSelf, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    static abstract TSelf Create(Probe[] buckets, int offset);

    TBytes Apply(TBytes digests);
}

internal readonly struct EqualityTest<TBytes>(TBytes mask, TBytes value) : IColumnTest<EqualityTest<TBytes>, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    public static EqualityTest<TBytes> Create(Probe[] buckets, int offset)
    {
        (int mask, int value) = SievePlan.EqualityOf(buckets[0][offset]);
        return new(TBytes.Repeat((byte)mask), TBytes.Repeat((byte)value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Apply(TBytes digests) => TBytes.Equal(digests | mask, value);
}

internal readonly struct PairTest<TBytes>(TBytes first, TBytes second) : IColumnTest<PairTest<TBytes>, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    public static PairTest<TBytes> Create(Probe[] buckets, int offset)
    {
        int[] members = [.. buckets[0][offset]];
        return new(TBytes.Repeat((byte)members[0]), TBytes.Repeat((byte)members[^1]));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Apply(TBytes digests) => TBytes.Equal(digests, first) | TBytes.Equal(digests, second);
}

internal readonly struct SetTest<TBytes>(ByteSet set) : IColumnTest<SetTest<TBytes>, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    private readonly TBytes _lower = Block<TBytes>.Table(set.LowerTable.Low, set.LowerTable.High);
    private readonly TBytes _upper = Block<TBytes>.Table(set.UpperTable.Low, set.UpperTable.High);

    public static SetTest<TBytes> Create(Probe[] buckets, int offset) => new(buckets[0][offset]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Apply(TBytes digests)
    {
        TBytes rows = TBytes.Lookup(_lower, digests) | TBytes.Lookup(_upper, digests ^ TBytes.Repeat(0x80));
        TBytes bits = Block<TBytes>.RowBits(digests);
        return TBytes.Equal(rows & bits, bits);
    }
}

internal readonly struct BucketTest<TBytes>(TBytes byLowNibble, TBytes byHighNibble) : IColumnTest<BucketTest<TBytes>, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    public static BucketTest<TBytes> Create(Probe[] buckets, int offset)
    {
        (byte[] low, byte[] high) = (new byte[16], new byte[16]);
        for (int bucket = 0; bucket < buckets.Length; bucket++)
        {
            foreach (int digest in buckets[bucket][offset])
            {
                low[digest & 15] |= (byte)(1 << bucket);
                high[digest >> 4] |= (byte)(1 << bucket);
            }
        }

        return new(TBytes.Table(Vector128.Create(low)), TBytes.Table(Vector128.Create(high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Apply(TBytes digests) =>
        TBytes.Lookup(byLowNibble, digests & TBytes.Repeat(15)) & TBytes.Lookup(byHighNibble, TBytes.HighNibbles(digests));
}

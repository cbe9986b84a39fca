using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>The test of one column. A position stays a candidate while the results of all its columns have a bit in common.</summary>
internal interface IColumnTest<TSelf>
    where TSelf : struct, IColumnTest<TSelf>
{
    static abstract TSelf Create(Probe[] buckets, int offset);

    Vector256<byte> Apply(Vector256<byte> digests);
}

internal readonly struct EqualityTest(Vector256<byte> mask, Vector256<byte> value) : IColumnTest<EqualityTest>
{
    public static EqualityTest Create(Probe[] buckets, int offset)
    {
        (int mask, int value) = SievePlan.EqualityOf(buckets[0][offset]);
        return new(Vector256.Create((byte)mask), Vector256.Create((byte)value));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Apply(Vector256<byte> digests) => Vector256.Equals(digests | mask, value);
}

internal readonly struct SetTest(ByteSet set) : IColumnTest<SetTest>
{
    private readonly Vector256<byte> _lower = Block.Table(set.LowerTable);
    private readonly Vector256<byte> _upper = Block.Table(set.UpperTable);

    public static SetTest Create(Probe[] buckets, int offset) => new(buckets[0][offset]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Apply(Vector256<byte> digests)
    {
        Vector256<byte> rows = Block.Lookup(_lower, digests) | Block.Lookup(_upper, digests ^ Vector256.Create((byte)0x80));
        Vector256<byte> bits = Block.RowBits(digests);
        return Vector256.Equals(rows & bits, bits);
    }
}

internal readonly struct BucketTest(Vector256<byte> byLowNibble, Vector256<byte> byHighNibble) : IColumnTest<BucketTest>
{
    public static BucketTest Create(Probe[] buckets, int offset)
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

        return new(Vector256.Create(Vector128.Create(low)), Vector256.Create(Vector128.Create(high)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Apply(Vector256<byte> digests) =>
        Block.Lookup(byLowNibble, digests & Vector256.Create((byte)15)) & Block.Lookup(byHighNibble, digests >>> 4);
}

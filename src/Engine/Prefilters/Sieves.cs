using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A <see cref="SievePlan"/> as vectors.</summary>
internal interface ISieve
{
    /// <summary>How many units <see cref="Candidates"/> reads, unchecked.</summary>
    int Reach { get; }

    /// <summary>A bit for each of a block's positions at which a probe could pass.</summary>
    uint Candidates<TUnit>(ref TUnit block)
        where TUnit : unmanaged;
}

/// <summary>The test of one column. A position stays a candidate while the results of all its columns have a bit in common.</summary>
internal interface IColumnTest<TSelf>
    where TSelf : struct, IColumnTest<TSelf>
{
    static abstract TSelf Create(Probe[] buckets, int offset);

    Vector256<byte> Apply(Vector256<byte> digests);
}

internal struct ColumnSieve<TTest> : ISieve
    where TTest : struct, IColumnTest<TTest>
{
    private readonly int _count;
    private readonly bool _needsDigests;
    private readonly nint _offset0, _offset1, _offset2, _offset3;

    // Calls on a readonly field of a type parameter would copy it each time.
    private (TTest First, TTest Second, TTest Third, TTest Fourth) _tests;

    public ColumnSieve(SievePlan plan)
    {
        (_count, _needsDigests, Reach) = (plan.Offsets.Length, plan.NeedsDigests, plan.Offsets.Max() + Block.Length);
        (_offset0, _offset1, _offset2, _offset3) = (Offset(0), Offset(1), Offset(2), Offset(3));
        _tests = (Test(0), Test(1), Test(2), Test(3));

        int Offset(int column) => plan.Offsets[Math.Min(column, plan.Offsets.Length - 1)];
        TTest Test(int column) => TTest.Create(plan.Buckets, Offset(column));
    }

    public int Reach { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Candidates<TUnit>(ref TUnit block)
        where TUnit : unmanaged
    {
        bool digests = _needsDigests;
        Vector256<byte> passed = _tests.First.Apply(Block.Load(ref Unsafe.Add(ref block, _offset0), digests));
        if (_count > 1)
        {
            passed &= _tests.Second.Apply(Block.Load(ref Unsafe.Add(ref block, _offset1), digests));
            if (_count > 2)
            {
                passed &= _tests.Third.Apply(Block.Load(ref Unsafe.Add(ref block, _offset2), digests));
                if (_count > 3)
                {
                    passed &= _tests.Fourth.Apply(Block.Load(ref Unsafe.Add(ref block, _offset3), digests));
                }
            }
        }

        return Block.NonZero<TUnit>(passed);
    }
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

/// <summary>Marks the members in two blocks, then keeps each bit that starts enough in a row, doubling the length covered at each step.</summary>
internal readonly struct RunSieve(SievePlan plan) : ISieve
{
    private readonly SetTest _test = new(plan.RunSet);
    private readonly bool _needsDigests = plan.NeedsDigests;
    private readonly int _offset = plan.Offsets[0];
    private readonly int _length = plan.Offsets[1] - plan.Offsets[0] + 1;

    public int Reach => _offset + (2 * Block.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Candidates<TUnit>(ref TUnit block)
        where TUnit : unmanaged
    {
        ulong runs = Block.NonZero<TUnit>(_test.Apply(Block.Load(ref Unsafe.Add(ref block, _offset), _needsDigests))) |
            ((ulong)Block.NonZero<TUnit>(_test.Apply(Block.Load(ref Unsafe.Add(ref block, _offset + Block.Length), _needsDigests))) << Block.Length);
        int covered = 1;
        for (; 2 * covered <= _length; covered *= 2)
        {
            runs &= runs >> covered;
        }

        return (uint)(runs & (runs >> (_length - covered)));
    }
}

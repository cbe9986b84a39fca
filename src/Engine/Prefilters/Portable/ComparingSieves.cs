using System.Numerics;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning.Portable;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters.Portable;

/// <summary>Tests a <see cref="PortableBlock"/>.</summary>
internal interface IBlockTest
{
    /// <summary>All ones in the lane of each position that is no candidate.</summary>
    Vector<sbyte> Misses<TUnit>(ref TUnit block);
}

/// <summary>A sieve that needs no more of vectors than comparisons.</summary>
internal struct ComparingSieve<TTest>(SievePlan plan, TTest test) : ISieve
    where TTest : struct, IBlockTest
{
    public readonly int Stride => PortableBlock.Length;

    public int Reach { get; } = plan.Offsets.Max() + PortableBlock.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block) => !PortableBlock.AreAllSet(test.Misses(ref block));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block) =>
        test.Misses(ref block) is var misses && PortableBlock.AreAllSet(misses) ? 0 : PortableBlock.Zeros<TUnit>(misses);
}

/// <summary>One column of one bucket.</summary>
internal readonly struct ComparedColumn(SievePlan plan, int column) : IBlockTest
{
    private readonly int _offset = plan.Offsets[column];
    private readonly RangeTest _test = new(plan.RangeAt(0, column));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<sbyte> Misses<TUnit>(ref TUnit block) => _test.Misses(PortableBlock.LoadLowBytes(ref Unsafe.Add(ref block, _offset)));
}

/// <summary>One column, and the rest.</summary>
internal struct ComparedColumns<TRest>(ComparedColumn first, TRest rest) : IBlockTest
    where TRest : struct, IBlockTest
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<sbyte> Misses<TUnit>(ref TUnit block) => first.Misses(ref block) | rest.Misses(ref block);
}

/// <summary>Up to three columns of each of several buckets.</summary>
internal readonly struct ComparedBuckets(SievePlan plan) : IBlockTest
{
    private readonly int _columns = plan.Offsets.Length;
    private readonly (int First, int Second, int Third) _offsets =
        (plan.Offsets[0], plan.Offsets[plan.Offsets.Length / 2], plan.Offsets[^1]);
    private readonly (RangeTest First, RangeTest Second, RangeTest Third)[] _buckets = Arrays.Of(plan.Buckets.Length, bucket => (
        new RangeTest(plan.RangeAt(bucket, 0)),
        new RangeTest(plan.RangeAt(bucket, plan.Offsets.Length / 2)),
        new RangeTest(plan.RangeAt(bucket, plan.Offsets.Length - 1))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<sbyte> Misses<TUnit>(ref TUnit block)
    {
        Vector<sbyte> first = PortableBlock.LoadLowBytes(ref Unsafe.Add(ref block, _offsets.First));
        Vector<sbyte> second = PortableBlock.LoadLowBytes(ref Unsafe.Add(ref block, _offsets.Second));
        Vector<sbyte> third = PortableBlock.LoadLowBytes(ref Unsafe.Add(ref block, _offsets.Third));
        var misses = new Vector<sbyte>(-1);
        int columns = _columns;
        foreach (ref readonly (RangeTest First, RangeTest Second, RangeTest Third) bucket in _buckets.AsSpan())
        {
            Vector<sbyte> missed = bucket.First.Misses(first);
            if (columns > 1)
            {
                missed |= bucket.Second.Misses(second);
                missed = columns > 2 ? missed | bucket.Third.Misses(third) : missed;
            }

            misses &= missed;
        }

        return misses;
    }
}

/// <summary>Whole chars, not their digests, against two ranges.</summary>
internal readonly struct ComparedChars(CharRange first, CharRange second) : IBlockTest
{
    private readonly Vector<short> _firstShift = new((short)(short.MinValue - first.Low));
    private readonly Vector<short> _firstLimit = new((short)(short.MinValue + first.High - first.Low));
    private readonly Vector<short> _secondShift = new((short)(short.MinValue - second.Low));
    private readonly Vector<short> _secondLimit = new((short)(short.MinValue + second.High - second.Low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<sbyte> Misses<TUnit>(ref TUnit block) =>
        PortableBlock.Interleave(Outside(PortableBlock.Load(ref block, 0)), Outside(PortableBlock.Load(ref block, PortableBlock.Length)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<sbyte> Outside(Vector<sbyte> bytes)
    {
        Vector<short> chars = Vector.AsVectorInt16(bytes);
        return Vector.AsVectorSByte(
            Vector.GreaterThan(chars + _firstShift, _firstLimit) & Vector.GreaterThan(chars + _secondShift, _secondLimit));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>Tests some of a plan's columns at each position of a block. A lane that is not zero is a candidate.</summary>
internal interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    /// <summary>For the columns from <paramref name="column"/> on.</summary>
    static abstract TSelf Create(SievePlan plan, int column);

    Vector256<byte> Test<TUnit>(ref TUnit block)
        where TUnit : unmanaged;
}

internal struct Column<TLoader, TTest>(TTest test, nint offset) : ILanes<Column<TLoader, TTest>>
    where TLoader : struct, ILoader
    where TTest : struct, IColumnTest<TTest>
{
    public static Column<TLoader, TTest> Create(SievePlan plan, int column) =>
        new(TTest.Create(plan.Buckets, plan.Offsets[column]), plan.Offsets[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Test<TUnit>(ref TUnit block)
        where TUnit : unmanaged => test.Apply(TLoader.Load(ref Unsafe.Add(ref block, offset)));
}

/// <summary>One column, and the rest.</summary>
internal struct Both<TFirst, TRest>(TFirst first, TRest rest) : ILanes<Both<TFirst, TRest>>
    where TFirst : struct, ILanes<TFirst>
    where TRest : struct, ILanes<TRest>
{
    public static Both<TFirst, TRest> Create(SievePlan plan, int column) =>
        new(TFirst.Create(plan, column), TRest.Create(plan, column + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Test<TUnit>(ref TUnit block)
        where TUnit : unmanaged => first.Test(ref block) & rest.Test(ref block);
}

/// <summary>Tests whole chars, not their digests, against two ranges.</summary>
internal readonly struct RangeColumn(CharRange first, CharRange second) : ILanes<RangeColumn>
{
    private readonly Vector256<ushort> _firstLow = Vector256.Create((ushort)first.Low);
    private readonly Vector256<ushort> _firstSpan = Vector256.Create((ushort)(first.High - first.Low));
    private readonly Vector256<ushort> _secondLow = Vector256.Create((ushort)second.Low);
    private readonly Vector256<ushort> _secondSpan = Vector256.Create((ushort)(second.High - second.Low));

    public static RangeColumn Create(SievePlan plan, int column) => new(plan.Ranges[0], plan.Ranges[^1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<byte> Test<TUnit>(ref TUnit block)
        where TUnit : unmanaged => Block.Narrow(Test(Block.Chars(ref block, 0)), Test(Block.Chars(ref block, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<ushort> Test(Vector256<ushort> chars) =>
        (Vector256.LessThanOrEqual(chars - _firstLow, _firstSpan) | Vector256.LessThanOrEqual(chars - _secondLow, _secondSpan)) >>> 8;
}

/// <summary>Reads a block as bytes.</summary>
internal interface ILoader
{
    static abstract Vector256<byte> Load<TUnit>(ref TUnit block)
        where TUnit : unmanaged;
}

internal readonly struct DigestLoader : ILoader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load<TUnit>(ref TUnit block)
        where TUnit : unmanaged => Block.LoadDigests(ref block);
}

/// <summary>Faster, and as good for bytes and for tests that treat all beyond ASCII alike.</summary>
internal readonly struct SaturatingLoader : ILoader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Load<TUnit>(ref TUnit block)
        where TUnit : unmanaged => Block.LoadSaturated(ref block);
}

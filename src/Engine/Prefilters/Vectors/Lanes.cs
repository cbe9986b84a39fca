using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning.Vectors;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>Tests some of a plan's columns at each position of a block. A lane that is not zero is a candidate.</summary>
internal interface ILanes<TSelf, TBytes>
    where TSelf : struct, ILanes<TSelf, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    /// <summary>For the columns from <paramref name="column"/> on.</summary>
    static abstract TSelf Create(SievePlan plan, int column);

    TBytes Test<TUnit>(ref TUnit block);
}

internal struct Column<TBytes, TLoader, TTest>(TTest test, nint offset) : ILanes<Column<TBytes, TLoader, TTest>, TBytes>
    where TBytes : struct, IBytes<TBytes>
    where TLoader : struct, ILoader
    where TTest : struct, IColumnTest<TTest, TBytes>
{
    public static Column<TBytes, TLoader, TTest> Create(SievePlan plan, int column) =>
        new(TTest.Create(plan.Buckets, plan.Offsets[column]), plan.Offsets[column]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Test<TUnit>(ref TUnit block) => test.Apply(TLoader.Load<TBytes, TUnit>(ref Unsafe.Add(ref block, offset)));
}

/// <summary>One column, and the rest.</summary>
internal struct Both<TBytes, TFirst, TRest>(TFirst first, TRest rest) : ILanes<Both<TBytes, TFirst, TRest>, TBytes>
    where TBytes : struct, IBytes<TBytes>
    where TFirst : struct, ILanes<TFirst, TBytes>
    where TRest : struct, ILanes<TRest, TBytes>
{
    public static Both<TBytes, TFirst, TRest> Create(SievePlan plan, int column) =>
        new(TFirst.Create(plan, column), TRest.Create(plan, column + 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Test<TUnit>(ref TUnit block) => first.Test(ref block) & rest.Test(ref block);
}

/// <summary>Tests whole chars, not their digests, against two ranges.</summary>
internal readonly struct RangeColumn<TBytes>(CharRange first, CharRange second) : ILanes<RangeColumn<TBytes>, TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    private readonly TBytes _firstLow = TBytes.RepeatChar((ushort)first.Low);
    private readonly TBytes _firstSpan = TBytes.RepeatChar((ushort)(first.High - first.Low));
    private readonly TBytes _secondLow = TBytes.RepeatChar((ushort)second.Low);
    private readonly TBytes _secondSpan = TBytes.RepeatChar((ushort)(second.High - second.Low));

    public static RangeColumn<TBytes> Create(SievePlan plan, int column) => new(plan.Ranges[0], plan.Ranges[^1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TBytes Test<TUnit>(ref TUnit block) =>
        TBytes.Narrow(Test(Block<TBytes>.Chars(ref block, 0)), Test(Block<TBytes>.Chars(ref block, 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TBytes Test(TBytes chars) =>
        TBytes.CharsWithin(chars, _firstLow, _firstSpan) | TBytes.CharsWithin(chars, _secondLow, _secondSpan);
}

/// <summary>Reads a block as bytes.</summary>
internal interface ILoader
{
    static abstract TBytes Load<TBytes, TUnit>(ref TUnit block)
        where TBytes : struct, IBytes<TBytes>;
}

/// <summary>Keeps the low seven bits of each char.</summary>
internal readonly struct FoldingLoader : ILoader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes Load<TBytes, TUnit>(ref TUnit block)
        where TBytes : struct, IBytes<TBytes> => Block<TBytes>.LoadFolded(ref block);
}

/// <summary>Keeps what fits a byte, and makes any other char 0 or 255.</summary>
internal readonly struct SaturatingLoader : ILoader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes Load<TBytes, TUnit>(ref TUnit block)
        where TBytes : struct, IBytes<TBytes> => Block<TBytes>.LoadLoosely(ref block);
}

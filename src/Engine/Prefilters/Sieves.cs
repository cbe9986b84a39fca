using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters;

/// <summary>A <see cref="SievePlan"/> as vectors.</summary>
internal interface ISieve<TSelf>
    where TSelf : struct, ISieve<TSelf>
{
    static abstract TSelf Create(SievePlan plan);

    /// <summary>How many units <see cref="HasCandidates"/> reads, unchecked.</summary>
    static abstract int Reach(SievePlan plan);

    /// <summary>Gives a bit for each of a block's positions at which a probe could pass.</summary>
    bool HasCandidates<TUnit>(ref TUnit block, out uint candidates)
        where TUnit : unmanaged;
}

/// <summary>A sieve whose test gives a lane for each position.</summary>
internal struct LaneSieve<TLanes>(TLanes lanes) : ISieve<LaneSieve<TLanes>>
    where TLanes : struct, ILanes<TLanes>
{
    public static LaneSieve<TLanes> Create(SievePlan plan) => new(TLanes.Create(plan, 0));

    public static int Reach(SievePlan plan) => plan.Offsets.Max() + Block.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block, out uint candidates)
        where TUnit : unmanaged
    {
        Vector256<byte> passed = lanes.Test(ref block);
        candidates = passed == Vector256<byte>.Zero ? 0 : Block.NonZero<TUnit>(passed);
        return candidates != 0;
    }
}

/// <summary>
/// Marks the members in two blocks, then keeps each bit that starts enough in a row, doubling the length covered at each step.
/// </summary>
internal readonly struct RunSieve<TLoader>(SievePlan plan) : ISieve<RunSieve<TLoader>>
    where TLoader : struct, ILoader
{
    private readonly SetTest _test = new(plan.RunSet);
    private readonly int _offset = plan.Offsets[0];
    private readonly int _length = plan.Offsets[1] - plan.Offsets[0] + 1;

    public static RunSieve<TLoader> Create(SievePlan plan) => new(plan);

    public static int Reach(SievePlan plan) => plan.Offsets[0] + (2 * Block.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block, out uint candidates)
        where TUnit : unmanaged
    {
        ref TUnit first = ref Unsafe.Add(ref block, _offset);
        ulong runs = Members(ref first) | (Members(ref Unsafe.Add(ref first, Block.Length)) << Block.Length);
        int covered = 1;
        for (; 2 * covered <= _length; covered *= 2)
        {
            runs &= runs >> covered;
        }

        candidates = (uint)(runs & (runs >> (_length - covered)));
        return candidates != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Members<TUnit>(ref TUnit block)
        where TUnit : unmanaged => Block.NonZero<TUnit>(_test.Apply(TLoader.Load(ref block)));
}

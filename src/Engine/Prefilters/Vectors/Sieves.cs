using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning.Vectors;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>A sieve whose test gives a lane for each position. All but the widest vectors go two at a time.</summary>
internal struct LaneSieve<TBytes, TLanes>(SievePlan plan, TLanes lanes) : ISieve
    where TBytes : struct, IBytes<TBytes>
    where TLanes : struct, ILanes<TLanes, TBytes>
{
    public readonly int Stride
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => StrideOfWidth;
    }

    public int Reach { get; } = plan.Offsets.Max() + StrideOfWidth;

    private static int StrideOfWidth
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(TBytes) == typeof(Bytes512) ? TBytes.Length : 2 * TBytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block) =>
        !(typeof(TBytes) == typeof(Bytes512)
            ? lanes.Test(ref block)
            : lanes.Test(ref block) | lanes.Test(ref Unsafe.Add(ref block, TBytes.Length))).IsZero;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block)
    {
        ulong first = Block<TBytes>.NonZero<TUnit>(lanes.Test(ref block));
        return typeof(TBytes) == typeof(Bytes512)
            ? first
            : first | (Block<TBytes>.NonZero<TUnit>(lanes.Test(ref Unsafe.Add(ref block, TBytes.Length))) << TBytes.Length);
    }
}

/// <summary>
/// Marks the members among 64 units, then keeps each bit that starts enough in a row, doubling the length covered at each step.
/// </summary>
internal readonly struct RunSieve<TBytes, TLoader>(SievePlan plan) : ISieve
    where TBytes : struct, IBytes<TBytes>
    where TLoader : struct, ILoader
{
    private const int Marked = 64;

    private readonly SetTest<TBytes> _test = new(plan.RunSet);
    private readonly int _offset = plan.Offsets[0];
    private readonly int _length = plan.Offsets[1] - plan.Offsets[0] + 1;

    /// <summary>A run from any of these positions ends among the marked units.</summary>
    public int Stride => Marked - Probe.MaxLength;

    public int Reach => _offset + Marked;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block) => Candidates(ref block) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block)
    {
        ulong runs = 0;
        for (int done = 0; done < Marked; done += TBytes.Length)
        {
            TBytes members = _test.Apply(TLoader.Load<TBytes, TUnit>(ref Unsafe.Add(ref block, _offset + done)));
            runs |= Block<TBytes>.NonZero<TUnit>(members) << done;
        }

        int covered = 1;
        for (; 2 * covered <= _length; covered *= 2)
        {
            runs &= runs >> covered;
        }

        return runs & (runs >> (_length - covered)) & ((1UL << Stride) - 1);
    }
}

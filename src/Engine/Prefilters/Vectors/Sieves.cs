using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning.Vectors;

namespace RubyRegex.Engine.Prefilters.Vectors;

/// <summary>A <see cref="SievePlan"/> as vectors.</summary>
internal interface ISieve<TSelf>
    where TSelf : struct, ISieve<TSelf>
{
    /// <summary>How many positions one test covers.</summary>
    static abstract int Stride { get; }

    static abstract TSelf Create(SievePlan plan);

    /// <summary>How many units <see cref="HasCandidates"/> reads, unchecked.</summary>
    static abstract int Reach(SievePlan plan);

    /// <summary>Gives a bit for each of a stride's positions at which a probe could pass.</summary>
    bool HasCandidates<TUnit>(ref TUnit first, out ulong candidates)
        where TUnit : unmanaged;
}

/// <summary>A sieve whose test gives a lane for each position. Narrow vectors go two at a time, which halves the branches.</summary>
internal struct LaneSieve<TBytes, TLanes>(TLanes lanes) : ISieve<LaneSieve<TBytes, TLanes>>
    where TBytes : struct, IBytes<TBytes>
    where TLanes : struct, ILanes<TLanes, TBytes>
{
    public static int Stride
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TBytes.Length == Bytes128.Length ? 2 * TBytes.Length : TBytes.Length;
    }

    public static LaneSieve<TBytes, TLanes> Create(SievePlan plan) => new(TLanes.Create(plan, 0));

    public static int Reach(SievePlan plan) => plan.Offsets.Max() + Stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit first, out ulong candidates)
        where TUnit : unmanaged
    {
        TBytes passed = lanes.Test(ref first);
        if (typeof(TBytes) != typeof(Bytes128))
        {
            candidates = passed.IsZero ? 0 : Block<TBytes>.NonZero<TUnit>(passed);
            return candidates != 0;
        }

        TBytes next = lanes.Test(ref Unsafe.Add(ref first, TBytes.Length));
        candidates = (passed | next).IsZero
            ? 0
            : Block<TBytes>.NonZero<TUnit>(passed) | (Block<TBytes>.NonZero<TUnit>(next) << TBytes.Length);
        return candidates != 0;
    }
}

/// <summary>
/// Marks the members among 64 units, then keeps each bit that starts enough in a row, doubling the length covered at each step.
/// </summary>
internal readonly struct RunSieve<TBytes, TLoader>(SievePlan plan) : ISieve<RunSieve<TBytes, TLoader>>
    where TBytes : struct, IBytes<TBytes>
    where TLoader : struct, ILoader
{
    private const int Marked = 64;

    private readonly SetTest<TBytes> _test = new(plan.RunSet);
    private readonly int _offset = plan.Offsets[0];
    private readonly int _length = plan.Offsets[1] - plan.Offsets[0] + 1;

    /// <summary>A run from any of these positions ends among the marked units.</summary>
    public static int Stride => Marked - Probe.MaxLength;

    public static RunSieve<TBytes, TLoader> Create(SievePlan plan) => new(plan);

    public static int Reach(SievePlan plan) => plan.Offsets[0] + Marked;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit first, out ulong candidates)
        where TUnit : unmanaged
    {
        ulong runs = 0;
        for (int done = 0; done < Marked; done += TBytes.Length)
        {
            TBytes members = _test.Apply(TLoader.Load<TBytes, TUnit>(ref Unsafe.Add(ref first, _offset + done)));
            runs |= Block<TBytes>.NonZero<TUnit>(members) << done;
        }

        int covered = 1;
        for (; 2 * covered <= _length; covered *= 2)
        {
            runs &= runs >> covered;
        }

        candidates = runs & (runs >> (_length - covered)) & ((1UL << Stride) - 1);
        return candidates != 0;
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Prefilters.Portable;

/// <summary>The sieve that needs no vectors: looks up the low byte of each unit of two columns, a bit for each probe.</summary>
internal readonly struct TableSieve(SievePlan plan, bool isWide) : ISieve
{
    public const int Length = 8;

    private const int Values = byte.MaxValue + 1;

    private readonly int _first = plan.Offsets[0];
    private readonly int _second = plan.Offsets[Math.Min(1, plan.Offsets.Length - 1)];
    private readonly byte[] _table =
        Fingerprint.Rows(plan.Buckets, [plan.Offsets[0], plan.Offsets[Math.Min(1, plan.Offsets.Length - 1)]], isWide);

    public int Stride => Length;

    public int Reach => Math.Max(_first, _second) + Stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block)
    {
        ref byte table = ref _table[0];
        ref TUnit first = ref Unsafe.Add(ref block, _first);
        ref TUnit second = ref Unsafe.Add(ref block, _second);
        return (ProbesAt(ref table, ref first, ref second, 0) | ProbesAt(ref table, ref first, ref second, 1)
            | ProbesAt(ref table, ref first, ref second, 2) | ProbesAt(ref table, ref first, ref second, 3)
            | ProbesAt(ref table, ref first, ref second, 4) | ProbesAt(ref table, ref first, ref second, 5)
            | ProbesAt(ref table, ref first, ref second, 6) | ProbesAt(ref table, ref first, ref second, 7)) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block)
    {
        int candidates = 0;
        for (int i = 0; i < Stride; i++)
        {
            int probes = ProbesAt(ref _table[0], ref Unsafe.Add(ref block, _first), ref Unsafe.Add(ref block, _second), i);
            candidates |= Bits.Of(probes != 0) << i;
        }

        return (ulong)candidates;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ProbesAt<TUnit>(ref byte table, ref TUnit first, ref TUnit second, int index) =>
        Unsafe.Add(ref table, (byte)Unit.At(ref first, index))
        & Unsafe.Add(ref Unsafe.Add(ref table, (byte)Unit.At(ref second, index)), Values);
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Prefilters.Portable;

/// <summary>Compares two columns in the lanes of a 64-bit word. A <see cref="TableSieve"/> then says which lanes passed.</summary>
internal readonly struct WordSieve : ISieve
{
    private const ulong ByteOnes = 0x0101010101010101;
    private const ulong CharOnes = 0x0001000100010001;

    private readonly TableSieve _table;
    private readonly int _firstOffset;
    private readonly int _secondOffset;
    private readonly ulong _firstMask;
    private readonly ulong _firstValue;
    private readonly ulong _secondMask;
    private readonly ulong _secondValue;

    public WordSieve(SievePlan plan, bool isWide)
    {
        _table = new(plan, isWide);
        (_firstOffset, _secondOffset) = (plan.Offsets[0], plan.Offsets[Math.Min(1, plan.Offsets.Length - 1)]);
        (_firstMask, _firstValue) = Repeated(plan.Buckets[0][_firstOffset], isWide);
        (_secondMask, _secondValue) = Repeated(plan.Buckets[0][_secondOffset], isWide);
    }

    public int Stride => 2 * TableSieve.Length;

    public int Reach => _table.Reach + TableSieve.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasCandidates<TUnit>(ref TUnit block)
    {
        ref byte first = ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref block, _firstOffset));
        ref byte second = ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref block, _secondOffset));
        return typeof(TUnit) == typeof(byte)
            ? ((Zeros(ref first, ref second, 0, ByteOnes) | Zeros(ref first, ref second, 8, ByteOnes)) & (ByteOnes << 7)) != 0
            : ((Zeros(ref first, ref second, 0, CharOnes) | Zeros(ref first, ref second, 8, CharOnes) |
                Zeros(ref first, ref second, 16, CharOnes) | Zeros(ref first, ref second, 24, CharOnes)) & (CharOnes << 15)) != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Candidates<TUnit>(ref TUnit block) =>
        HasCandidates(ref block)
            ? _table.Candidates(ref block) | (_table.Candidates(ref Unsafe.Add(ref block, TableSieve.Length)) << TableSieve.Length)
            : 0;

    private static (ulong Mask, ulong Value) Repeated(ByteSet set, bool isWide)
    {
        // A char has only seven bits in common with its digest.
        (int mask, int value) = SievePlan.EqualityOf(set);
        return isWide
            ? (CharOnes * (uint)(mask | 0xFF80), CharOnes * (uint)(value | 0xFF80))
            : (ByteOnes * (uint)mask, ByteOnes * (uint)value);
    }

    /// <summary>The top bit of some lane is set if, and only if, both columns pass in some lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Zeros(ref byte first, ref byte second, int offset, ulong ones)
    {
        ulong differences = ((Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref first, offset)) | _firstMask) ^ _firstValue) |
            ((Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref second, offset)) | _secondMask) ^ _secondValue);
        return (differences - ones) & ~differences;
    }
}

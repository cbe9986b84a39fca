using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>As many units as a vector has bytes, with a lane for each.</summary>
/// <remarks>Loads are unchecked: the caller ensures that so many units can be read.</remarks>
internal static class Block<TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    /// <summary>The units, with every char beyond a byte as 255.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes LoadSaturated<TUnit>(ref TUnit first)
    {
        if (typeof(TUnit) == typeof(byte))
        {
            return TBytes.Load(ref Unsafe.As<TUnit, byte>(ref first));
        }

        TBytes max = TBytes.RepeatChar(byte.MaxValue);
        return TBytes.Narrow(TBytes.MinChars(Chars(ref first, 0), max), TBytes.MinChars(Chars(ref first, 1), max));
    }

    /// <summary>The same in fewer instructions, but a char beyond a byte may also come out as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes LoadLoosely<TUnit>(ref TUnit first) =>
        typeof(TUnit) == typeof(char) && TBytes.NarrowSaturates
            ? TBytes.Narrow(Chars(ref first, 0), Chars(ref first, 1))
            : LoadSaturated(ref first);

    /// <summary>The low seven bits of each char.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes LoadFolded<TUnit>(ref TUnit first) =>
        TBytes.Narrow(Chars(ref first, 0) & TBytes.RepeatChar(0x7F), Chars(ref first, 1) & TBytes.RepeatChar(0x7F));

    /// <summary>Half 0 or 1 of a block of chars.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes Chars<TUnit>(ref TUnit first, int half) =>
        TBytes.Load(ref Unsafe.Add(ref Unsafe.As<TUnit, byte>(ref first), half * TBytes.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes Table(ulong low, ulong high) => TBytes.Table(Vector128.Create(low, high).AsByte());

    /// <summary>For each value, the bit that stands for its high nibble, less the top bit, in a <see cref="NibbleTable"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TBytes RowBits(TBytes values) =>
        TBytes.Lookup(Table(NibbleTable.PowersOfTwo, NibbleTable.PowersOfTwo), TBytes.HighNibbles(values));

    /// <summary>A bit for each unit whose lane is not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong NonZero<TUnit>(TBytes lanes) => lanes.NonZero(isNarrowed: typeof(TUnit) == typeof(char));
}

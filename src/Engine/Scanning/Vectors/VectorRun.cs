using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RubyRegex.Engine.Scanning.Vectors;

/// <summary>The loops of <see cref="AsciiRun"/> at one width. They take whole blocks, and leave what is shorter to their caller.</summary>
internal static class VectorRun<TBytes>
    where TBytes : struct, IBytes<TBytes>
{
    /// <summary>Moves a position over a run, and says whether its end was found before too little text was left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySkip<TUnit>(ReadOnlySpan<TUnit> text, ref int position, NibbleTable table, bool outside)
    {
        TBytes rows = Block<TBytes>.Table(table.Low, table.High);
        for (; position <= text.Length - TBytes.Length; position += TBytes.Length)
        {
            if (Stops(text, position, rows, outside) is { IsZero: false } stops)
            {
                position += BitOperations.TrailingZeroCount(Block<TBytes>.NonZero<TUnit>(stops));
                return true;
            }
        }

        return false;
    }

    /// <summary>The same, backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TrySkipBack<TUnit>(ReadOnlySpan<TUnit> text, ref int position, NibbleTable table, bool outside)
    {
        TBytes rows = Block<TBytes>.Table(table.Low, table.High);
        for (; position >= TBytes.Length; position -= TBytes.Length)
        {
            if (Stops(text, position - TBytes.Length, rows, outside) is { IsZero: false } stops)
            {
                position -= BitOperations.LeadingZeroCount(Block<TBytes>.NonZero<TUnit>(stops) << (64 - TBytes.Length));
                return true;
            }
        }

        return false;
    }

    /// <summary>A lane that is not zero for each member in a block. Reads it unchecked: it must lie within the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TBytes Members<TUnit>(ReadOnlySpan<TUnit> text, int position, TBytes rows)
    {
        TBytes units = Block<TBytes>.LoadSaturated(ref Unsafe.Add(ref MemoryMarshal.GetReference(text), (uint)position));
        return TBytes.Lookup(rows, units) & Block<TBytes>.RowBits(units);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TBytes Stops<TUnit>(ReadOnlySpan<TUnit> text, int position, TBytes rows, bool outside)
    {
        TBytes members = Members(text, position, rows);
        return outside ? members : TBytes.Equal(members, default);
    }
}

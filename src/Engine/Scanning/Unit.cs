using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Scanning;

/// <summary>Reads code units, which are <see cref="char"/>s or <see cref="byte"/>s.</summary>
internal static class Unit
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Value<TUnit>(TUnit unit) =>
        typeof(TUnit) == typeof(byte) ? Unsafe.As<TUnit, byte>(ref unit) : Unsafe.As<TUnit, char>(ref unit);

    /// <summary>The value of a unit that is reached unchecked. Unlike <see cref="Value"/>, this costs Mono no copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int At<TUnit>(ref TUnit first, int index) =>
        typeof(TUnit) == typeof(byte)
            ? Unsafe.Add(ref Unsafe.As<TUnit, byte>(ref first), index)
            : Unsafe.Add(ref Unsafe.As<TUnit, char>(ref first), index);

    /// <summary>A unit as one byte, for tables and vectors. Bytes and ASCII keep their values; other chars share the upper half.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Digest<TUnit>(TUnit unit)
    {
        int value = Value(unit);
        return typeof(TUnit) == typeof(byte) ? value : (value & 0x7F) | (((0x7F - value) >> 31) & 0x80);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf<TUnit>(ReadOnlySpan<TUnit> text, int value) => typeof(TUnit) == typeof(byte)
        ? Units<TUnit, byte>.Of(text).IndexOf((byte)value)
        : Units<TUnit, char>.Of(text).IndexOf((char)value);

    public static int LastIndexOf<TUnit>(ReadOnlySpan<TUnit> text, int value) => typeof(TUnit) == typeof(byte)
        ? Units<TUnit, byte>.Of(text).LastIndexOf((byte)value)
        : Units<TUnit, char>.Of(text).LastIndexOf((char)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int IndexOf<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> units) => typeof(TUnit) == typeof(byte)
        ? Units<TUnit, byte>.Of(text).IndexOf(Units<TUnit, byte>.Of(units))
        : Units<TUnit, char>.Of(text).IndexOf(Units<TUnit, char>.Of(units));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LastIndexOf<TUnit>(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> units) => typeof(TUnit) == typeof(byte)
        ? Units<TUnit, byte>.Of(text).LastIndexOf(Units<TUnit, byte>.Of(units))
        : Units<TUnit, char>.Of(text).LastIndexOf(Units<TUnit, char>.Of(units));

    /// <summary>Whether the text has these units, given as chars, at a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AreAt<TUnit>(ReadOnlySpan<TUnit> text, int position, string units)
    {
        if (text.Length - position < units.Length)
        {
            return false;
        }

        text = text.Slice(position, units.Length);
        for (int i = 0; i < units.Length; i++)
        {
            if (Value(text[i]) != units[i])
            {
                return false;
            }
        }

        return true;
    }
}

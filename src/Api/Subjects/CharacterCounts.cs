using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Counts the characters of Unicode text a vector at a time. A unit that belongs to no valid character counts as one.</summary>
/// <remarks>Each method counts the characters that begin in whole blocks. It reads up to three units past those, unchecked.</remarks>
internal static class CharacterCounts
{
    /// <summary>How many units must follow the blocks.</summary>
    public const int Overrun = 3;

    /// <summary>The most blocks at once, so that no lane's sum overflows.</summary>
    public const int MaxBlocks = 40;

    /// <summary>Gives the surrogate pairs, and how many more bytes than chars there are if a pair is taken for two characters.</summary>
    [MethodImpl(Jit.Kernel)]
    public static (int Pairs, int MoreBytes) OfUtf16(ReadOnlySpan<char> text, int blocks)
    {
        (Vector<short> pairs, Vector<short> narrow) = (default, default);
        ref char first = ref MemoryMarshal.GetReference(text);
        for (nint at = 0; at < blocks * Vector<short>.Count; at += Vector<short>.Count)
        {
            Vector<short> units = Load<char, short>(ref first, at);
            narrow -= HasPrefix(units, 0xFF80, 0) + HasPrefix(units, 0xF800, 0);
            pairs -= HasPrefix(units, 0xFC00, 0xD800) & HasPrefix(Load<char, short>(ref first, at + 1), 0xFC00, 0xDC00);
        }

        return (Vector.Dot(pairs, Vector<short>.One), (2 * blocks * Vector<short>.Count) - Vector.Dot(narrow, Vector<short>.One));
    }

    /// <summary>Gives how many bytes follow the first in valid characters.</summary>
    [MethodImpl(Jit.Kernel)]
    public static int OfUtf8(ReadOnlySpan<byte> text, int blocks)
    {
        Vector<sbyte> later = default;
        ref byte first = ref MemoryMarshal.GetReference(text);
        for (nint at = 0; at < blocks * Vector<sbyte>.Count; at += Vector<sbyte>.Count)
        {
            (Vector<sbyte> lead, Vector<sbyte> second) = (Load<byte, sbyte>(ref first, at), Load<byte, sbyte>(ref first, at + 1));

            // After E0 and F0 a low second byte would spell a shorter character; after ED and F4 a high one spells none.
            Vector<sbyte> isLow = Vector.LessThan(second, Bytes(0xA0) + (Vector.GreaterThan(lead, Bytes(0xEF)) & Bytes(0xF0)));
            Vector<sbyte> isRefused = Vector.ConditionalSelect(
                isLow, Vector.Equals(lead | Bytes(0x10), Bytes(0xF0)), Vector.Equals(lead, Bytes(0xED)) | Vector.Equals(lead, Bytes(0xF4)));
            Vector<sbyte> hasTwo =
                Vector.GreaterThan(lead, Bytes(0xC1)) & Vector.LessThan(lead, Bytes(0xF5)) & Vector.AndNot(IsLater(second), isRefused);
            (Vector<sbyte> needsThree, Vector<sbyte> needsFour) =
                (Vector.GreaterThan(lead, Bytes(0xDF)), Vector.GreaterThan(lead, Bytes(0xEF)));
            Vector<sbyte> isShort = Vector.AndNot(needsThree, IsLater(Load<byte, sbyte>(ref first, at + 2))) |
                Vector.AndNot(needsFour, IsLater(Load<byte, sbyte>(ref first, at + 3)));
            later += Vector.AndNot(hasTwo, isShort) & (Vector<sbyte>.One - needsThree - needsFour);
        }

        Vector.Widen(later, out Vector<short> lower, out Vector<short> upper);
        return Vector.Dot(lower + upper, Vector<short>.One);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<TLane> Load<TUnit, TLane>(ref TUnit first, nint index)
        where TLane : struct => Unsafe.ReadUnaligned<Vector<TLane>>(ref Unsafe.As<TUnit, byte>(ref Unsafe.Add(ref first, index)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> HasPrefix(Vector<short> units, int mask, int prefix) =>
        Vector.Equals(units & new Vector<short>((short)mask), new Vector<short>((short)prefix));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> Bytes(int value) => new((sbyte)value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<sbyte> IsLater(Vector<sbyte> bytes) => Vector.LessThan(bytes, Bytes(0xC0));
}

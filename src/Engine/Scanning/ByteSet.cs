using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>A set of the values from 0 to 255: of unit digests, as <see cref="Unit.Digest"/> makes them.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct ByteSet
{
    private readonly ulong _word0;
    private readonly ulong _word1;
    private readonly ulong _word2;
    private readonly ulong _word3;

    public ByteSet(ulong word0, ulong word1, ulong word2 = 0, ulong word3 = 0) =>
        (_word0, _word1, _word2, _word3) = (word0, word1, word2, word3);

    public static ByteSet All => new(ulong.MaxValue, ulong.MaxValue, ulong.MaxValue, ulong.MaxValue);

    public static ByteSet UpperHalf => new(0, 0, ulong.MaxValue, ulong.MaxValue);

    /// <summary>The members below 128.</summary>
    public NibbleTable LowerTable => NibbleTable.Of(_word0, _word1);

    /// <summary>The other members, less 128.</summary>
    public NibbleTable UpperTable => NibbleTable.Of(_word2, _word3);

    /// <summary>Whether the values from 128 on are all members, or none is.</summary>
    public bool TreatsUpperHalfAlike => _word2 == _word3 && (_word2 is 0 or ulong.MaxValue);

    public int Count => Bits.Count(_word0) + Bits.Count(_word1) + Bits.Count(_word2) + Bits.Count(_word3);

    /// <summary>The values whose low seven bits are those of a member.</summary>
    public ByteSet Folded => new(_word0 | _word2, _word1 | _word3, _word0 | _word2, _word1 | _word3);

    /// <summary>The values that are members while the value before is not, or the other way round.</summary>
    public ByteSet Edges => new(
        _word0 ^ (_word0 << 1),
        _word1 ^ ((_word1 << 1) | (_word0 >> 63)),
        _word2 ^ ((_word2 << 1) | (_word1 >> 63)),
        _word3 ^ ((_word3 << 1) | (_word2 >> 63)));

    public static ByteSet operator |(ByteSet left, ByteSet right) =>
        new(left._word0 | right._word0, left._word1 | right._word1, left._word2 | right._word2, left._word3 | right._word3);

    public static ByteSet operator &(ByteSet left, ByteSet right) =>
        new(left._word0 & right._word0, left._word1 & right._word1, left._word2 & right._word2, left._word3 & right._word3);

    public static ByteSet operator ~(ByteSet set) => new(~set._word0, ~set._word1, ~set._word2, ~set._word3);

    public static ByteSet Of(int value) => new(Bit(value, 0), Bit(value, 1), Bit(value, 2), Bit(value, 3));

    /// <summary>The ASCII members of a set of characters, which are their own digests.</summary>
    public static ByteSet AsciiOf(CodePointSet set) => new(set.AsciiLow, set.AsciiHigh);

    public static ByteSet Where(Func<int, bool> isMember)
    {
        ByteSet set = default;
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            set |= isMember(value) ? Of(value) : default;
        }

        return set;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int value) => ((Word(value >> 6) >> value) & 1) != 0;

    /// <summary>The first member that is at least <paramref name="value"/>, or 256.</summary>
    public int NextMember(int value)
    {
        for (; value <= byte.MaxValue; value = (value | 63) + 1)
        {
            ulong rest = Word(value >> 6) >> value;
            if (rest != 0)
            {
                return value + Bits.TrailingZeros(rest);
            }
        }

        return byte.MaxValue + 1;
    }

    // The mask keeps the unchecked read within the four words.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Word(int index) => Unsafe.Add(ref Unsafe.AsRef(in _word0), index & 3);

    public Enumerator GetEnumerator() => new(this);

    private static ulong Bit(int value, int word) => value >> 6 == word ? 1UL << value : 0;

    public struct Enumerator(ByteSet set)
    {
        public int Current { get; private set; } = -1;

        public bool MoveNext() => (Current = set.NextMember(Current + 1)) <= byte.MaxValue;
    }
}

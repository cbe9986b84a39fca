using System.Numerics;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Makes a <see cref="TextView{TUnit}"/> of chars or of UTF-8.</summary>
internal static class TextView
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TextView<TUnit> Of<TUnit>(ReadOnlySpan<TUnit> text) =>
        new(text, typeof(TUnit) == typeof(char) ? null : RubyEncoding.Utf8);
}

/// <summary>Chars, or bytes with their encoding, read as characters.</summary>
/// <param name="units">The text.</param>
/// <param name="encoding">The encoding of bytes. Chars need none.</param>
internal readonly ref struct TextView<TUnit>(ReadOnlySpan<TUnit> units, RubyEncoding? encoding)
{
    private const int ReplacementCharacterBytes = 3;

    // With less to count, characters are read one by one.
    private const int LeastBlocked = 32;

    public ReadOnlySpan<TUnit> Units { get; } = units;

    public int Length => Units.Length;

    /// <summary>Chars count as UTF-8.</summary>
    public RubyEncoding Encoding => encoding ?? RubyEncoding.Utf8;

    public bool IsAsciiCompatible => typeof(TUnit) == typeof(char) || encoding!.IsAsciiCompatible;

    private ReadOnlySpan<char> Chars => Units<TUnit, char>.Of(Units);

    private ReadOnlySpan<byte> Bytes => Units<TUnit, byte>.Of(Units);

    public int UnitAt(int index) => Unit.Value(Units[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character Read(int index) =>
        typeof(TUnit) == typeof(char) ? Utf16Rules.Read(Chars, index) : encoding!.Read(Bytes, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBoundary(int index) =>
        typeof(TUnit) == typeof(char) ? Utf16Rules.IsBoundary(Chars, index) : index >= Length || CharacterStart(index) == index;

    /// <summary>Where the character that holds the unit at <paramref name="index"/> starts.</summary>
    public int CharacterStart(int index) =>
        index >= Length ? index
        : typeof(TUnit) == typeof(char) ? (IsBoundary(index) ? index : index - 1)
        : encoding!.CharacterStart(Bytes, index);

    /// <summary>The first boundary at or after <paramref name="index"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBoundary(int index) => IsBoundary(index) ? index : After(CharacterStart(index));

    /// <summary>The boundary after the one at <paramref name="index"/>; one past the end when there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int After(int index) => index + (index < Length ? Read(index).Width : 1);

    /// <summary>Where the next unit with the value of an ASCII character is, or -1.</summary>
    public int IndexOf(char ascii, int start) =>
        (typeof(TUnit) == typeof(char) ? Chars.Slice(start).IndexOf(ascii) : Bytes.Slice(start).IndexOf((byte)ascii)) is >= 0 and int offset
            ? start + offset
            : -1;

    /// <summary>A part, as a new string or <see cref="ByteString"/>.</summary>
    public Subject<TUnit> Copy(int start, int end) => new(typeof(TUnit) == typeof(char)
        ? Chars.Slice(start, end - start).ToString()
        : new ByteString(Bytes.Slice(start, end - start), encoding!));

    /// <summary>Walks on from a boundary to the last one that is not past <paramref name="target"/>, or to the end.</summary>
    public TextPosition Advance(TextPosition from, Measure measure, long target)
    {
        (int index, int characters, long bytes) = from;
        long left = target - from[measure];
        bool skipsAscii = IsAsciiCompatible, countsBlocks = Vector.IsHardwareAccelerated && Encoding == RubyEncoding.Utf8;
        while (left > 0 && index < Length)
        {
            if (skipsAscii && UnitAt(index) < CodePoint.AsciiLimit)
            {
                int run = Spans.AsciiPrefixLength(Units.Slice(index, (int)Math.Min(left, Length - index)));
                (index, characters, bytes, left) = (index + run, characters + run, bytes + run, left - run);
                continue;
            }

            if (countsBlocks && left >= LeastBlocked &&
                CountBlocks(index, measure == Measure.Bytes && typeof(TUnit) == typeof(char) ? left / 3 : left) is { Units: > 0 } part)
            {
                (index, characters, bytes, left) =
                    (index + part.Units, characters + part.Characters, bytes + part.Bytes, left - part[measure]);
                continue;
            }

            (int code, int width) = Read(index);
            int size = typeof(TUnit) == typeof(char) ? Utf8Width(code) : width;
            left -= measure == Measure.Characters ? 1 : measure == Measure.Units ? width : size;
            if (left >= 0)
            {
                (index, characters, bytes) = (index + width, characters + 1, bytes + size);
            }
        }

        return new(index, characters, bytes);
    }

    /// <summary>Measures some whole characters of Unicode text from a boundary on, in no more than a number of units.</summary>
    private TextPosition CountBlocks(int index, long most)
    {
        int size = Vector<byte>.Count / Unsafe.SizeOf<TUnit>();
        int blocks = (int)Math.Min((Math.Min(most, Length - index) - CharacterCounts.Overrun) / size, CharacterCounts.MaxBlocks);
        if (blocks <= 0)
        {
            return default;
        }

        // The last character can end past the blocks.
        int counted = blocks * size, units = NextBoundary(index + counted) - index;
        if (typeof(TUnit) != typeof(char))
        {
            return new(units, units - CharacterCounts.OfUtf8(Bytes.Slice(index), blocks), units);
        }

        (int pairs, int moreBytes) = CharacterCounts.OfUtf16(Chars.Slice(index), blocks);
        return new(units, units - pairs, counted + moreBytes + (ReplacementCharacterBytes * (units - counted)) - (2 * pairs));
    }

    private static int Utf8Width(int code) => code switch
    {
        < 0x800 => 2,
        < 0x10000 => 3,
        CodePoint.Invalid => ReplacementCharacterBytes,
        _ => 4,
    };
}

/// <summary>The three ways to count text. The bytes of a string are those of its UTF-8 form.</summary>
internal enum Measure
{
    Units,
    Characters,
    Bytes,
}

/// <summary>A character boundary, counted in each <see cref="Measure"/>.</summary>
internal readonly record struct TextPosition(int Units, int Characters, long Bytes)
{
    public long this[Measure measure] => measure == Measure.Units ? Units : measure == Measure.Characters ? Characters : Bytes;
}

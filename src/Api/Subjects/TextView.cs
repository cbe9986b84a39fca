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
        bool skipsAscii = IsAsciiCompatible;
        while (left > 0 && index < Length)
        {
            if (skipsAscii && UnitAt(index) < CodePoint.AsciiLimit)
            {
                int run = Spans.AsciiPrefixLength(Units.Slice(index, (int)Math.Min(left, Length - index)));
                (index, characters, bytes, left) = (index + run, characters + run, bytes + run, left - run);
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

using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>What compilers and planners need to know of a codec. Not generic, so that they are compiled once for all codecs.</summary>
internal abstract class TextFormat
{
    /// <summary>CESU-8 writes a surrogate pair as two characters of three bytes.</summary>
    public const int MaxCharacterWidth = 6;

    // Sets with more members beyond ASCII are summarised rather than listed.
    private const int MaxListedMembers = 128;

    /// <inheritdoc cref="ICodec{TUnit}.DirectLimit"/>
    public abstract int DirectLimit { get; }

    /// <inheritdoc cref="ICodec{TUnit}.IsSelfSynchronizing"/>
    public abstract bool IsSelfSynchronizing { get; }

    /// <inheritdoc cref="ICodec{TUnit}.MaxWidth"/>
    public abstract int MaxWidth { get; }

    /// <summary>Whether the units are chars.</summary>
    public abstract bool IsWide { get; }

    /// <summary>Writes a character's units, a char for each, and returns their number: 0 when there is no such character.</summary>
    public abstract int Write(int code, Span<char> units);

    public int Digest(char unit) => IsWide ? Unit.Digest(unit) : unit;

    /// <summary>The units of some characters, a char for each; null when one of them cannot be written.</summary>
    public string? Encode(ReadOnlySpan<int> codes)
    {
        const int StackBufferLength = 256;
        int capacity = codes.Length * MaxWidth;
        Span<char> units = capacity <= StackBufferLength ? stackalloc char[StackBufferLength] : new char[capacity];
        int length = 0;
        foreach (int code in codes)
        {
            int width = Write(code, units.Slice(length));
            if (width == 0)
            {
                return null;
            }

            length += width;
        }

        return units.Slice(0, length).ToString();
    }

    /// <summary>Whether a set is small enough for <see cref="CodePointSet.Members"/>.</summary>
    public static bool CanList(CodePointSet set) =>
        set.Count <= MaxListedMembers + CodePoint.AsciiLimit && !set.Contains(CodePoint.Invalid);

    /// <summary>At least the digests of all the units of a set's members, in a self-synchronising format.</summary>
    public ByteSet AllUnits(CodePointSet set) =>
        MaxWidth == 1 || set.IsAscii ? FirstUnits(set) : ByteSet.AsciiOf(set) | ByteSet.UpperHalf;

    /// <summary>The most units that some members of a set can take.</summary>
    public int MaxUnits(CodePointSet set, int count) => set.IsAscii && DirectLimit > 0 ? count : Ir.Node.Multiply(count, MaxWidth);

    /// <summary>At least the digests of the first units of a set's members.</summary>
    public ByteSet FirstUnits(CodePointSet set)
    {
        ByteSet digests = ByteSet.AsciiOf(set);
        if (DirectLimit == 0)
        {
            return ByteSet.All;
        }

        if (set.IsAscii)
        {
            return digests;
        }

        if (!CanList(set))
        {
            return digests |
                (IsSelfSynchronizing && !IsWide && MaxWidth > 1 && !set.Contains(CodePoint.Invalid) ? LeadBytes(set) : ByteSet.UpperHalf);
        }

        Span<char> units = stackalloc char[MaxCharacterWidth];
        foreach (int code in set.Members())
        {
            digests |= Write(code, units) > 0 ? ByteSet.Of(Digest(units[0])) : default;
        }

        return digests;
    }

    /// <summary>The first bytes in UTF-8 of a set's members beyond ASCII.</summary>
    private static ByteSet LeadBytes(CodePointSet set)
    {
        ByteSet bytes = default;
        for (int i = 0; i < set.RangeCount; i++)
        {
            for (int lead = Lead(Math.Max(set.RangeAt(i).First, CodePoint.AsciiLimit)); lead <= Lead(set.RangeAt(i).Last); lead++)
            {
                bytes |= ByteSet.Of(lead);
            }
        }

        return bytes;

        static int Lead(int code) =>
            code < 0x80 ? 0 : code < 0x800 ? 0xC0 | (code >> 6) : code < 0x10000 ? 0xE0 | (code >> 12) : 0xF0 | ((code >> 18) & 7);
    }
}

internal sealed class TextFormat<TUnit, TCodec>(TCodec codec) : TextFormat
    where TCodec : struct, ICodec<TUnit>
{
    public override int DirectLimit => codec.DirectLimit;

    public override bool IsSelfSynchronizing => codec.IsSelfSynchronizing;

    public override int MaxWidth => codec.MaxWidth;

    public override bool IsWide => typeof(TUnit) == typeof(char);

    public override int Write(int code, Span<char> units)
    {
        if (IsWide)
        {
            return codec.Write(code, Units<char, TUnit>.Writable(units));
        }

        Span<byte> bytes = stackalloc byte[MaxCharacterWidth];
        int width = codec.Write(code, Units<byte, TUnit>.Writable(bytes));
        for (int i = 0; i < width; i++)
        {
            units[i] = (char)bytes[i];
        }

        return width;
    }
}

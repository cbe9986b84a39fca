namespace RubyRegex.Text;

/// <summary>UTF-16 as bytes, in either order. A lone surrogate, or an odd byte at the end, is one invalid character.</summary>
internal sealed class Utf16Encoding(string names, bool bigEndian) : RubyEncoding(names, CharacterData.Unicode)
{
    internal override int MinWidth => 2;

    internal override int MaxWidth => 4;

    internal override Character Read(ReadOnlySpan<byte> text, int index)
    {
        int unit = UnitAt(text, index);
        if (Surrogates.IsScalar(unit))
        {
            return new(unit, 2);
        }

        int next = UnitAt(text, index + 2);
        return Surrogates.IsPair(unit, next)
            ? new(Surrogates.Join(unit, next), 4)
            : new(CodePoint.Invalid, Math.Min(2, text.Length - index));
    }

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index)
    {
        int start = index - (index % 2);
        return start > 0 && Surrogates.IsPair(UnitAt(text, start - 2), UnitAt(text, start)) ? start - 2 : start;
    }

    internal override int Write(int code, Span<byte> destination) =>
        !Surrogates.IsScalar(code) ? 0
        : code < Surrogates.FirstPairedCode ? WriteUnit(code, destination)
        : WriteUnit(Surrogates.High(code), destination) + WriteUnit(Surrogates.Low(code), destination.Slice(2));

    private int UnitAt(ReadOnlySpan<byte> text, int index) =>
        index + 1 >= text.Length ? -1 : bigEndian ? (text[index] << 8) | text[index + 1] : (text[index + 1] << 8) | text[index];

    private int WriteUnit(int unit, Span<byte> destination)
    {
        destination[bigEndian ? 0 : 1] = (byte)(unit >> 8);
        destination[bigEndian ? 1 : 0] = (byte)unit;
        return 2;
    }
}

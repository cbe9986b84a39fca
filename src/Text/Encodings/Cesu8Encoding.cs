namespace RubyRegex.Text;

/// <summary>UTF-8, except that a character beyond U+FFFF is two surrogates of three bytes each.</summary>
internal sealed class Cesu8Encoding() : RubyEncoding("CESU-8", CharacterData.Unicode)
{
    private const int SurrogateWidth = 3;
    private const byte SurrogateLead = 0xED;

    internal override int MaxWidth => 2 * SurrogateWidth;

    internal override Character Read(ReadOnlySpan<byte> text, int index)
    {
        Character character = Utf8Rules.Read(text, index);
        if (character.Code < Surrogates.FirstPairedCode)
        {
            return character;
        }

        (int high, int low) = (SurrogateAt(text, index), SurrogateAt(text, index + SurrogateWidth));
        return Surrogates.IsPair(high, low) ? new(Surrogates.Join(high, low), MaxWidth) : Character.InvalidUnit;
    }

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index)
    {
        // No valid character starts inside another, so one that reaches the index is the one that holds it.
        for (int start = index - 1; start >= 0 && start > index - MaxWidth; start--)
        {
            if (start + Read(text, start).Width > index)
            {
                return start;
            }
        }

        return index;
    }

    internal override int Write(int code, Span<byte> destination) =>
        code is < Surrogates.FirstPairedCode or > CodePoint.MaxUnicode
            ? Utf8Rules.Write(code, destination)
            : WriteSurrogate(Surrogates.High(code), destination) + WriteSurrogate(Surrogates.Low(code), destination.Slice(SurrogateWidth));

    private static int SurrogateAt(ReadOnlySpan<byte> text, int index) =>
        index < text.Length && text.Slice(index) is [SurrogateLead, >= 0x80 and <= 0xBF, >= 0x80 and <= 0xBF, ..]
            ? 0xD000 | ((text[index + 1] & 0x3F) << 6) | (text[index + 2] & 0x3F)
            : -1;

    private static int WriteSurrogate(int unit, Span<byte> destination)
    {
        destination[0] = SurrogateLead;
        destination[1] = (byte)(0x80 | ((unit >> 6) & 0x3F));
        destination[2] = (byte)(0x80 | (unit & 0x3F));
        return SurrogateWidth;
    }
}

using System.Runtime.CompilerServices;

namespace RubyRegex.Text;

/// <summary>UTF-8, strictly: overlong forms and encoded surrogates are invalid bytes.</summary>
internal static class Utf8Rules
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character Read(ReadOnlySpan<byte> text, int index)
    {
        int lead = text[index];
        if (lead < CodePoint.AsciiLimit)
        {
            return new(lead, 1);
        }

        return lead is >= 0xC2 and <= 0xDF && (uint)(index + 1) < (uint)text.Length && IsContinuation(text[index + 1])
            ? new(((lead & 0x1F) << 6) | (text[index + 1] & 0x3F), 2)
            : ReadLong(text, index);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Character ReadBefore(ReadOnlySpan<byte> text, int index) =>
        text[index - 1] < CodePoint.AsciiLimit ? new(text[index - 1], 1) : ReadLongBefore(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBoundary(ReadOnlySpan<byte> text, int index) =>
        (uint)index >= (uint)text.Length || !IsContinuation(text[index]) || IsStray(text, index);

    public static int Write(int code, Span<byte> destination)
    {
        if (code is > CodePoint.MaxUnicode or (>= 0xD800 and <= 0xDFFF))
        {
            return 0;
        }

        int width = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
        for (int i = width - 1; i > 0; i--, code >>= 6)
        {
            destination[i] = (byte)(0x80 | (code & 0x3F));
        }

        destination[0] = (byte)(width == 1 ? code : (0xFF00 >> width) | code);
        return width;
    }

    private static bool IsContinuation(byte unit) => (unit & 0xC0) == 0x80;

    private static Character ReadLong(ReadOnlySpan<byte> text, int index)
    {
        int lead = text[index];
        if (lead < 0xE0 || text.Length - index < 3 || !IsContinuation(text[index + 1]) || !IsContinuation(text[index + 2]))
        {
            return Character.InvalidUnit;
        }

        int code = ((lead & 0x0F) << 12) | ((text[index + 1] & 0x3F) << 6) | (text[index + 2] & 0x3F);
        if (lead < 0xF0)
        {
            return code is < 0x800 or (>= 0xD800 and <= 0xDFFF) ? Character.InvalidUnit : new(code, 3);
        }

        if (text.Length - index < 4 || !IsContinuation(text[index + 3]))
        {
            return Character.InvalidUnit;
        }

        code = (code << 6) | (text[index + 3] & 0x3F);
        return code is < 0x10000 or > CodePoint.MaxUnicode ? Character.InvalidUnit : new(code, 4);
    }

    private static Character ReadLongBefore(ReadOnlySpan<byte> text, int index)
    {
        int lead = NearestLead(text, index - 1);
        Character character = Read(text, lead);
        return lead + character.Width == index ? character : Character.InvalidUnit;
    }

    /// <summary>Whether a continuation byte belongs to no character before it.</summary>
    private static bool IsStray(ReadOnlySpan<byte> text, int index)
    {
        int lead = NearestLead(text, index);
        return lead == index || lead + Read(text, lead).Width <= index;
    }

    private static int NearestLead(ReadOnlySpan<byte> text, int index)
    {
        int lead = index;
        while (lead > 0 && index - lead < 3 && IsContinuation(text[lead]))
        {
            lead--;
        }

        return lead;
    }
}

namespace RubyRegex.Text;

/// <summary>EUC, Shift_JIS, GBK, GB18030, Big5 and their kin: ASCII, and longer characters whose valid bytes come from a table.</summary>
internal sealed class MultiByteEncoding(string names, CharacterData data, int maxWidth) : RubyEncoding(names, data)
{
    internal override int MaxWidth => maxWidth;

    private ByteForms Forms => field ??= new ByteForms(Data.Numbers(":forms"));

    internal override Character Read(ReadOnlySpan<byte> text, int index) => Forms.Read(text, index);

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index) => CharacterStart(text, index, known: null);

    /// <remarks>
    /// A second byte can look like a first, so this goes back to two neighbours that no character holds and reads forwards from
    /// between them. The cost is the length of that run, which only text with no ASCII at all makes long, or the way to a known start.
    /// </remarks>
    internal int CharacterStart(ReadOnlySpan<byte> text, int index, KnownStarts? known)
    {
        ByteForms forms = Forms;
        int start = index;
        while (start > 0 && forms.CanAdjoin(text[start - 1], text[start]))
        {
            if (known is not null && known.TryFind(start, out int found))
            {
                start = found;
                break;
            }

            start--;
        }

        for (int next; start < index && (next = start + forms.Read(text, start).Width) <= index;)
        {
            known?.Note(start, next);
            start = next;
        }

        return start;
    }

    internal override int Write(int code, Span<byte> destination)
    {
        const uint TopBit = 1u << 31;
        int width = code <= 0xFF ? 1 : code <= 0xFFFF ? 2 : code <= 0xFFFFFF ? 3 : 4;
        if (width > maxWidth)
        {
            return 0;
        }

        uint bytes = (uint)code | (width == 4 ? TopBit : 0);
        for (int i = width - 1; i >= 0; i--, bytes >>= 8)
        {
            destination[i] = (byte)bytes;
        }

        return code != CodePoint.Invalid && Read(destination.Slice(0, width), 0).Code == code ? width : 0;
    }
}

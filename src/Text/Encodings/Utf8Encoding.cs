namespace RubyRegex.Text;

/// <summary>UTF-8, and the variants that differ from it only in how Ruby converts them.</summary>
internal sealed class Utf8Encoding(string names) : RubyEncoding(names, CharacterData.Unicode)
{
    internal override CodecKind CodecKind => CodecKind.Utf8;

    internal override int MaxWidth => 4;

    internal override Character Read(ReadOnlySpan<byte> text, int index) => Utf8Rules.Read(text, index);

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index)
    {
        while (!Utf8Rules.IsBoundary(text, index))
        {
            index--;
        }

        return index;
    }

    internal override int Write(int code, Span<byte> destination) => Utf8Rules.Write(code, destination);

#if NET
    internal override bool IsValid(ReadOnlySpan<byte> text) => System.Text.Unicode.Utf8.IsValid(text);
#endif
}

namespace RubyRegex.Text;

/// <summary>An encoding in which each byte below <paramref name="limit"/> is a character.</summary>
internal sealed class SingleByteEncoding(string names, CharacterData data, int limit = byte.MaxValue + 1) : RubyEncoding(names, data)
{
    internal override CodecKind CodecKind => CodecKind.SingleByte;

    internal override int MaxWidth => 1;

    internal override Character Read(ReadOnlySpan<byte> text, int index) =>
        text[index] < limit ? new(text[index], 1) : Character.InvalidUnit;

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index) => index;

    internal override int Write(int code, Span<byte> destination)
    {
        destination[0] = (byte)code;
        return code < limit ? 1 : 0;
    }

    internal override bool IsValid(ReadOnlySpan<byte> text) => limit > byte.MaxValue || base.IsValid(text);
}

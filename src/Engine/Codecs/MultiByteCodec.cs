using RubyRegex.Text;

namespace RubyRegex.Engine.Codecs;

/// <summary>Any other encoding, through its own rules: EUC, Shift_JIS, GBK, Big5, and UTF-16 and UTF-32 as bytes.</summary>
internal readonly struct MultiByteCodec(RubyEncoding encoding, KnownStarts? known = null) : ICodec<byte>
{
    public int DirectLimit { get; } = encoding.IsAsciiCompatible ? CodePoint.AsciiLimit : 0;

    public bool IsSelfSynchronizing => false;

    public int MaxWidth => encoding.MaxWidth;

    public Character Read(ReadOnlySpan<byte> text, int index) =>
        text[index] < DirectLimit ? new(text[index], 1) : encoding.Read(text, index);

    public Character ReadBefore(ReadOnlySpan<byte> text, int index)
    {
        int start = CharacterStart(text, index - 1);
        return new(Read(text, start).Code, index - start);
    }

    public bool IsBoundary(ReadOnlySpan<byte> text, int index) => index >= text.Length || CharacterStart(text, index) == index;

    public int Write(int code, Span<byte> destination) => encoding.Write(code, destination);

    /// <summary>The same codec for one thread and one text at a time, which remembers where characters start.</summary>
    public MultiByteCodec Remembering(KnownStarts starts) => new(encoding, starts);

    private int CharacterStart(ReadOnlySpan<byte> text, int index) =>
        encoding is MultiByteEncoding ambiguous ? ambiguous.CharacterStart(text, index, known) : encoding.CharacterStart(text, index);
}

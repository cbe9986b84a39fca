using RubyRegex.Text;

namespace RubyRegex.Engine.Codecs;

/// <summary>Any encoding in which every byte is a character.</summary>
internal readonly struct SingleByteCodec : ICodec<byte>
{
    public int DirectLimit => byte.MaxValue + 1;

    public bool IsSelfSynchronizing => true;

    public int MaxWidth => 1;

    public Character Read(ReadOnlySpan<byte> text, int index) => new(text[index], 1);

    public Character ReadBefore(ReadOnlySpan<byte> text, int index) => new(text[index - 1], 1);

    public bool IsBoundary(ReadOnlySpan<byte> text, int index) => true;

    public int Write(int code, Span<byte> destination)
    {
        destination[0] = (byte)code;
        return code <= byte.MaxValue ? 1 : 0;
    }
}

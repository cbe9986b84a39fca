using System.Buffers.Binary;

namespace RubyRegex.Text;

/// <summary>UTF-32 as bytes, in either order.</summary>
internal sealed class Utf32Encoding(string names, bool bigEndian) : RubyEncoding(names, CharacterData.Unicode)
{
    private const int Width = 4;

    internal override int MinWidth => Width;

    internal override int MaxWidth => Width;

    internal override Character Read(ReadOnlySpan<byte> text, int index) =>
        BinaryPrimitives.TryReadInt32LittleEndian(text.Slice(index), out int unit) && Surrogates.IsScalar(Reorder(unit))
            ? new(Reorder(unit), Width)
            : new(CodePoint.Invalid, Math.Min(Width, text.Length - index));

    internal override int CharacterStart(ReadOnlySpan<byte> text, int index) => index - (index % Width);

    internal override int Write(int code, Span<byte> destination)
    {
        BinaryPrimitives.WriteInt32LittleEndian(destination, Reorder(code));
        return Surrogates.IsScalar(code) ? Width : 0;
    }

    private int Reorder(int unit) => bigEndian ? BinaryPrimitives.ReverseEndianness(unit) : unit;
}

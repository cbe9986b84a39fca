using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Codecs;

/// <summary>UTF-8.</summary>
internal readonly struct Utf8Codec : ICodec<byte>
{
    public int DirectLimit => CodePoint.AsciiLimit;

    public bool IsSelfSynchronizing => true;

    public int MaxWidth => 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character Read(ReadOnlySpan<byte> text, int index) => Utf8Rules.Read(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character ReadBefore(ReadOnlySpan<byte> text, int index) => Utf8Rules.ReadBefore(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBoundary(ReadOnlySpan<byte> text, int index) => Utf8Rules.IsBoundary(text, index);

    public int Write(int code, Span<byte> destination) => Utf8Rules.Write(code, destination);
}

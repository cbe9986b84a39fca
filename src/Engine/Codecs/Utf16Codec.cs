using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Codecs;

/// <summary>.NET's own strings.</summary>
internal readonly struct Utf16Codec : ICodec<char>
{
    public int DirectLimit => Utf16Rules.SurrogateStart;

    public bool IsSelfSynchronizing => true;

    public int MaxWidth => 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character Read(ReadOnlySpan<char> text, int index) => Utf16Rules.Read(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character ReadBefore(ReadOnlySpan<char> text, int index) => Utf16Rules.ReadBefore(text, index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBoundary(ReadOnlySpan<char> text, int index) => Utf16Rules.IsBoundary(text, index);

    public int Write(int code, Span<char> destination) => Utf16Rules.Write(code, destination);
}

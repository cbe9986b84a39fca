using System.Runtime.CompilerServices;
using RubyRegex.Text;

namespace RubyRegex.Engine.Scanning;

/// <summary>UTF-16 for chars and UTF-8 for bytes, for code that has no codec among its type parameters. It only reads.</summary>
internal readonly struct UnicodeCodec<TUnit> : ICodec<TUnit>
{
    public int DirectLimit => typeof(TUnit) == typeof(char) ? Utf16Rules.SurrogateStart : CodePoint.AsciiLimit;

    public bool IsSelfSynchronizing => true;

    public int MaxWidth => typeof(TUnit) == typeof(char) ? 2 : 4;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character Read(ReadOnlySpan<TUnit> text, int index) => typeof(TUnit) == typeof(char)
        ? Utf16Rules.Read(Units<TUnit, char>.Of(text), index)
        : Utf8Rules.Read(Units<TUnit, byte>.Of(text), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Character ReadBefore(ReadOnlySpan<TUnit> text, int index) => typeof(TUnit) == typeof(char)
        ? Utf16Rules.ReadBefore(Units<TUnit, char>.Of(text), index)
        : Utf8Rules.ReadBefore(Units<TUnit, byte>.Of(text), index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBoundary(ReadOnlySpan<TUnit> text, int index) =>
        (uint)index >= (uint)text.Length || Unit.Value(text[index]) < DirectLimit || (typeof(TUnit) == typeof(char)
            ? Utf16Rules.IsBoundary(Units<TUnit, char>.Of(text), index)
            : Utf8Rules.IsBoundary(Units<TUnit, byte>.Of(text), index));

    public int Write(int code, Span<TUnit> destination) => throw new NotSupportedException();
}

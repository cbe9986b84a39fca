namespace RubyRegex.Text;

internal static class TextSegments
{
    public static bool IsGraphemeBoundary<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index)
        where TUnit : unmanaged
        where TCodec : struct, ICodec<TUnit> => codec.IsBoundary(text, index);

    public static bool IsWordBoundary<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index)
        where TUnit : unmanaged
        where TCodec : struct, ICodec<TUnit> => codec.IsBoundary(text, index);
}

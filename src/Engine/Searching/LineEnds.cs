using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Searching;

/// <summary>Finds newlines for the rules by which PCRE chooses where attempts begin.</summary>
internal static class LineEnds<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    /// <summary>Where the first newline from a position on begins, or else <paramref name="last"/>.</summary>
    public static int First(
        TCodec codec, ReadOnlySpan<TUnit> text, int position, int last, NewlineConvention newline, RubyEncoding encoding, Budget budget)
    {
        CodePointSet singles = newline.Singles(encoding);
        while (position < Math.Min(last, text.Length) && !singles.Contains(codec.Read(text, position).Code) &&
            !(newline.HasPair() && IsAtPair(codec, text, position)))
        {
            budget.Spend(1);
            position = Runs<TUnit, TCodec>.After(codec, text, position);
        }

        return Math.Min(position, last);
    }

    private static bool IsAtPair(TCodec codec, ReadOnlySpan<TUnit> text, int position) =>
        codec.Read(text, position) is { Code: '\r', Width: int width } &&
        position + width < text.Length && codec.Read(text, position + width).Code == '\n';
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>The tests of a position, for the VM and for compiled matchers.</summary>
internal static class Assertions<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(TCodec codec, ReadOnlySpan<TUnit> text, int position, AnchorKind kind, MatchState state) => kind switch
    {
        AnchorKind.LineStart => position == 0 || (position < text.Length && IsNewlineBefore(codec, text, position)),
        AnchorKind.LineEnd => position == text.Length || IsNewlineAt(codec, text, position),
        AnchorKind.TextStart => position == 0,
        AnchorKind.TextEnd => position == text.Length,
        _ => HoldsRarely(codec, text, position, kind, state),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsAt(TCodec codec, ReadOnlySpan<TUnit> text, int position, CharacterClass members) =>
        (uint)position < (uint)text.Length && members.Contains(codec.Read(text, position).Code);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBefore(TCodec codec, ReadOnlySpan<TUnit> text, int position, CharacterClass members) =>
        position > 0 && members.Contains(codec.ReadBefore(text, position).Code);

    /// <summary>The position some characters earlier, or -1 when the text has too few.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int StepBack(TCodec codec, ReadOnlySpan<TUnit> text, int position, int count)
    {
        for (; count > 0; count--)
        {
            if (position < count)
            {
                return -1;
            }

            position -= codec.ReadBefore(text, position).Width;
        }

        return position;
    }

    public static bool IsBeforeFinalNewline(TCodec codec, ReadOnlySpan<TUnit> text, int position) =>
        position < text.Length && codec.Read(text, position) is { Code: '\n' } newline && position + newline.Width == text.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNewlineAt(TCodec codec, ReadOnlySpan<TUnit> text, int position) =>
        (codec.IsSelfSynchronizing ? Unit.Value(text[position]) : codec.Read(text, position).Code) == '\n';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNewlineBefore(TCodec codec, ReadOnlySpan<TUnit> text, int position) =>
        (codec.IsSelfSynchronizing ? Unit.Value(text[position - 1]) : codec.ReadBefore(text, position).Code) == '\n';

    private static bool HoldsRarely(TCodec codec, ReadOnlySpan<TUnit> text, int position, AnchorKind kind, MatchState state) => kind switch
    {
        AnchorKind.TextEndOrFinalNewline => position == text.Length || IsBeforeFinalNewline(codec, text, position),
        AnchorKind.NotTextEnd => position < text.Length,
        AnchorKind.SearchStart => position == state.Origin,
        _ => HoldsForSegments(codec, text, position, kind, state.Budget),
    };

    private static bool HoldsForSegments(TCodec codec, ReadOnlySpan<TUnit> text, int position, AnchorKind kind, Budget budget)
    {
        // The test walks back over flags and combining marks, however many.
        budget.CheckDeadline();
        return kind is AnchorKind.GraphemeBoundary or AnchorKind.NotGraphemeBoundary
            ? TextSegments.IsGraphemeBoundary(codec, text, position) == (kind == AnchorKind.GraphemeBoundary)
            : TextSegments.IsWordBoundary(codec, text, position) == (kind == AnchorKind.WordSegmentBoundary);
    }
}

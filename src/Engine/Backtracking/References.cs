using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>
/// Compares the subject with captured or folded text. Each method gives the position after the match, or one of the constants.
/// </summary>
internal static class References<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    public const int Mismatch = -1;

    /// <summary>A mismatch only because the text ended.</summary>
    public const int RanOut = -2;

    public static int Match(
        TCodec codec, ReadOnlySpan<TUnit> text, int position, BackReference reference, MatchState state, CaseFolding? folding)
    {
        int[] slots = state.Slots;
        int failure = Mismatch;
        for (int i = reference.Groups.Length - 1; i >= 0; i--)
        {
            int slot = 2 * reference.Groups[i];
            if (slot + 1 < slots.Length && slots[slot + 1] >= 0)
            {
                int end = MatchCaptured(codec, text, position, slots[slot], slots[slot + 1], folding, state.Budget);
                if (end >= 0)
                {
                    return end;
                }

                failure = Math.Min(failure, end);
            }
        }

        return failure;
    }

    /// <summary>Compares with the text from <paramref name="start"/> to <paramref name="end"/>, ignoring case if given a folding.</summary>
    public static int MatchCaptured(
        TCodec codec, ReadOnlySpan<TUnit> text, int position, int start, int end, CaseFolding? folding, Budget budget)
    {
        if (start > end || end > text.Length)
        {
            return Mismatch;
        }

        int next = position;
        int failure = folding is null
            ? CompareUnits(text, start, end, ref next)
            : CompareFolded(codec, text, start, end, ref next, folding);
        budget.Fuel -= next - position;

        // An invalid lead byte at the end of the capture can be the start of a valid character here.
        return failure != 0 ? failure : !codec.IsSelfSynchronizing || codec.IsBoundary(text, next) ? next : Mismatch;
    }

    public static int MatchFolded(TCodec codec, ReadOnlySpan<TUnit> text, int position, ReadOnlySpan<int> expected, CaseFolding folding)
    {
        Span<int> folded = stackalloc int[CaseFolding.MaxFoldLength];
        while (!expected.IsEmpty)
        {
            if (position >= text.Length)
            {
                return RanOut;
            }

            Character character = codec.Read(text, position);
            int length = folding.Fold(character.Code, folded);
            if (!expected.StartsWith(folded.Slice(0, length)))
            {
                return Mismatch;
            }

            expected = expected.Slice(length);
            position += character.Width;
        }

        return position;
    }

    private static int CompareUnits(ReadOnlySpan<TUnit> text, int start, int end, ref int position)
    {
        for (; start < end; start++, position++)
        {
            if (position >= text.Length || Unit.Value(text[position]) != Unit.Value(text[start]))
            {
                return position >= text.Length ? RanOut : Mismatch;
            }
        }

        return 0;
    }

    // Character against character: unlike a literal, a captured "ß" does not match "ss".
    private static int CompareFolded(TCodec codec, ReadOnlySpan<TUnit> text, int start, int end, ref int position, CaseFolding folding)
    {
        Span<int> expected = stackalloc int[CaseFolding.MaxFoldLength];
        Span<int> actual = stackalloc int[CaseFolding.MaxFoldLength];
        while (start < end)
        {
            if (position >= text.Length)
            {
                return RanOut;
            }

            (Character captured, Character next) = (codec.Read(text, start), codec.Read(text, position));
            bool equal = captured.Code == CodePoint.Invalid
                ? next.Code == CodePoint.Invalid && Unit.Value(text[start]) == Unit.Value(text[position])
                : expected.Slice(0, folding.Fold(captured.Code, expected)).SequenceEqual(actual.Slice(0, folding.Fold(next.Code, actual)));
            if (!equal)
            {
                return Mismatch;
            }

            start += captured.Width;
            position += next.Width;
        }

        return 0;
    }
}

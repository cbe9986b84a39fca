namespace RubyRegex.Text;

/// <summary>The boundaries of UAX 29, for Oniguruma's <c>\y</c>. The comments name its rules.</summary>
/// <remarks>Oniguruma has no rule for Indic conjuncts (GB9c). Ruby's <c>\X</c> has, and does not come here.</remarks>
internal static class TextSegments
{
    public static bool IsGraphemeBoundary<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index)
        where TCodec : struct, ICodec<TUnit>
    {
        if (index == 0 || index >= text.Length)
        {
            return true;
        }

        (int before, int width) = codec.ReadBefore(text, index);
        int after = codec.Read(text, index).Code;
        if ((before | after) < CodePoint.AsciiLimit)
        {
            return before != '\r' || after != '\n'; // GB3
        }

        GraphemeSets sets = GraphemeSets.Instance;
        if (sets.Control.Contains(before) || sets.Control.Contains(after))
        {
            return true; // GB4, GB5
        }

        if (sets.Trailing.Contains(after) || sets.Prepend.Contains(before) || ContinuesSyllable(sets, before, after))
        {
            return false; // GB6 to GB9b
        }

        if (sets.Joiner.Contains(before) && sets.Pictographic.Contains(after))
        {
            int start = RunBefore(codec, text, index - width, sets.Extend).Start;
            return start == 0 || !sets.Pictographic.Contains(codec.ReadBefore(text, start).Code); // GB11
        }

        return !sets.RegionalIndicator.Contains(after) || RunBefore(codec, text, index, sets.RegionalIndicator).Count % 2 == 0; // GB12
    }

    public static bool IsWordBoundary<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index)
        where TCodec : struct, ICodec<TUnit>
    {
        if (index == 0 || index >= text.Length)
        {
            return true;
        }

        int before = codec.ReadBefore(text, index).Code;
        (int after, int width) = codec.Read(text, index);
        (WordBreak left, WordBreak right) = (WordBreaks.Of(before), WordBreaks.Of(after));
        if (left == WordBreak.Newline || right == WordBreak.Newline)
        {
            return before != '\r' || after != '\n'; // WB3 to WB3b
        }

        if (right == WordBreak.Transparent || (left & right) == WordBreak.Space ||
            (GraphemeSets.Instance.Joiner.Contains(before) && GraphemeSets.Instance.Pictographic.Contains(after)))
        {
            return false; // WB3c to WB4
        }

        int start = index;
        if (right == WordBreak.RegionalIndicator)
        {
            bool startsPair = true;
            while (StepBack(codec, text, ref start) == WordBreak.RegionalIndicator)
            {
                startsPair = !startsPair;
            }

            return startsPair; // WB15, WB16
        }

        left = StepBack(codec, text, ref start);
        return !Joins(left, right) && !JoinsNeighbours(StepBack(codec, text, ref start), left, right) &&
            !JoinsNeighbours(left, right, PeekForward(codec, text, index + width));
    }

    private static bool ContinuesSyllable(GraphemeSets sets, int before, int after) =>
        sets.HangulL.Contains(before)
            ? sets.HangulL.Contains(after) || sets.HangulV.Contains(after) ||
                sets.HangulLV.Contains(after) || sets.HangulLVT.Contains(after)
            : sets.HangulLV.Contains(before) || sets.HangulV.Contains(before)
                ? sets.HangulV.Contains(after) || sets.HangulT.Contains(after)
                : sets.HangulT.Contains(after) && (sets.HangulLVT.Contains(before) || sets.HangulT.Contains(before));

    private static bool Joins(WordBreak left, WordBreak right) =>
        Both(left, right, WordBreak.Alphanumeric | WordBreak.ExtendNumLet) || // WB5, WB8 to WB10, WB13a, WB13b
        Both(left, right, WordBreak.Katakana | WordBreak.ExtendNumLet) || // WB13 to WB13b
        (left == WordBreak.HebrewLetter && right == WordBreak.SingleQuote); // WB7a

    /// <summary>Whether a mark holds its two neighbours together, as in <c>can't</c> and <c>3.14</c>.</summary>
    private static bool JoinsNeighbours(WordBreak left, WordBreak mark, WordBreak right) =>
        ((mark & WordBreak.BetweenLetters) != 0 && Both(left, right, WordBreak.Letter)) || // WB6, WB7
        (mark == WordBreak.DoubleQuote && Both(left, right, WordBreak.HebrewLetter)) || // WB7b, WB7c
        ((mark & WordBreak.BetweenDigits) != 0 && Both(left, right, WordBreak.Numeric)); // WB11, WB12

    private static bool Both(WordBreak left, WordBreak right, WordBreak values) => (left & values) != 0 && (right & values) != 0;

    private static (int Start, int Count) RunBefore<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index, CodePointSet set)
        where TCodec : struct, ICodec<TUnit>
    {
        int count = 0;
        while (index > 0 && codec.ReadBefore(text, index) is var character && set.Contains(character.Code))
        {
            index -= character.Width;
            count++;
        }

        return (index, count);
    }

    private static WordBreak StepBack<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, ref int index)
        where TCodec : struct, ICodec<TUnit>
    {
        while (index > 0)
        {
            Character character = codec.ReadBefore(text, index);
            index -= character.Width;
            if (WordBreaks.Of(character.Code) is var value and not WordBreak.Transparent)
            {
                return value;
            }
        }

        return WordBreak.Other;
    }

    private static WordBreak PeekForward<TUnit, TCodec>(TCodec codec, ReadOnlySpan<TUnit> text, int index)
        where TCodec : struct, ICodec<TUnit>
    {
        while (index < text.Length)
        {
            Character character = codec.Read(text, index);
            index += character.Width;
            if (WordBreaks.Of(character.Code) is var value and not WordBreak.Transparent)
            {
                return value;
            }
        }

        return WordBreak.Other;
    }
}

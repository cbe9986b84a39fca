using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers a literal under Ruby's <c>i</c>, where a character such as <c>ﬀ</c> can keep to itself.</summary>
/// <remarks>
/// Ruby reads a literal from the left and counts the ways to write its folds of many characters. While there are at most eight,
/// a character that folds to many is matched apart from its neighbours: <c>/ﬀi/i</c> does not match <c>ﬃ</c>, though
/// <c>/ffi/i</c> does. From the character that passes eight, the rest is compared as a whole: <c>/ßt/i</c> matches <c>sﬆ</c>.
/// </remarks>
internal static class RubyCaselessLiteral
{
    private const int MaxWays = 8;

    public static Node Lower(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        // Not on the stack: the JIT fully optimises a method that has both a stackalloc and a loop, which delays a first match.
        int[] folded = new int[CaseFolding.MaxFoldLength];
        List<Node>? pieces = null;
        int start = 0;
        for (int i = 0, ways = 1, end = NonAsciiEnd(codes); i < end && ways <= MaxWays; i++)
        {
            ways *= WaysAt(codes.Slice(i), folding);
            if (folding.Fold(codes[i], folded) > 1)
            {
                AddPiece(pieces ??= [], codes.Slice(start, i - start), folding);
                start = ways <= MaxWays ? i + 1 : i;
                AddPiece(pieces, codes.Slice(i, start - i), folding);
            }
        }

        if (pieces is null)
        {
            return CaselessText.Lower(codes, folding);
        }

        AddPiece(pieces, codes.Slice(start), folding);
        return Sequence.Of([.. pieces]);
    }

    /// <summary>Whether Ruby never starts to count: the literal has no fold of many characters, or passes the limit at once.</summary>
    public static bool StaysWhole(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        for (int i = 0; i < codes.Length; i++)
        {
            if (WaysAt(codes.Slice(i), folding) is > 1 and int ways)
            {
                return i == 0 && ways > MaxWays;
            }
        }

        return true;
    }

    private static int NonAsciiEnd(ReadOnlySpan<int> codes)
    {
        int end = codes.Length;
        while (end > 0 && codes[end - 1] < CodePoint.AsciiLimit)
        {
            end--;
        }

        return end;
    }

    private static void AddPiece(List<Node> pieces, ReadOnlySpan<int> codes, CaseFolding folding)
    {
        if (!codes.IsEmpty)
        {
            pieces.Add(CaselessText.Lower(codes, folding));
        }
    }

    private static int WaysAt(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        Span<int> folded = stackalloc int[CaseFolding.MaxFoldLength];
        int length = folding.Fold(codes[0], folded);
        return length > 1 ? WaysToWrite(codes[0], folded.Slice(0, length), folding) : WaysToStart(codes, folding);
    }

    /// <summary>The ways to write a character that folds to many: its equals, and every mix of cases of its folding.</summary>
    private static int WaysToWrite(int code, ReadOnlySpan<int> folded, CaseFolding folding)
    {
        int mixes = 1;
        foreach (int each in folded)
        {
            mixes *= folding.Equivalents(each).Count;
        }

        return mixes + folding.Equivalents(code).Count;
    }

    /// <summary>The ways to write the first character, if it begins another's folding, as the first of <c>ss</c> does; else 1.</summary>
    private static int WaysToStart(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        Span<int> folded = stackalloc int[2 * CaseFolding.MaxFoldLength];
        int sources = 0;
        for (int i = 0; i < Math.Min(codes.Length, CaseFolding.MaxFoldLength) && folding.Fold(codes[i], folded.Slice(i)) == 1; i++)
        {
            sources += i == 0 ? 0 : folding.SourcesOf(folded.Slice(0, i + 1))?.Count ?? 0;
        }

        return sources == 0 ? 1 : sources + folding.Equivalents(codes[0]).Count;
    }
}

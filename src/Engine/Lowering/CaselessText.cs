using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Spells out the texts that equal one when case is ignored: <c>ass</c> becomes <c>[Aa](?:[Ssſ][Ssſ]|[ßẞ])</c>.</summary>
internal static class CaselessText
{
    // The spellings of overlapping folds grow like Fibonacci's numbers. Four characters, as in "ffst", have at most seven.
    private const int MaxSpelledLength = 4;

    // The node that was last made for each ASCII letter, which a long list of words would otherwise hold by the million.
    private static readonly OneOf?[] Letters = new OneOf?[CodePoint.AsciiLimit];

    /// <summary>Matches whole characters whose foldings, joined, are those of <paramref name="codes"/>.</summary>
    public static Node Lower(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        ReadOnlySpan<int> folded = Fold(codes, folding);
        var items = new List<Node>(folded.Length);
        while (!folded.IsEmpty)
        {
            BuildMeter.Check();
            int length = CaselessPrefixLength(folded, folding);
            if (length > 0)
            {
                items.Add(new Literal(folded.Slice(0, length).ToArray()));
            }
            else
            {
                length = OverlapLength(folded, folding);
                ReadOnlySpan<int> run = folded.Slice(0, length);
                items.Add(length <= MaxSpelledLength ? Spell(run, folding) : new FoldedLiteral(run.ToArray()));
            }

            folded = folded.Slice(length);
        }

        return Sequence.Of([.. items]);
    }

    /// <summary>Matches only the spellings that are as long as the folding: <c>ß</c> becomes <c>[Ssſ][Ssſ]</c>.</summary>
    public static Node LowerAtFullLength(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        ReadOnlySpan<int> folded = Fold(codes, folding);
        var items = new Node[folded.Length];
        for (int i = 0; i < items.Length; i++)
        {
            BuildMeter.Check();
            items[i] = AnyCase(folded[i], folding);
        }

        return Sequence.Of(items);
    }

    /// <summary>One character, in any of its cases.</summary>
    public static Node AnyCase(int code, CaseFolding folding) =>
        folding.Equivalents(code) is not { Count: > 1 } cases ? new Literal([code])
        : code >= CodePoint.AsciiLimit ? new OneOf(cases)
        : Letters[code] is { } known && ReferenceEquals(known.Set, cases) ? known
        : Letters[code] = Shared(cases);

    /// <summary>Whether some character folds to the end of a text followed by its start.</summary>
    public static bool FoldsAcrossCopies(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        ReadOnlySpan<int> folded = Fold(codes, folding);
        int[] twice = [.. folded, .. folded];
        int last = folded.Length - 1;
        return LongestFold(twice.AsSpan(last), folding) > 1 || (last > 0 && LongestFold(twice.AsSpan(last - 1), folding) > 2);
    }

    private static ReadOnlySpan<int> Fold(ReadOnlySpan<int> codes, CaseFolding folding)
    {
        Span<int> folded = new int[codes.Length * CaseFolding.MaxFoldLength];
        int length = 0;
        foreach (int code in codes)
        {
            length += folding.Fold(code, folded.Slice(length));
        }

        return folded.Slice(0, length);
    }

    /// <summary>How many characters at the start can be written in one way only.</summary>
    private static int CaselessPrefixLength(ReadOnlySpan<int> folded, CaseFolding folding)
    {
        int length = 0;
        while (length < folded.Length && folding.Equivalents(folded[length]).Count == 1 && LongestFold(folded.Slice(length), folding) == 1)
        {
            length++;
        }

        return length;
    }

    /// <summary>How far it is to the first place that no fold of many characters spans.</summary>
    private static int OverlapLength(ReadOnlySpan<int> folded, CaseFolding folding)
    {
        int end = 1;
        for (int i = 0; i < end; i++)
        {
            end = Math.Max(end, i + LongestFold(folded.Slice(i), folding));
        }

        return end;
    }

    private static int LongestFold(ReadOnlySpan<int> folded, CaseFolding folding)
    {
        int length = Math.Min(folded.Length, CaseFolding.MaxFoldLength);
        while (length > 1 && folding.SourcesOf(folded.Slice(0, length)) is null)
        {
            length--;
        }

        return length;
    }

    /// <summary>One branch for each length that the first character's folding can have, so no two branches begin alike.</summary>
    private static Node Spell(ReadOnlySpan<int> folded, CaseFolding folding)
    {
        if (folded.Length == 1)
        {
            return AnyCase(folded[0], folding);
        }

        List<Node> branches = [Sequence.Of(AnyCase(folded[0], folding), Spell(folded.Slice(1), folding))];
        for (int length = 2; length <= Math.Min(folded.Length, CaseFolding.MaxFoldLength); length++)
        {
            if (folding.SourcesOf(folded.Slice(0, length)) is { } sources)
            {
                var first = new OneOf(sources) { IsLigature = true };
                branches.Add(length == folded.Length ? first : Sequence.Of(first, Spell(folded.Slice(length), folding)));
            }
        }

        return Alternation.Of([.. branches]);
    }

    private static OneOf Shared(CodePointSet cases) => BuildMeter.Unmetered(() => new OneOf(cases));
}

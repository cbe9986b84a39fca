using System.Runtime.CompilerServices;
using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers text and classes that ignore case, by Oniguruma's rules.</summary>
internal sealed class OnigurumaCaseless(CaseFolding folding)
{
    // Folding a set such as \w is costly and gives a large node, so its repeats share one.
    private Dictionary<CodePointSet, Node>? _sets;
    private Dictionary<CodePointSet, Node>? _negatedSets;

    private LongFolds LongFolds => field ??= new(folding, folded => Apart(folded));

    /// <summary>Cuts the text from the left into the longest pieces that one character folds to, and matches each piece alone.</summary>
    /// <remarks>So <c>(?i)sss</c> matches <c>ßs</c> but not <c>sß</c>.</remarks>
    /// <param name="codes">The text.</param>
    /// <param name="keepsLength">Whether each character must match exactly one, as in a look-behind.</param>
    [MethodImpl(Jit.Kernel)]
    public Node LowerText(ReadOnlySpan<int> codes, bool keepsLength)
    {
        var pieces = new List<Node>(codes.Length);
        Span<int> folded = stackalloc int[2 * CaseFolding.MaxFoldLength];
        while (!codes.IsEmpty)
        {
            BuildMeter.Check();
            int length = keepsLength ? 1 : FoldLongestPiece(codes, folded);
            int foldedLength = length > 1 || keepsLength ? length : folding.Fold(codes[0], folded);
            pieces.Add(foldedLength == 1
                ? CaselessText.AnyCase(codes[0], folding)
                : Alternation.Of(Apart(folded[..foldedLength]), new OneOf(folding.SourcesOf(folded[..foldedLength])!)));
            codes = codes[length..];
        }

        return Sequence.Of([.. pieces]);
    }

    /// <summary>A class, from its members before any negation. One that is not negated also matches their long foldings.</summary>
    public Node LowerSet(CodePointSet members, bool negated)
    {
        Dictionary<CodePointSet, Node> known = negated ? _negatedSets ??= [] : _sets ??= [];
        if (!known.TryGetValue(members, out Node? node))
        {
            CodePointSet closed = folding.Close(members);
            known[members] = node = negated ? new OneOf(closed.Complement()) : LongFolds.Add(closed);
        }

        return node;
    }

    /// <summary>Gives how many characters at the start make a folding together, or 1, and writes their foldings.</summary>
    private int FoldLongestPiece(ReadOnlySpan<int> codes, Span<int> folded)
    {
        int length = 0;
        while (length < Math.Min(codes.Length, CaseFolding.MaxFoldLength) && folding.Fold(codes[length], folded[length..]) == 1)
        {
            length++;
        }

        while (length > 1 && folding.SourcesOf(folded[..length]) is null)
        {
            length--;
        }

        return Math.Max(length, 1);
    }

    private Node Apart(ReadOnlySpan<int> folded)
    {
        var characters = new Node[folded.Length];
        for (int index = 0; index < folded.Length; index++)
        {
            characters[index] = CaselessText.AnyCase(folded[index], folding);
        }

        return Sequence.Of(characters);
    }
}

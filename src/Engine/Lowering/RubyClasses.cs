using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers classes, types and properties as Ruby reads them.</summary>
/// <remarks>
/// Case is ignored once, on the outermost class and before its negation: <c>/[^a]/i</c> rejects <c>A</c>, but
/// <c>/[[^a]]/i</c> accepts it. A class that is not negated also matches the long foldings of its members: <c>/[ßx]/i</c>
/// matches <c>ss</c>.
/// </remarks>
internal sealed class RubyClasses(RubyEncoding encoding)
{
    // Folding a set such as \p{L} is costly and gives a large node, so its repeats share one.
    private Dictionary<CodePointSet, CodePointSet>? _closures;
    private Dictionary<CodePointSet, Node>? _withLongFolds;

    private CaseFolding Folding => encoding.ClassFolding;

    private LongFolds LongFolds => field ??= new(Folding, SeveralCharacters);

    private Func<SyntaxNode, CodePointSet?>? Substitute { get; } = ClassMembers.RubySubstitute(encoding);

    /// <summary>Lowers a node that matches one character, or a long folding of one.</summary>
    /// <param name="node">A class, a type or a property.</param>
    /// <param name="isRepeated">Whether it is the whole body of an unbounded loop.</param>
    public Node Lower(SyntaxNode node, bool isRepeated) => node switch
    {
        CharacterClassNode { IgnoreCase: true } caseless => LowerClosed(Close(caseless), caseless.IsNegated, isRepeated),
        PropertyNode { IgnoreCase: true } property when !IsAsciiProperty(property) =>
            LowerClosed(Close(property.Members), property.IsNegated, isRepeated),
        CharacterTypeNode { Type: PosixClass.Word, IsAsciiOnly: false } word =>
            new OneOf(ClassMembers.Negate(encoding.BoundaryWord, word.IsNegated)),
        _ => new OneOf(ClassMembers.Of(node, encoding, Substitute)),
    };

    /// <summary>Lowers a negative look-behind that is one caseless class or property, which has long foldings.</summary>
    /// <remarks>Each folding steps back by its own length and may end early: <c>/(?&lt;![ßx])b/i</c> misses <c>ßab</c>.</remarks>
    public Node LowerNotBehind(SyntaxNode node)
    {
        CodePointSet set = node is CharacterClassNode caseless ? Close(caseless) : Close(((PropertyNode)node).Members);
        List<Node> tests = [new LookBehind(new OneOf(set), negated: true, 1, 1)];
        List<MultiCharacterFold> folds = [.. Folding.MultiCharacterFolds];
        for (folds.RemoveAll(fold => !fold.Sources.Overlaps(set)); folds is [{ Folded.Length: int length }, ..];)
        {
            List<Node> spellings = folds.FindAll(IsAlike).ConvertAll(fold => CaselessText.Lower(fold.Folded, Folding));
            tests.Add(new LookBehind(Alternation.Of([.. spellings]), negated: true, length, length));
            folds.RemoveAll(IsAlike);

            bool IsAlike(MultiCharacterFold fold) => fold.Folded.Length == length;
        }

        return Sequence.Of([.. tests]);
    }

    private static bool IsAsciiProperty(PropertyNode property) =>
        property.Members.Equals(CodePointSet.Ascii) && !property.Name.StartsWith("in", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a member's case pairs stay on their side of ASCII's end: <c>/[\w]/i</c> does not match the Kelvin sign.</summary>
    private static bool StaysOnItsSide(SyntaxNode member) => member switch
    {
        CharacterTypeNode type => type.Type == PosixClass.Word,
        PosixBracketNode bracket => bracket.IsAsciiOnly || bracket.Type is PosixClass.Word or PosixClass.Ascii,
        PropertyNode property => IsAsciiProperty(property),
        _ => false,
    };

    private CodePointSet Close(CharacterClassNode caseless)
    {
        CodePointSet written = ClassMembers.Union(caseless.Members, encoding, Substitute);
        CodePointSet closed = Close(written);

        // A class that comes to one character is that character, however it was written.
        if (ReferenceEquals(closed, written) || (written.Count == 1 && !caseless.IsNegated))
        {
            return closed;
        }

        CodePointSet crossing = ClassMembers.Union(caseless.Members, encoding, WithoutWhatStays);
        if (written.IsSubsetOf(crossing))
        {
            return closed;
        }

        CodePointSet ascii = CodePointSet.Ascii;
        CodePointSet sameSide = Close(written.Intersect(ascii)).Intersect(ascii).Union(Close(written.Except(ascii)).Except(ascii));
        return sameSide.Union(Close(sameSide.Intersect(crossing)));
    }

    private CodePointSet Close(CodePointSet set)
    {
        _closures ??= [];
        return _closures.TryGetValue(set, out CodePointSet? known) ? known : _closures[set] = Folding.Close(set);
    }

    private Node LowerClosed(CodePointSet closed, bool negated, bool isRepeated)
    {
        if (negated || closed.IsAscii)
        {
            return new OneOf(ClassMembers.Negate(closed, negated));
        }

        if (isRepeated)
        {
            return WithLongFolds(closed, isRepeated);
        }

        _withLongFolds ??= [];
        return _withLongFolds.TryGetValue(closed, out Node? known) ? known : _withLongFolds[closed] = WithLongFolds(closed, isRepeated);
    }

    // A loop reaches the end of a folding one character at a time anyway, if the set has them all.
    private Node WithLongFolds(CodePointSet set, bool isRepeated) =>
        LongFolds.Add(set, isRepeated ? folded => !HasEveryCase(set, folded) : null);

    private bool HasEveryCase(CodePointSet set, int[] codes) => Array.TrueForAll(codes, code => Folding.Equivalents(code).IsSubsetOf(set));

    /// <summary>The spellings of a folding, less the single characters, which the class has matched already.</summary>
    private Node SeveralCharacters(int[] folded)
    {
        Node apart = Sequence.Of(CaselessText.AnyCase(folded[0], Folding), CaselessText.Lower(folded.AsSpan(1), Folding));
        return folded.Length > 2 && Folding.SourcesOf(folded.AsSpan(0, 2)) is { } firstTwo
            ? Alternation.Of(apart, Sequence.Of(new OneOf(firstTwo), CaselessText.AnyCase(folded[2], Folding)))
            : apart;
    }

    private CodePointSet? WithoutWhatStays(SyntaxNode member) => StaysOnItsSide(member) ? CodePointSet.Empty : Substitute?.Invoke(member);
}

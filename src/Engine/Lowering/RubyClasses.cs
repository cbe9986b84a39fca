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

    /// <param name="node">A class, a type or a property.</param>
    /// <param name="isRepeated">Whether it is the whole body of an unbounded loop.</param>
    public Node Lower(SyntaxNode node, bool isRepeated) => node switch
    {
        CharacterClassNode { IgnoreCase: true } characterClass =>
            IgnoreCase(Unite(characterClass.Members, crossing: false), characterClass.Members, characterClass.IsNegated, isRepeated),
        PropertyNode { IgnoreCase: true } property when !IsAsciiProperty(property) =>
            IgnoreCase(property.Members, members: null, property.IsNegated, isRepeated),
        CharacterTypeNode { Type: PosixClass.Word, IsAsciiOnly: false } word => new OneOf(Negate(encoding.BoundaryWord, word.IsNegated)),
        _ => new OneOf(MembersOf(node, crossing: false)),
    };

    private static CodePointSet Negate(CodePointSet set, bool negated) => negated ? set.Complement() : set;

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

    private Node IgnoreCase(CodePointSet written, SyntaxNode[]? members, bool negated, bool isRepeated)
    {
        CodePointSet closed = Close(written);
        CodePointSet crossing = members is null || ReferenceEquals(closed, written) ? written : Unite(members, crossing: true);
        if (!written.IsSubsetOf(crossing))
        {
            CodePointSet ascii = CodePointSet.Ascii;
            CodePointSet sameSide = Close(written.Intersect(ascii)).Intersect(ascii).Union(Close(written.Except(ascii)).Except(ascii));
            closed = sameSide.Union(Close(sameSide.Intersect(crossing)));
        }

        if (negated || closed.IsAscii)
        {
            return new OneOf(Negate(closed, negated));
        }

        if (isRepeated)
        {
            return WithLongFolds(closed, isRepeated);
        }

        _withLongFolds ??= [];
        return _withLongFolds.TryGetValue(closed, out Node? known) ? known : _withLongFolds[closed] = WithLongFolds(closed, isRepeated);
    }

    private CodePointSet Close(CodePointSet set)
    {
        _closures ??= [];
        return _closures.TryGetValue(set, out CodePointSet? known) ? known : _closures[set] = Folding.Close(set);
    }

    private Node WithLongFolds(CodePointSet set, bool isRepeated)
    {
        List<Node> branches = [new OneOf(set)];
        foreach (MultiCharacterFold fold in Folding.MultiCharacterFolds)
        {
            // A loop reaches the end of a folding one character at a time anyway, if the set has them all.
            if (set.Overlaps(fold.Sources) && !(isRepeated && HasEveryCase(set, fold.Folded)))
            {
                branches.Add(SeveralCharacters(fold.Folded));
            }
        }

        return Alternation.Of([.. branches]);
    }

    private bool HasEveryCase(CodePointSet set, int[] codes) => Array.TrueForAll(codes, code => Folding.Equivalents(code).IsSubsetOf(set));

    /// <summary>The spellings of a folding, less the single characters, which the class has matched already.</summary>
    private Node SeveralCharacters(int[] folded)
    {
        Node apart = Sequence.Of(CaselessText.AnyCase(folded[0], Folding), CaselessText.Lower(folded.AsSpan(1), Folding));
        return folded.Length > 2 && Folding.SourcesOf(folded.AsSpan(0, 2)) is { } firstTwo
            ? Alternation.Of(apart, Sequence.Of(new OneOf(firstTwo), CaselessText.AnyCase(folded[2], Folding)))
            : apart;
    }

    /// <summary>A member's characters; with <paramref name="crossing"/>, as if what stays on its side had not been written.</summary>
    private CodePointSet MembersOf(SyntaxNode node, bool crossing) => node switch
    {
        _ when crossing && StaysOnItsSide(node) => CodePointSet.Empty,
        CharacterRangeNode range => CodePointSet.Range(range.First, range.Last),
        CharacterTypeNode type => Negate(Class(type.Type, type.IsAsciiOnly), type.IsNegated),
        PosixBracketNode bracket => Negate(Class(bracket.Type, bracket.IsAsciiOnly), bracket.IsNegated),
        PropertyNode property => Negate(property.Members, property.IsNegated),
        CharacterClassNode inner => Negate(Unite(inner.Members, crossing), inner.IsNegated),
        _ => Intersect(((IntersectionNode)node).Operands, crossing),
    };

    /// <remarks>Outside Unicode, Ruby cuts only three classes down to ASCII: in ISO-8859-1, <c>\s</c> matches a no-break space.</remarks>
    private CodePointSet Class(PosixClass type, bool asciiOnly) =>
        asciiOnly && (encoding.IsUnicode || encoding == RubyEncoding.UsAscii || type is PosixClass.Word or PosixClass.Graph or PosixClass.Print)
            ? AsciiClasses.Of(type)
            : encoding.Class(type);

    private CodePointSet Unite(SyntaxNode[] members, bool crossing)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Unite, members, crossing);
        }

        if (members.Length == 1)
        {
            return MembersOf(members[0], crossing);
        }

        var union = new CodePointSetBuilder();
        foreach (SyntaxNode member in members)
        {
            union.Add(MembersOf(member, crossing));
        }

        return union.Build();
    }

    private CodePointSet Intersect(CharacterClassNode[] operands, bool crossing)
    {
        CodePointSet common = CodePointSet.All;
        foreach (CharacterClassNode operand in operands)
        {
            common = common.Intersect(Unite(operand.Members, crossing));
        }

        return common;
    }
}

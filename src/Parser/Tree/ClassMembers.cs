using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The characters that a class, or a member of one, stands for when case counts.</summary>
internal static class ClassMembers
{
    /// <summary>The set of a class, range, type, bracket, property or intersection, with any negation applied.</summary>
    /// <param name="node">The class or member.</param>
    /// <param name="encoding">The encoding whose classes count.</param>
    /// <param name="substitute">Gives a member's set in place of the usual one, or <see langword="null"/> to keep that.</param>
    public static CodePointSet Of(SyntaxNode node, RubyEncoding encoding, Func<SyntaxNode, CodePointSet?>? substitute = null) =>
        substitute?.Invoke(node) ?? node switch
        {
            CharacterRangeNode range => CodePointSet.Range(range.First, range.Last),
            CharacterTypeNode type => Negate(Named(type.Type, type.IsAsciiOnly, encoding), type.IsNegated),
            PosixBracketNode bracket => Negate(Named(bracket.Type, bracket.IsAsciiOnly, encoding), bracket.IsNegated),
            PropertyNode property => Negate(property.Members, property.IsNegated),
            CharacterClassNode inner => Negate(Union(inner.Members, encoding, substitute), inner.IsNegated),
            _ => Intersect((IntersectionNode)node, encoding, substitute),
        };

    /// <summary>The members of a class together, before its negation.</summary>
    public static CodePointSet Union(SyntaxNode[] members, RubyEncoding encoding, Func<SyntaxNode, CodePointSet?>? substitute = null)
    {
        if (!StackGuard.HasRoom)
        {
            return UnionOnFreshStack(members, encoding, substitute);
        }

        BuildMeter.Check();
        if (members.Length == 1)
        {
            return Of(members[0], encoding, substitute);
        }

        var union = new CodePointSetBuilder();
        foreach (SyntaxNode member in members)
        {
            BuildMeter.Check();
            union.Add(Of(member, encoding, substitute));
        }

        return union.Build();
    }

    /// <summary>The character of a class that lists just one, such as <c>[s]</c> or <c>[ss]</c>.</summary>
    public static int? OnlyCharacterOf(CharacterClassNode characterClass)
    {
        if (characterClass is not { IsNegated: false, Members: [CharacterRangeNode first, ..] })
        {
            return null;
        }

        foreach (SyntaxNode member in characterClass.Members)
        {
            if (member is not CharacterRangeNode range || range.First != first.First || range.Last != first.First)
            {
                return null;
            }
        }

        return first.First;
    }

    /// <summary>The character of a caseless class that works out to just one, such as <c>[a-s&amp;&amp;s-z]</c> or <c>[[s]]</c>.</summary>
    public static int? OnlyCaselessResultOf(CharacterClassNode characterClass, RubyEncoding encoding) =>
        characterClass is { IsNegated: false, IgnoreCase: true } &&
        Array.Exists(characterClass.Members, static member => member is IntersectionNode or CharacterClassNode) &&
        Of(characterClass, encoding, RubySubstitute(encoding)) is { Count: 1 } members
            ? members.RangeAt(0).First
            : null;

    /// <summary>The codes that Ruby keeps in a class's bitmap, apart from its ranges of longer characters.</summary>
    public static CodePointSet OneByte(RubyEncoding encoding) =>
        encoding.MinWidth > 1 ? CodePointSet.Empty : encoding.IsUnicode ? CodePointSet.Ascii : CodePointSet.Range(0, byte.MaxValue);

    public static CodePointSet Negate(CodePointSet set, bool negated) => negated ? set.Complement() : set;

    /// <summary>Outside Unicode, Ruby cuts only three classes down to ASCII: in ISO-8859-1, <c>\s</c> matches a no-break space.</summary>
    public static Func<SyntaxNode, CodePointSet?>? RubySubstitute(RubyEncoding encoding) =>
        encoding.IsUnicode || encoding == RubyEncoding.UsAscii ? null : member => Uncut(member, encoding);

    /// <summary>Oniguruma's one difference: its <see cref="OnigurumaWords"/>.</summary>
    public static Func<SyntaxNode, CodePointSet?> OnigurumaSubstitute(RubyEncoding encoding) => member => member switch
    {
        CharacterTypeNode { Type: PosixClass.Word, IsAsciiOnly: false } type => Negate(OnigurumaWords.InClass(encoding), type.IsNegated),
        PosixBracketNode { Type: PosixClass.Word, IsAsciiOnly: false } word => Negate(OnigurumaWords.InClass(encoding), word.IsNegated),
        _ => null,
    };

    private static CodePointSet? Uncut(SyntaxNode member, RubyEncoding encoding)
    {
        (PosixClass type, bool negated) = member switch
        {
            CharacterTypeNode escape => (escape.Type, escape.IsNegated),
            PosixBracketNode bracket => (bracket.Type, bracket.IsNegated),
            _ => (PosixClass.Word, false),
        };
        return type is PosixClass.Word or PosixClass.Graph or PosixClass.Print ? null : Negate(encoding.Class(type), negated);
    }

    private static CodePointSet Named(PosixClass type, bool asciiOnly, RubyEncoding encoding) =>
        asciiOnly ? AsciiClasses.Of(type) : encoding.Class(type);

    private static CodePointSet UnionOnFreshStack(
        SyntaxNode[] members, RubyEncoding encoding, Func<SyntaxNode, CodePointSet?>? substitute) =>
        StackGuard.Continue(() => Union(members, encoding, substitute));

    private static CodePointSet Intersect(IntersectionNode intersection, RubyEncoding encoding, Func<SyntaxNode, CodePointSet?>? substitute)
    {
        CodePointSet common = CodePointSet.All;
        foreach (CharacterClassNode operand in intersection.Operands)
        {
            common = common.Intersect(Union(operand.Members, encoding, substitute));
        }

        return common;
    }
}

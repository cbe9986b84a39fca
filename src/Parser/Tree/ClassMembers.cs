using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The characters that a class, or a member of one, stands for when case counts.</summary>
internal static class ClassMembers
{
    /// <summary>The set of a class, range, type, bracket, property or intersection, with any negation applied.</summary>
    public static CodePointSet Of(SyntaxNode node, RubyEncoding encoding) => node switch
    {
        CharacterRangeNode range => CodePointSet.Range(range.First, range.Last),
        CharacterTypeNode type => Negate(Named(type.Type, type.IsAsciiOnly, encoding), type.IsNegated),
        PosixBracketNode bracket => Negate(Named(bracket.Type, bracket.IsAsciiOnly, encoding), bracket.IsNegated),
        PropertyNode property => Negate(property.Members, property.IsNegated),
        _ when !StackGuard.HasRoom => StackGuard.Continue(Of, node, encoding),
        CharacterClassNode characterClass => Negate(Union(characterClass.Members, encoding), characterClass.IsNegated),
        _ => Intersect((IntersectionNode)node, encoding),
    };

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

    private static CodePointSet Named(PosixClass type, bool asciiOnly, RubyEncoding encoding) =>
        asciiOnly ? AsciiClasses.Of(type) : encoding.Class(type);

    private static CodePointSet Negate(CodePointSet set, bool negated) => negated ? set.Complement() : set;

    public static CodePointSet Union(SyntaxNode[] members, RubyEncoding encoding)
    {
        if (members.Length == 1)
        {
            return Of(members[0], encoding);
        }

        var union = new CodePointSetBuilder();
        foreach (SyntaxNode member in members)
        {
            union.Add(Of(member, encoding));
        }

        return union.Build();
    }

    private static CodePointSet Intersect(IntersectionNode intersection, RubyEncoding encoding)
    {
        CodePointSet common = CodePointSet.All;
        foreach (CharacterClassNode operand in intersection.Operands)
        {
            common = common.Intersect(Of(operand, encoding));
        }

        return common;
    }
}

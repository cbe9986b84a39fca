using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Finds the patterns that match ASCII text differently when they are compiled for UTF-8.</summary>
/// <remarks>
/// In UTF-8 <c>/^[[:alpha:]]$/i</c> matches <c>ss</c>, because the class holds <c>ß</c>. Ruby matches a subject that is all ASCII in
/// US-ASCII, where it does not. Every other pattern gets one program for both, and its subjects need no look beforehand.
/// </remarks>
internal static class AsciiDependence
{
    /// <summary>Whether a pattern in ASCII has a class that ignores case and holds letters beyond ASCII.</summary>
    public static bool HasCaselessUnicodeClass(SyntaxTree tree)
    {
        var pending = new Stack<SyntaxNode>();
        pending.Push(tree.Root);
        while (pending.Count > 0)
        {
            SyntaxNode node = pending.Pop();
            if (node is CharacterClassNode { IgnoreCase: true, IsNegated: false } caseless &&
                Array.Exists(caseless.Members, MayHoldLetters))
            {
                return true;
            }

            IReadOnlyList<SyntaxNode> children = node.Children;
            for (int i = 0; i < children.Count; i++)
            {
                pending.Push(children[i]);
            }
        }

        return false;
    }

    private static bool MayHoldLetters(SyntaxNode member) => member switch
    {
        CharacterRangeNode range => range.Last >= CodePoint.AsciiLimit,
        CharacterTypeNode type => type.IsNegated || (!type.IsAsciiOnly && type.Type == PosixClass.Word),
        PosixBracketNode bracket => bracket.IsNegated || bracket.Type is
            not (PosixClass.Ascii or PosixClass.Blank or PosixClass.Cntrl or PosixClass.Digit or PosixClass.Punct or PosixClass.Space),
        _ => true,
    };
}

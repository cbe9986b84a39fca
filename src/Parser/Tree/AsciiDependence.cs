using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds the patterns that match ASCII text differently when they are compiled for UTF-8.</summary>
/// <remarks>
/// In UTF-8 <c>/^[[:alpha:]]$/i</c> matches <c>ss</c>, because the class holds <c>ß</c>. Ruby matches a subject that is all ASCII in
/// US-ASCII, where it does not. Every other pattern gets one program for both, and its subjects need no look beforehand.
/// </remarks>
internal static class AsciiDependence
{
    /// <summary>Whether a class ignores case and may hold letters beyond ASCII.</summary>
    public static bool IsCaselessUnicodeClass(CharacterClassNode node) =>
        node is { IgnoreCase: true, IsNegated: false } && Array.Exists(node.Members, MayHoldLetters);

    private static bool MayHoldLetters(SyntaxNode member) => member switch
    {
        CharacterRangeNode range => range.Last >= CodePoint.AsciiLimit,
        CharacterTypeNode type => type.IsNegated || (!type.IsAsciiOnly && type.Type == PosixClass.Word),
        PosixBracketNode bracket => bracket.IsNegated || bracket.Type is
            not (PosixClass.Ascii or PosixClass.Blank or PosixClass.Cntrl or PosixClass.Digit or PosixClass.Punct or PosixClass.Space),
        _ => true,
    };
}

using RubyRegex.Syntax;

namespace RubyRegex.Cli;

/// <summary>Decides whether a pattern can be run over many lines at once in place of each line alone.</summary>
/// <remarks>
/// It can when every match within a line is also a match among the other lines, and the reverse. Merely consuming a line feed is harmless:
/// it adds matches that span lines, which the caller can see. What breaks the rule is telling the edge of the subject from a line feed,
/// as <c>\A</c> does, or a verdict that the next line can change, as in <c>a(?!\s)</c> and <c>a\s*+$</c>.
/// </remarks>
internal static class LineIndependence
{
    public static bool Holds(Regexp regexp)
    {
        Stack<(SyntaxNode Node, bool IsVerdict)> pending = new([(regexp.Tree.Root, false)]);
        while (pending.TryPop(out (SyntaxNode Node, bool IsVerdict) next))
        {
            if (!IsHarmless(next.Node, next.IsVerdict, regexp.Encoding))
            {
                return false;
            }

            bool isVerdict = next.IsVerdict
                || next.Node is LookaheadNode or LookbehindNode or AtomicGroupNode or QuantifierNode { Mode: QuantifierMode.Possessive };
            foreach (SyntaxNode child in next.Node.Children)
            {
                pending.Push((child, isVerdict));
            }
        }

        // A slow pattern is bounded by the length of a line only while it runs on one.
        return regexp.IsLinearTime;
    }

    private static bool IsHarmless(SyntaxNode node, bool isVerdict, RubyEncoding encoding) => node switch
    {
        AnchorNode anchor => anchor.Type is AnchorType.BeginningOfLine or AnchorType.EndOfLine,
        LiteralNode literal => !isVerdict || !literal.Codes.Contains('\n'),
        AnyCharacterNode any => !isVerdict || !any.MatchesNewline,
        CharacterTypeNode or PropertyNode or CharacterClassNode => !isVerdict || !ClassMembers.Of(node, encoding).Contains('\n'),
        EmptyNode or SequenceNode or AlternationNode or QuantifierNode or WordBoundaryNode or LookaheadNode or LookbehindNode => true,
        PassiveGroupNode or OptionsGroupNode or CaptureGroupNode or AtomicGroupNode => true,
        _ => false,
    };
}

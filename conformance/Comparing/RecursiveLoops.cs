using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;
using RubyRegex.Syntax;

namespace RubyRegex.Conformance;

/// <summary>Ruby's accident with a loop that recursion enters again. No respelling avoids it and keeps the groups.</summary>
internal static class RecursiveLoops
{
    public const string Kind = "recursive-loop";

    /// <summary>
    /// The question with calls that fail, and with loops around calls that do not repeat. The accident can touch neither, so a
    /// disagreement on one has another cause. There are none unless the pattern has such a loop.
    /// </summary>
    public static TestCase[] Controls(TestCase question)
    {
        if (Spelling.Of(question["pattern"], question["flags"]) is not { } spelling
            || !Lowerer.Lower(spelling.Tree).Subroutines.Values.Any(HasReentrantLoop))
        {
            return [];
        }

        string withoutCalls = spelling.Rewrite((node, text) => node is SubexpressionCallNode ? $"(?:(?!){text})" : text);
        string withoutLoops = spelling.Rewrite((node, text) => node is QuantifierNode { Max: > 1 } loop && Calls(loop)
            ? $"(?:{spelling.BodyOf(loop, text)}{(loop.Min == 0 ? "|" : "")})"
            : text);
        return [question.With("pattern", spelling.Encode(withoutCalls)), question.With("pattern", spelling.Encode(withoutLoops))];
    }

    private static bool Calls(SyntaxNode node) => node is SubexpressionCallNode || node.Children.Any(Calls);

    private static bool HasReentrantLoop(Node node) =>
        node.Has(Traits.Call) && (node is Loop { EmptyRule: EmptyRule.RubyCaptures } || node.Children.Any(HasReentrantLoop));
}

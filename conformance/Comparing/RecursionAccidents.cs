using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;

namespace RubyRegex.Conformance;

/// <summary>Ruby's accidents with recursion. No respelling avoids them and keeps the groups, so the pattern's shape names them.</summary>
internal static class RecursionAccidents
{
    public static string? KindOf(Disagreement disagreement)
    {
        TestCase question = disagreement.Case;
        if (!disagreement.Failure.Contains("\nactual ", StringComparison.Ordinal) ||
            (question.Expected is JsonObject answer && answer["error"] is "RegexpError") ||
            Spelling.Of(question["pattern"], question["flags"]) is not { } spelling)
        {
            return null;
        }

        return Lowerer.Lower(spelling.Tree).Subroutines.Values.Any(HasReentrantLoop) ? "recursive-loop" : null;
    }

    private static bool HasReentrantLoop(Node node) =>
        node.Has(Traits.Call) && (node is Loop { EmptyRule: EmptyRule.RubyCaptures } || node.Children.Any(HasReentrantLoop));
}

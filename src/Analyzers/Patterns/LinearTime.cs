using RubyRegex.Engine;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Analyzers;

/// <summary>Gives the verdict of <c>Regexp.IsLinearTime</c>, and finds the construct to blame.</summary>
/// <remarks>The tree only names suspects. Whether one counts is settled by lowering, which drops some and writes calls out.</remarks>
internal static class LinearTime
{
    /// <summary>The first construct for which the engine cannot promise linear time, and what to call it.</summary>
    public static (SyntaxNode Node, string Name)? FirstObstacle(SyntaxTree tree, CancellationToken cancellation)
    {
        var calls = new Lazy<CallGraph>(() => new(tree));
        Suspect[] suspects = [.. TreeFacts.Subtree(tree.Root).Select(node => SuspectOf(node, tree, calls)).OfType<Suspect>()];
        if (suspects.Length == 0 || Lower(tree, cancellation) is not { } pattern || Linearity.Holds(pattern))
        {
            return null;
        }

        Suspect blamed = suspects.OrderBy(each => (each.Trait != Traits.None && !pattern.Has(each.Trait), each.IsOftenHarmless)).First();
        return (blamed.Node, blamed.Name);
    }

    private static Suspect? SuspectOf(SyntaxNode node, SyntaxTree tree, Lazy<CallGraph> calls) => node switch
    {
        BackreferenceNode => new(node, "a back-reference", Traits.GroupReference),
        GroupTestNode => new(node, "a condition on a group", Traits.GroupReference),
        RecursionTestNode test when TreeFacts.TestsGroup(test, tree) => new(node, "a condition on a group", Traits.GroupReference),
        SubexpressionCallNode call when calls.Value.IsRecursive(call) => new(node, "recursion", Traits.Call),
        SubexpressionCallNode => new(node, "calls that are too large to write out", Traits.Call, IsOftenHarmless: true),
        AbsenceNode or AbsentExpressionNode or AbsentStopperNode or AbsentClearNode => new(node, "an absent operator", Traits.Range),
        CalloutNode => new(node, "a callout", Traits.Callout),
        VerbNode { Type: not VerbType.Fail } => new(node, "a backtracking verb", Traits.Verb),
        TextSegmentBoundaryNode or TextSegmentNode => new(node, "a text-segment boundary", Traits.Segment),
        LookbehindNode look when tree.BranchesOf(look).Any(branch => branch.MaxLength == SyntaxNode.Unbounded) =>
            new(node, "a look-behind that has no bound", Traits.QuadraticLookBehind, IsOftenHarmless: true),
        CaptureGroupNode group when tree.HistoryGroups.Contains(tree.NumberOf(group)) => new(node, "capture history", Traits.None),
        _ => null,
    };

    /// <summary>What the engine judges; <see langword="null"/> if it is too large, so that no search would run at all.</summary>
    private static IrPattern? Lower(SyntaxTree tree, CancellationToken cancellation)
    {
        try
        {
            return new BuildMeter(PatternLimits.DefaultSize, cancellation).Run(() =>
            {
                IrPattern lowered = OutliningPass.Outline(Lowerer.Lower(tree));
                return Pipeline.Inline(lowered, Pipeline.Restrict(lowered, EngineSwitches.None));
            });
        }
        catch (BuildTooLargeException)
        {
            return null;
        }
    }

    private sealed record Suspect(SyntaxNode Node, string Name, Traits Trait, bool IsOftenHarmless = false);
}

using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>
/// Makes a one-character loop atomic when nothing after it could use what it gives back: <c>\d+-</c> becomes <c>(?>\d+)-</c>.
/// </summary>
/// <remarks>
/// Stopping early leaves a member of the loop's set next. That is useless when no continuation starts with one, or when a
/// <c>\b</c> follows and the set has only word characters. And when the continuation cannot fail, nothing is ever given back.
/// Two shapes are first rewritten to have such a loop: a set among the branches of a loop, and a look-ahead such as <c>(?=.*\d)</c>.
/// </remarks>
internal static class AtomicLoopPass
{
    public static IrPattern Run(IrPattern pattern) =>
        Rewriter.Apply(pattern, static root => Visit(root, Lead.Accept), static subroutine => Visit(subroutine, Lead.Unknown));

    private static Node Visit(Node node, Lead follow)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Visit, node, follow);
        }

        BuildMeter.Check();
        switch (node)
        {
            // An atomic loop would keep the body from being matched backwards.
            case LookBehind { IsVariable: true }:
            case Node when node.MinLength == node.MaxLength && !node.Has(Traits.LookAhead):
                return node;
            case Loop { Body.SingleCharacter: { } set } loop when loop.Min != loop.Max:
                return (!follow.CanSkip && !follow.First.Overlaps(set)) || (follow.IsCertain && !loop.IsLazy) ? Possessive(loop) : node;
            case Atomic { Body: Loop { Body.SingleCharacter: not null } }:
                return node;
            case Loop { Body: Alternation body, Min: <= 1, Max: Node.Unbounded } loop when body.MinLength > 0 && !follow.CanSkip:
                return Rebuilt(loop, [Visit(WithRuns(body, follow), Lead.AfterIteration(loop, follow))]);
            case LookAhead { Body: Sequence { Items: [Loop { Min: 0, Max: Node.Unbounded } run, var sought] } } look
                when run.Body.SingleCharacter is { } skipped && sought.SingleCharacter is { } wanted:
                // (?=.*\d) asks only whether there is a digit, so the first will do.
                return look.With(Sequence.Of(Possessive(new(new OneOf(skipped.Except(wanted)), 0, Node.Unbounded, lazy: false)), sought));
            case LookAhead { Body: Sequence { Items: [Loop { IsLazy: false, Max: Node.Unbounded } run, ..] items } } look
                when run.Body.SingleCharacter is { HasAllNonAscii: true } &&
                    !look.Has(Traits.Capture | Traits.Call | Traits.Keep | Traits.Range):
                // So does the first place for (?=.*word), and the run need not go to its end and back.
                return look.With(Visit(Sequence.Of([new Loop(run.Body, run.Min, run.Max, lazy: true), .. items.AsSpan(1)]), Lead.Accept));
            case Sequence sequence:
                return VisitSequence(sequence, follow);
            case Alternation alternation:
                return Rebuilt(node, Array.ConvertAll(alternation.Branches, branch => Visit(branch, follow)));
            case Wrapper wrapper:
                Node inside = Visit(wrapper.Body, FollowInside(wrapper, follow));
                return inside == wrapper.Body ? node : wrapper.With(inside);
            default:
                return node;
        }
    }

    /// <summary>
    /// <c>"(?:\\.|[^"\\])*"</c> becomes <c>"(?:\\.|[^"\\]++)*"</c>: when neither another branch nor what follows the loop can start with
    /// a member of a branch's set, the only way on from one is that branch again.
    /// </summary>
    private static Node WithRuns(Alternation body, Lead follow)
    {
        const int MaxBranches = 8;
        Node[] branches = body.Branches;
        return branches.Length > MaxBranches ? body : Rebuilt(body, Array.ConvertAll(branches, branch =>
            branch is OneOf { Set: var set } && !follow.First.Overlaps(set) &&
            branches.Count(other => Lead.Of(other) is var lead && (lead.CanSkip || lead.First.Overlaps(set))) == 1
                ? Possessive(new Loop(branch, 1, Node.Unbounded, lazy: false))
                : branch));
    }

    private static Lead FollowInside(Wrapper wrapper, Lead follow) => wrapper switch
    {
        Capture => follow,
        Loop loop => Lead.AfterIteration(loop, follow),
        Atomic or LookAhead => Lead.Accept,
        _ => Lead.Unknown,
    };

    private static Node VisitSequence(Sequence sequence, Lead follow)
    {
        Node[] items = [.. sequence.Items];
        Lead[] follows = Lead.After(items, follow);
        for (int i = 0; i < items.Length; i++)
        {
            if (i + 1 < items.Length && RunEnding.TryRewrite(items, i, follow))
            {
                continue;
            }

            Node? atBoundary = i + 1 < items.Length && items[i + 1] is WordBoundary { Kind: not BoundaryKind.Neither } boundary
                ? PossessiveWord(items[i], boundary.Word)
                : null;
            items[i] = atBoundary ?? Visit(items[i], follows[i]);
        }

        return Rebuilt(sequence, items);
    }

    private static Node? PossessiveWord(Node node, CodePointSet word) => node switch
    {
        Capture { Body: Loop } capture when PossessiveWord(capture.Body, word) is { } body => capture.With(body),
        Loop { Min: > 0, Body.SingleCharacter: { } set } loop when loop.Min != loop.Max && set.IsSubsetOf(word) => Possessive(loop),
        _ => null,
    };

    private static Atomic Possessive(Loop loop) => new(loop.IsLazy ? new Loop(loop.Body, loop.Min, loop.Max, lazy: false) : loop);

    private static Node Rebuilt(Node node, Node[] children)
    {
        IReadOnlyList<Node> before = node.Children;
        for (int i = 0; i < children.Length; i++)
        {
            if (children[i] != before[i])
            {
                return node.With(children);
            }
        }

        return node;
    }
}

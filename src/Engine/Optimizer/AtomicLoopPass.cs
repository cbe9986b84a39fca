using RubyRegex.Engine.Ir;
using RubyRegex.Text;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Makes a one-character loop atomic when nothing after it could use what it gives back: <c>\d+-</c> becomes <c>(?>\d+)-</c>.</summary>
/// <remarks>
/// Stopping early leaves a member of the loop's set next. That is useless when no continuation starts with one, or when a
/// <c>\b</c> follows and the set has only word characters. And when the continuation cannot fail, nothing is ever given back.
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

        switch (node)
        {
            case Loop { Body.SingleCharacter: { } set } loop when loop.Min != loop.Max:
                return (!follow.CanSkip && !follow.First.Overlaps(set)) || (follow.IsCertain && !loop.IsLazy) ? Possessive(loop) : node;
            case Atomic { Body: Loop { Body.SingleCharacter: not null } }:
                return node;
            case Sequence sequence:
                return VisitSequence(sequence, follow);
            case Alternation alternation:
                return Rebuilt(node, Array.ConvertAll(alternation.Branches, branch => Visit(branch, follow)));
            case Wrapper wrapper:
                Node body = Visit(wrapper.Body, FollowInside(wrapper, follow));
                return body == wrapper.Body ? node : wrapper.With(body);
            default:
                return node;
        }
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

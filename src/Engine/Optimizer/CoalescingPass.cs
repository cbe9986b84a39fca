using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Optimizer;

/// <summary>Joins neighbouring loops over one set: <c>.*.*=</c> becomes <c>.*=</c>, and <c>\d+\d?</c> becomes <c>\d+</c>.</summary>
/// <remarks>
/// Two loops that are both greedy, or both lazy, first reach each total length in the order that one would. The rest are repeats.
/// </remarks>
internal sealed class CoalescingPass : Rewriter
{
    public static CoalescingPass Instance { get; } = new();

    protected override Node? Shortcut(Node node) => node.Size > 4 && node.MinLength != node.MaxLength ? null : node;

    protected override Node Rewrite(Node node)
    {
        if (node is not Sequence { Items: var items })
        {
            return node;
        }

        List<Node>? joined = null;
        for (int i = 1; i < items.Length; i++)
        {
            if (Join(joined?[joined.Count - 1] ?? items[i - 1], items[i]) is { } loop)
            {
                joined ??= [.. items.AsSpan(0, i)];
                joined[joined.Count - 1] = loop;
            }
            else
            {
                joined?.Add(items[i]);
            }
        }

        return joined is null ? node : Sequence.Of([.. joined]);
    }

    private static Loop? Join(Node left, Node right) =>
        left is Loop { Body.SingleCharacter: { } set } first && right is Loop second && first.IsLazy == second.IsLazy &&
        set.Equals(second.Body.SingleCharacter) && Node.Add(first.Min, second.Min) != Node.Unbounded
            ? new Loop(first.Body, first.Min + second.Min, Node.Add(first.Max, second.Max), first.IsLazy)
            : null;
}

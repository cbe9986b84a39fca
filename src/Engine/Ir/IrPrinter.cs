using System.Globalization;
using System.Text;
using RubyRegex.Text;

namespace RubyRegex.Engine.Ir;

/// <summary>Writes IR as an indented tree, a node a line.</summary>
internal static class IrPrinter
{
    private const int MaxRangesShown = 8;

    public static string Print(IrPattern pattern, int indent = 0)
    {
        var text = new StringBuilder();
        Append(text, pattern.Root, indent);
        foreach (KeyValuePair<int, Node> subroutine in pattern.Subroutines.OrderBy(static entry => entry.Key))
        {
            text.Append(' ', 2 * indent).Append(Invariant($"subroutine {subroutine.Key}\n"));
            Append(text, subroutine.Value, indent + 1);
        }

        return text.ToString();
    }

    /// <summary>One node, without its children.</summary>
    public static string Describe(Node node) => node switch
    {
        Literal literal => $"literal {Quote(literal.Codes)}",
        FoldedLiteral literal => $"folded {Quote(literal.Folded)}",
        OneOf oneOf => $"one-of {Describe(oneOf.Set)}",
        Loop loop => Invariant($"loop {loop.Min}..{Bound(loop.Max)}{(loop.IsLazy ? " lazy" : "")}") +
            (loop.EmptyRule == EmptyRule.None ? "" : $" if-empty:{loop.EmptyRule}"),
        Capture capture => Invariant($"capture {capture.Group}"),
        Anchor anchor => $"anchor {anchor.Kind}",
        WordBoundary boundary => $"word-boundary {boundary.Kind}",
        LookAhead look => look.IsNegated ? "not-ahead" : "ahead",
        LookBehind look => Invariant($"{(look.IsNegated ? "not-behind" : "behind")} {look.MinDistance}..{Bound(look.MaxDistance)}"),
        BackReference reference => $"back-reference {string.Join(",", reference.Groups)}{(reference.IgnoreCase ? " ignoring case" : "")}",
        GroupTest test => $"is-set {string.Join(",", test.Groups)}",
        Call call => Invariant($"call {call.Group}"),
        Callout callout => Invariant($"callout {callout.Number}"),
        Signal signal => $"signal {signal.Kind}",
        Verb verb => $"verb {verb.Type}",
        VerbScope scope => $"verb-scope {scope.Caught}",
        LocalGroups local => $"local-groups {string.Join(",", local.Groups)}",
        Sequence => "sequence",
        Alternation => "alternation",
        Atomic => "atomic",
        Conditional => "if-then-else",
        Absent => "absent",
        RangeCut => "range-cut",
        RangeScope => "range-scope",
        RangeClear => "range-clear",
        Keep => "keep",
        Outlined => "outlined",
        _ => "empty",
    };

    public static string Describe(CodePointSet set)
    {
        bool negated = set.Contains(CodePoint.Invalid);
        set = negated ? set.Complement() : set;
        IEnumerable<string> ranges = Enumerable.Range(0, Math.Min(set.RangeCount, MaxRangesShown)).Select(set.RangeAt)
            .Select(static range => Character(range.First) + (range.First == range.Last ? "" : $"-{Character(range.Last)}"));
        return $"[{(negated ? "^" : "")}{string.Concat(ranges)}{(set.RangeCount > MaxRangesShown ? "…" : "")}]";
    }

    public static string Quote(IEnumerable<int> codes) => $"\"{string.Concat(codes.Select(Character))}\"";

    public static string Bound(int count) => count == Node.Unbounded ? "" : count.ToString(CultureInfo.InvariantCulture);

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    private static string Character(int code) => code switch
    {
        '\n' => @"\n",
        '\\' => @"\\",
        >= ' ' and <= '~' => ((char)code).ToString(),
        _ => Invariant($"\\x{{{code:X}}}"),
    };

    private static void Append(StringBuilder text, Node root, int indent)
    {
        var pending = new Stack<(Node Node, int Depth)>();
        pending.Push((root, indent));
        while (pending.Count > 0)
        {
            (Node node, int depth) = pending.Pop();
            text.Append(' ', 2 * depth).Append(Describe(node)).Append('\n');
            for (int i = node.Children.Count - 1; i >= 0; i--)
            {
                pending.Push((node.Children[i], depth + 1));
            }
        }
    }
}

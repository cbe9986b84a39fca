using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>What all threads' approximate searches for a pattern run on.</summary>
internal sealed class EditProgram
{
    /// <exception cref="NotSupportedException">No automaton can express the pattern.</exception>
    public EditProgram(IrPattern pattern)
    {
        if (pattern.FindsLongest || pattern.RejectsEmpty || pattern.FirstLineEnd is not null)
        {
            throw Refusal($"the option {(pattern.FindsLongest ? "FindLongest" : pattern.RejectsEmpty ? "FindNotEmpty" : "FirstLine")}");
        }

        pattern = pattern.HistoryGroups.Count == 0 ? InliningPass.Inline(pattern) : throw Refusal("capture history");
        Node root = new Regularizer().Run(pattern with { Subroutines = new Dictionary<int, Node>() }).Root;
        Nfa = NfaBuilder.BuildForEdits(root, pattern.Encoding.CaseFolding) ?? throw Refusal("a pattern or a repeat count this large");
        (GroupCount, MinLength, MaxLength, Filter) = (pattern.GroupCount, root.MinLength, root.MaxLength, EditFilter.Of(Nfa));
    }

    public Nfa Nfa { get; }

    public int GroupCount { get; }

    public int MinLength { get; }

    /// <summary>The most characters in a match without edits.</summary>
    public int MaxLength { get; }

    public EditFilter? Filter { get; }

    private static NotSupportedException Refusal(string construct) => new($"Approximate matching cannot handle {construct}.");

    /// <summary>Rewrites what an automaton can express into the nodes that one is built from, and refuses the rest by name.</summary>
    private sealed class Regularizer : Rewriter
    {
        private readonly Dictionary<Node, Node> _outlined = [];

        protected override Node? Shortcut(Node node) => node switch
        {
            Outlined outlined => _outlined.TryGetValue(node, out Node? known) ? known : _outlined[node] = Visit(outlined.Body),
            Atomic { Body: Alternation { Branches: [Literal { Codes: ['\r', '\n'] } pair, OneOf { Set: var singles }] } }
                when singles.Contains('\r') => Alternation.Of(
                    pair,
                    Sequence.Of(new Literal(['\r']), new LookAhead(new Literal(['\n']), negated: true)),
                    new OneOf(singles.Except(CodePointSet.Of('\r')))),
            BackReference => throw Refusal("a back-reference"),
            Conditional => throw Refusal("a conditional"),
            Call or LocalGroups => throw Refusal("a recursive or very large subexpression call"),
            Absent or RangeCut or RangeScope or RangeClear => throw Refusal("an absent operator"),
            Callout => throw Refusal("a callout"),
            VerbScope => throw Refusal("a backtracking verb"),
            LookAhead when !Neighbours.CanDecide(node) => throw Refusal("a look-ahead of more than one character or with a group"),
            LookBehind when !Neighbours.CanDecide(node) => throw Refusal("a look-behind of more than one character or with a group"),
            Anchor when node.Has(Traits.Segment) => throw Refusal("a text-segment boundary"),
            _ => null,
        };

        protected override Node Rewrite(Node node) => node switch
        {
            Loop { EmptyRule: > EmptyRule.Position } loop =>
                new Loop(loop.Body, loop.Min, loop.Max, loop.IsLazy, EmptyRule.Position, loop.ChecksRequired),
            Atomic { Body: var body } when !body.Has(Traits.Choice) || (body.MaxLength == 0 && !body.Has(Traits.Capture)) => body,
            Atomic { Body: not Loop { IsLazy: false, Body.SingleCharacter: not null } } =>
                throw Refusal(@"an atomic group, a possessive quantifier on more than one character, or \X"),
            _ => node,
        };
    }
}

using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Lowers PCRE's dialect.</summary>
/// <remarks>
/// A group that is called is lowered a second time, as a subroutine. A call leaves no captures behind, so that copy keeps only the
/// groups that something reads. It also knows which call it serves, which settles each <c>(?(R1)…)</c> in it.
/// </remarks>
internal sealed class PcreLowerer(SyntaxTree tree, RubyEncoding encoding) : Lowerer(tree, encoding)
{
    // A loop's body is copied only up to this size, so that nested loops cannot double it without end.
    private const int MaxCopiedSize = 1000;

    private readonly Dictionary<string, int> _marks = [];
    private readonly Queue<int> _unlowered = [];
    private readonly HashSet<int> _called = [];

    // The group whose subroutine is being lowered, and the groups that this has kept.
    private (int Group, HashSet<int> Kept)? _subroutine;

    private HashSet<int> GroupsRead => field ??= [.. TreeFacts.GroupsRead(Tree)];

    private CaseFolding Folding => PcreSets.FoldingOf(Encoding, Tree.Options);

    protected override IrPattern LowerPattern()
    {
        IrPattern pattern = base.LowerPattern();
        var subroutines = new Dictionary<int, Node>();
        while (_unlowered.Count > 0)
        {
            int group = _unlowered.Dequeue();
            subroutines[group] = LowerSubroutine(group);
        }

        bool stepsOverCrLf = Tree.Syntax.Newline.HasPair() && !TreeFacts.NamesCrOrLf(Tree.Root);
        return pattern with
        {
            Root = Frame(VerbScope.Around(pattern.Root, CaughtVerbs.Accept), stepsOverCrLf),
            Subroutines = subroutines,
            RetriesAfterEmptyMatch = true,
            EmptyMatchStartsAtKeep = true,
            IgnoresEmptyPartial = !pattern.Has(Traits.Verb) && pattern.Root.MinLength > 0 && !TreeFacts.Subtree(Tree.Root).Any(LooksBack),
            SetsGroupsAtClose = true,
            Marks = [.. _marks.OrderBy(static mark => mark.Value).Select(static mark => mark.Key)],
            FirstLineEnd = Has(RegexpOptions.FirstLine) ? Tree.Syntax.Newline : null,
        };
    }

    protected override Node Visit(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(Visit, node) : node switch
    {
        AlternationNode alternation =>
            Alternation.Of(Array.ConvertAll(alternation.Branches, branch => Scope(branch, CaughtVerbs.Then))),
        CaptureGroupNode group when _subroutine is not null => LowerGroupInCall(group),
        LookaheadNode look => new LookAhead(Scope(look.Body, CaughtBy(look.IsNegated)), look.IsNegated),
        LookbehindNode look => LowerLookBehind(look, look.IsNegated, CaughtBy(look.IsNegated)),
        ConditionalNode conditional => LowerConditional(conditional),
        BackreferenceNode reference => LowerBackReference(Tree.GroupsOf(reference), reference.IgnoreCase),
        SubexpressionCallNode call => LowerCall(Tree.GroupsOf(call)[0]),
        _ => base.Visit(node),
    };

    protected override Anchor LowerAnchor(AnchorNode anchor) =>
        anchor.IgnoresLineOptions ? new(base.LowerAnchor(anchor).Kind) { IgnoresLineOptions = true }
        : anchor.Type == AnchorType.EndOfStringOrBeforeNewline && Has(RegexpOptions.DollarEndOnly) ? new(AnchorKind.TextEnd)
        : base.LowerAnchor(anchor);

    protected override CodePointSet WordCharacters(bool asciiOnly) =>
        asciiOnly ? AsciiClasses.Of(PosixClass.Word) : PcreSets.Extended(PosixClass.Word, Encoding, Tree.Syntax);

    /// <remarks>One character equals only one: <c>(?i)ß</c> does not match <c>ss</c>.</remarks>
    protected override Node LowerLiteral(LiteralNode literal) => literal.IgnoreCase
        ? Sequence.Of(Array.ConvertAll(literal.Codes, code => CaselessText.AnyCase(code, Folding)))
        : new Literal(literal.Codes);

    protected override Node LowerClass(SyntaxNode node) => new OneOf(PcreSets.MembersOf(node, Encoding, Tree.Options));

    /// <remarks>Only a loop without a bound ends on an empty iteration, and that can be the last of the required ones.</remarks>
    protected override Node LowerQuantifier(QuantifierNode quantifier)
    {
        (int min, int max, bool lazy) = (quantifier.Min, quantifier.Max, quantifier.Mode == QuantifierMode.Lazy);
        if (max == SyntaxNode.Unbounded && quantifier.Body is LookaheadNode or LookbehindNode)
        {
            quantifier = new(quantifier.Span, quantifier.Body, min, max = min + 1, quantifier.Mode);
        }

        Node body = Visit(quantifier.Body);
        if (max != SyntaxNode.Unbounded || body.MinLength > 0)
        {
            return Repeat(quantifier, body, EmptyRule.None, checksRequired: false);
        }

        // Without groups or verbs, one more empty iteration than PCRE makes cannot be seen.
        if (min <= 1 || !body.Has(Traits.Capture | Traits.ShowsFailures) || body.Size > MaxCopiedSize)
        {
            return Repeat(quantifier, body, EmptyRule.Position, checksRequired: min == 1);
        }

        Node loop = Sequence.Of(
            new Loop(body, min - 1, min - 1, lazy), new Loop(body, 1, Node.Unbounded, lazy, EmptyRule.Position, checksRequired: true));
        return quantifier.Mode == QuantifierMode.Possessive ? new Atomic(loop) : loop;
    }

    protected override Node LowerOther(SyntaxNode node) => node switch
    {
        CalloutNode callout => new Callout(callout.Number, onProgress: true, onRetraction: false),
        VerbNode { Type: VerbType.Fail } => OneOf.Nothing,
        VerbNode { Type: VerbType.Accept, Name: { } name } =>
            Sequence.Of(new Verb(VerbType.Mark, MarkOf(name)), new Verb(VerbType.Accept, 0)),
        VerbNode verb => new Verb(verb.Type, verb.Name is null ? 0 : MarkOf(verb.Name)),
        _ => base.LowerOther(node),
    };

    private static bool LooksBack(SyntaxNode node) =>
        node is LookbehindNode or WordBoundaryNode or AnchorNode { Type: AnchorType.BeginningOfString, IgnoresLineOptions: true };

    private static bool MayCallAtOnce(Node node) => !StackGuard.HasRoom ? StackGuard.Continue(MayCallAtOnce, node) : node switch
    {
        Call => true,
        _ when !node.Has(Traits.Call) => false,
        Sequence { Items: var items } when Array.FindIndex(items, static item => item.MinLength > 0) is >= 0 and int consuming =>
            items.Take(consuming + 1).Any(MayCallAtOnce),
        _ => node.Children.Any(MayCallAtOnce),
    };

    private static CaughtVerbs CaughtBy(bool negatedLook) => negatedLook ? CaughtVerbs.All : CaughtVerbs.Accept | CaughtVerbs.Then;

    /// <summary>A name that groups share stands for the first of them that is set, whether or not its text matches.</summary>
    private static Node LowerBackReference(int[] groups, bool ignoreCase)
    {
        Node reference = new BackReference([groups[^1]], ignoreCase);
        for (int i = groups.Length - 2; i >= 0; i--)
        {
            BuildMeter.Check();
            reference = new Conditional(new GroupTest([groups[i]]), new BackReference([groups[i]], ignoreCase), reference);
        }

        return reference;
    }

    private bool Has(RegexpOptions options) => (Tree.Options & options) != 0;

    private int MarkOf(string name) => _marks.TryGetValue(name, out int mark) ? mark : _marks[name] = _marks.Count + 1;

    private Node Scope(SyntaxNode body, CaughtVerbs caught)
    {
        BuildMeter.Check();
        return VerbScope.Around(Visit(body), caught);
    }

    /// <summary>Adds what the options ask of an attempt's start and end. A call of the whole pattern does not repeat it.</summary>
    private Node Frame(Node root, bool stepsOverCrLf)
    {
        var origin = new Anchor(AnchorKind.SearchStart);
        Node? first = Has(RegexpOptions.Anchored) ? origin
            : stepsOverCrLf && Lead.Of(root) is var lead && (lead.CanSkip || lead.First.Contains('\n'))
                ? new Atomic(Alternation.Of(LineLowerer.OutsidePair, origin))
            : null;
        Node? last = Tree.RejectsEmptyAtStart ? new LookAhead(origin, negated: true) : null;
        return Sequence.Of([.. new[] { first, root, last }.OfType<Node>()]);
    }

    private Node LowerSubroutine(int group)
    {
        HashSet<int> kept = [];
        _subroutine = (group, kept);
        Node body = Scope(Tree.BodyOf(group), CaughtVerbs.All);
        body = MayCallAtOnce(body) ? Sequence.Of(new Signal(SignalKind.CheckDepth), body) : body;
        return kept.Count == 0 ? body : new LocalGroups(body, [.. kept]);
    }

    private Node LowerGroupInCall(CaptureGroupNode group)
    {
        int number = Tree.NumberOf(group);
        if (Tree.Callouts.Length == 0 && !GroupsRead.Contains(number))
        {
            return Visit(group.Body);
        }

        _subroutine!.Value.Kept.Add(number);
        return new Capture(number, Visit(group.Body));
    }

    private Call LowerCall(int group)
    {
        if (_called.Add(group))
        {
            _unlowered.Enqueue(group);
        }

        return new(group);
    }

    private Node LowerLookBehind(LookbehindNode look, bool negated, CaughtVerbs caught)
    {
        LookbehindBranch[] branches = Tree.BranchesOf(look);
        Node[] bodies = Array.ConvertAll(branches, branch => Scope(branch.Body, CaughtBy(negatedLook: false)));
        if (branches[0].MinLength is var distance && branches.All(each => each.MinLength == distance && each.MaxLength == distance) &&
            Alternation.Of(bodies) is var body && !body.Has(Traits.Verb))
        {
            return new LookBehind(body, negated, distance, distance);
        }

        // Where one branch varies, PCRE tries each from as near as the shortest could begin. Only a verb or a callout can tell.
        int nearest = branches.Any(static each => each.MinLength != each.MaxLength) ? branches.Min(static each => each.MinLength) : -1;
        LookBehind Behind(Node each, LookbehindBranch branch)
        {
            int minDistance = nearest >= 0 && each.Has(Traits.ShowsFailures) ? nearest : branch.MinLength;
            return new(each, negated: false, minDistance, branch.MaxLength, isGreedy: true);
        }

        // One assertion around them all, since the first branch that matches is final, and a verb in one can end the rest.
        Node any = Alternation.Of([.. bodies.Zip(branches, Behind)]);
        return new LookAhead(VerbScope.Around(any, caught), negated);
    }

    private Node LowerConditional(ConditionalNode conditional)
    {
        // A negative condition that fails keeps its captures, so it is the positive one with the branches swapped.
        (Node? test, bool holds) = conditional.Condition switch
        {
            LookaheadNode look => (new LookAhead(Scope(look.Body, CaughtVerbs.All), negated: false), !look.IsNegated),
            LookbehindNode look => (LowerLookBehind(look, negated: false, CaughtVerbs.All), !look.IsNegated),
            ConstantTestNode constant => (null, constant.Holds),
            RecursionTestNode recursion when !TreeFacts.TestsGroup(recursion, Tree) =>
                (null, _subroutine is var (group, _) && Tree.GroupsOf(recursion) is var groups && (groups is [] || groups.Contains(group))),
            var reference => ((Node?)new GroupTest(Tree.GroupsOf((ReferenceNode)reference)), true),
        };
        (SyntaxNode yes, SyntaxNode no) = holds ? (conditional.Yes, conditional.No) : (conditional.No, conditional.Yes);
        return test is null ? Visit(yes) : new Conditional(test, Visit(yes), Visit(no));
    }
}

using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Engine.Lowering;

/// <summary>Turns a syntax tree into the IR. This is what all dialects share; a subclass says what differs.</summary>
internal abstract class Lowerer(SyntaxTree tree, RubyEncoding encoding)
{
    private static readonly OneOf AnyButNewline = BuildMeter.Unmetered(static () => new OneOf(CodePointSet.Of('\n').Complement()));

    private Dictionary<int, Node>? _subroutines;

    protected static OneOf AnyCharacter { get; } = BuildMeter.Unmetered(static () => new OneOf(CodePointSet.All));

    protected readonly SyntaxTree Tree = tree;

    protected readonly RubyEncoding Encoding = encoding;

    /// <summary>The innermost look-behind around the node being lowered.</summary>
    protected LookbehindNode? EnclosingLookBehind { get; private set; }

    protected bool InLookBehind => EnclosingLookBehind is not null;

    private LineLowerer Lines => field ??= new(Tree.Syntax.Newline, Encoding, splitsPair: Tree.Syntax.IsPcre);

    public static IrPattern Lower(SyntaxTree tree) => Lower(tree, tree.Encoding);

    /// <summary>Lowers for the tree's encoding, or for any that a neutral tree serves.</summary>
    public static IrPattern Lower(SyntaxTree tree, RubyEncoding encoding)
    {
        // An AOT compiler sees through tests of this form only.
        if (tree.Syntax.Family is DialectFamily.Pcre)
        {
            return new PcreLowerer(tree, encoding).LowerPattern();
        }

        if (tree.Syntax.Family is DialectFamily.Oniguruma)
        {
            return new OnigurumaLowerer(tree, encoding).LowerPattern();
        }

        return new RubyLowerer(tree, encoding).LowerPattern();
    }

    /// <summary>The loop that a quantifier stands for, made atomic if it is possessive.</summary>
    protected static Node Repeat(
        QuantifierNode quantifier, Node body, EmptyRule emptyRule, bool checksRequired, uint watchedGroups = uint.MaxValue)
    {
        Node loop = quantifier switch
        {
            { Max: 0 } => Empty.Instance,
            { Min: 1, Max: 1 } => body,
            _ => new Loop(body, quantifier.Min, quantifier.Max, quantifier.Mode == QuantifierMode.Lazy, emptyRule, checksRequired)
            {
                WatchedGroups = watchedGroups,
            },
        };
        return quantifier.Mode == QuantifierMode.Possessive ? new Atomic(loop) : loop;
    }

    protected static Loop Any(Node body) => new(body, 0, Node.Unbounded, lazy: false);

    /// <summary>All up to the next boundary of graphemes or words.</summary>
    protected static Atomic Segment(bool isWord) =>
        new(Sequence.Of(AnyCharacter, Any(Sequence.Of(SegmentBoundary(isWord, negated: true), AnyCharacter))));

    protected virtual Node Visit(SyntaxNode node) => !StackGuard.HasRoom ? StackGuard.Continue(Visit, node) : node switch
    {
        LiteralNode literal => LowerLiteral(literal),
        SequenceNode sequence => Sequence.Of(VisitAll(sequence.Items)),
        QuantifierNode quantifier => LowerQuantifier(quantifier),
        CharacterClassNode or CharacterTypeNode or PropertyNode => LowerClass(node),
        AlternationNode alternation => Alternation.Of(VisitAll(alternation.Branches)),
        CaptureGroupNode group => LowerGroup(group),
        PassiveGroupNode or OptionsGroupNode => Visit(((EnclosingNode)node).Body),
        AnyCharacterNode { MatchesNewline: false } when Tree.Syntax.Newline != NewlineConvention.Lf => Lines.AnyButNewline,
        AnchorNode anchor when Tree.Syntax.Newline != NewlineConvention.Lf => Lines.Lower(LowerAnchor(anchor)),
        AnyCharacterNode any => any.MatchesNewline ? AnyCharacter : AnyButNewline,
        EmptyNode => Empty.Instance,
        AnchorNode anchor => LowerAnchor(anchor),
        WordBoundaryNode boundary => new WordBoundary(KindOf(boundary.Type), WordCharacters(boundary.IsAsciiOnly)),
        AtomicGroupNode atomic => new Atomic(Visit(atomic.Body)),
        LookaheadNode lookahead => new LookAhead(Visit(lookahead.Body), lookahead.IsNegated),
        LookbehindNode lookbehind => LowerLookBehind(lookbehind),
        KeepNode => new Keep(),
        LinebreakNode => Tree.Syntax.Has(SyntaxBehaviors.LinebreakIsCrOrLf) ? TextUnits.CrOrLf : TextUnits.LineBreak(Encoding),
        BackreferenceNode reference => new BackReference(Tree.GroupsOf(reference), reference.IgnoreCase, reference.Target.Level),
        GroupTestNode test => new GroupTest(Tree.GroupsOf(test), test.Target.Level),
        ConditionalNode conditional => new Conditional(Visit(conditional.Condition), Visit(conditional.Yes), Visit(conditional.No)),
        SubexpressionCallNode call => CallTo(Tree.GroupsOf(call)[0]),
        _ => LowerOther(node),
    };

    protected abstract Node LowerLiteral(LiteralNode literal);

    /// <summary>Lowers a class, or a type or property outside one.</summary>
    protected abstract Node LowerClass(SyntaxNode node);

    protected abstract Node LowerQuantifier(QuantifierNode quantifier);

    /// <summary>Lowers what only some dialects have. A derived dialect can borrow any of these from another.</summary>
    protected virtual Node LowerOther(SyntaxNode node) => node switch
    {
        TextSegmentNode segment => segment.IsWord ? Segment(isWord: true) : TextUnits.GraphemeCluster(Encoding),
        TextSegmentBoundaryNode boundary => SegmentBoundary(boundary.IsWord, boundary.IsNegated),
        AbsentExpressionNode absent => new RangeScope(Sequence.Of(Cut(absent.Absent), Visit(absent.Expression))),
        AbsentStopperNode stopper => Cut(stopper.Body),
        AbsentClearNode => new RangeClear(),
        CalloutNode callout => new Callout(callout.Number, callout.OnProgress, callout.OnRetraction),
        _ => throw new ArgumentException($"No dialect has a {node.GetType().Name} here.", nameof(node)),
    };

    protected RangeCut Cut(SyntaxNode absent)
    {
        // What the absent pattern captures is forgotten, and two negations forget it.
        Node body = Visit(absent);
        return new(body.Has(Traits.Capture | Traits.Keep) ? new LookAhead(new LookAhead(body, negated: true), negated: true) : body);
    }

    protected virtual Node LowerBehind(LookbehindBranch branch, bool negated) =>
        new LookBehind(Visit(branch.Body), negated, branch.MinLength, branch.MaxLength);

    protected virtual CodePointSet WordCharacters(bool asciiOnly) => asciiOnly ? AsciiClasses.Of(PosixClass.Word) : Encoding.BoundaryWord;

    protected virtual Anchor LowerAnchor(AnchorNode anchor) => new(KindOf(anchor.Type));

    protected virtual IrPattern LowerPattern()
    {
        var pattern = new IrPattern(AsSubroutineIfCalled(0, Visit(Tree.Root)), Tree.GroupCount, Encoding)
        {
            HistoryGroups = Tree.HistoryGroups,
            FoldsOnlyAscii = Tree.Syntax.Rules.CanFoldOnlyAscii && (Tree.Options & RegexpOptions.IgnoreCaseIsAscii) != 0,
            FindsLongest = (Tree.Options & RegexpOptions.FindLongest) != 0,
            RejectsEmpty = (Tree.Options & RegexpOptions.FindNotEmpty) != 0,
        };
        return _subroutines is null ? pattern : pattern with { Subroutines = _subroutines };
    }

    private static Anchor SegmentBoundary(bool isWord, bool negated) => new((isWord, negated) switch
    {
        (false, false) => AnchorKind.GraphemeBoundary,
        (false, true) => AnchorKind.NotGraphemeBoundary,
        (true, false) => AnchorKind.WordSegmentBoundary,
        (true, true) => AnchorKind.NotWordSegmentBoundary,
    });

    private static AnchorKind KindOf(AnchorType type) => type switch
    {
        AnchorType.BeginningOfLine => AnchorKind.LineStart,
        AnchorType.EndOfLine => AnchorKind.LineEnd,
        AnchorType.BeginningOfString => AnchorKind.TextStart,
        AnchorType.EndOfString => AnchorKind.TextEnd,
        AnchorType.EndOfStringOrBeforeNewline => AnchorKind.TextEndOrFinalNewline,
        _ => AnchorKind.SearchStart,
    };

    private static BoundaryKind KindOf(WordBoundaryType type) => type switch
    {
        WordBoundaryType.Boundary => BoundaryKind.Either,
        WordBoundaryType.NonBoundary => BoundaryKind.Neither,
        WordBoundaryType.WordStart => BoundaryKind.Start,
        _ => BoundaryKind.End,
    };

    private Node[] VisitAll(SyntaxNode[] nodes)
    {
        var lowered = new Node[nodes.Length];
        for (int i = 0; i < nodes.Length; i++)
        {
            BuildMeter.Check();
            lowered[i] = Visit(nodes[i]);
        }

        return lowered;
    }

    private Node LowerGroup(CaptureGroupNode group) =>
        Tree.NumberOf(group) is > 0 and int number
            ? AsSubroutineIfCalled(number, new Capture(number, Visit(group.Body)))
            : Visit(group.Body);

    private Node AsSubroutineIfCalled(int group, Node node)
    {
        if (Tree.CalledGroups.Length == 0 || Array.BinarySearch(Tree.CalledGroups, group) < 0)
        {
            return node;
        }

        (_subroutines ??= [])[group] = node;
        return CallTo(group);
    }

    private Call CallTo(int group) =>
        new(group, _subroutines is not null && _subroutines.TryGetValue(group, out Node? lowered) ? lowered.MinLength : 0);

    private Node LowerLookBehind(LookbehindNode lookbehind)
    {
        LookbehindNode? outer = EnclosingLookBehind;
        EnclosingLookBehind = lookbehind;
        LookbehindBranch[] branches = Tree.BranchesOf(lookbehind);
        var tests = new Node[branches.Length];
        for (int i = 0; i < tests.Length; i++)
        {
            tests[i] = LowerBehind(branches[i], lookbehind.IsNegated);
        }

        EnclosingLookBehind = outer;
        return lookbehind.IsNegated ? Sequence.Of(tests) : Alternation.Of(tests);
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Works out how many characters a subpattern consumes, as the dialect reckons it for a look-behind.</summary>
internal sealed class LengthFinder(ParseContext context, SyntaxTree tree, CallGraph? calls)
{
    private static readonly Length Any = new(0, SyntaxNode.Unbounded);

    private readonly bool _isForFixedLookbehind = tree.Syntax.Rules.HasFixedLookbehind;
    private Length?[]? _groupLengths;

    // References to a name that many groups share have one array between them.
    private Dictionary<int[], Length>? _referenceLengths;

    public Length Of(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(Of, node),
        LiteralNode literal => Length.Exactly(literal.IgnoreCase && _isForFixedLookbehind ? FoldedLength(literal) : literal.Codes.Length),
        AnyCharacterNode or CharacterTypeNode => Length.Exactly(1),
        CharacterClassNode { IgnoreCase: true, IsNegated: false } => new(1, LongestFold(node)),
        PropertyNode { IgnoreCase: true, IsNegated: false } when _isForFixedLookbehind => new(1, LongestFold(node)),
        CharacterClassNode or PropertyNode => Length.Exactly(1),
        LinebreakNode => new(1, 2),
        TextSegmentNode => new(1, SyntaxNode.Unbounded),
        SequenceNode sequence => Sum(sequence.Items),
        AlternationNode alternation => Either(alternation.Branches),
        QuantifierNode quantifier => Repeat(quantifier),
        ConditionalNode conditional => Of(conditional.Condition).Plus(Of(conditional.Yes)).Or(Of(conditional.No)),
        CaptureGroupNode capture when tree.NumberOf(capture) is > 0 and var group => OfGroup(group),
        SubexpressionCallNode call => calls!.IsRecursive(call) ? Any : OfGroup(tree.GroupsOf(call)[0]),
        BackreferenceNode reference =>
            _isForFixedLookbehind || reference.Target.Level is not null ? Any : OfGroups(tree.GroupsOf(reference)),
        LookaheadNode or LookbehindNode or AbsentStopperNode => default,

        // Ruby counts an absent operator, which only a call can bring here, as nothing.
        AbsenceNode => _isForFixedLookbehind ? default : Any,
        AbsentExpressionNode absent => Of(absent.Expression),
        EnclosingNode enclosing => Of(enclosing.Body),
        _ => default,
    };

    private Length Sum(SyntaxNode[] items)
    {
        Length sum = default;
        foreach (SyntaxNode item in items)
        {
            sum = sum.Plus(Of(item));
        }

        return sum;
    }

    private Length Either(SyntaxNode[] branches)
    {
        Length either = Of(branches[0]);
        foreach (SyntaxNode branch in branches.AsSpan(1))
        {
            either = either.Or(Of(branch));
        }

        return either;
    }

    private Length Repeat(QuantifierNode quantifier)
    {
        Length body = Of(quantifier.Body);

        // To Ruby, even (?:)* and (?:a*){0} vary in length.
        return _isForFixedLookbehind && (quantifier.Min != quantifier.Max || !body.IsFixed)
            ? Any
            : body.Times(quantifier.Min, quantifier.Max);
    }

    private Length OfGroup(int group)
    {
        Length?[] lengths = _groupLengths ??= new Length?[tree.GroupCount];
        if (lengths[group] is null)
        {
            // What a back-reference inside its own group sees.
            lengths[group] = Any;
            lengths[group] = Of(tree.BodyOf(group));
        }

        return lengths[group]!.Value;
    }

    private Length OfGroups(int[] groups)
    {
        if (groups.Length == 0)
        {
            return Any;
        }

        if (!(_referenceLengths ??= []).TryGetValue(groups, out Length either))
        {
            either = OfGroup(groups[0]);
            foreach (int group in groups)
            {
                either = either.Or(OfGroup(group));
            }

            _referenceLengths[groups] = either;
        }

        return either;
    }

    /// <remarks>Ruby steps back over the folded text, so <c>(?i)(?&lt;=ß)</c> sees <c>ss</c> but not <c>ß</c>.</remarks>
    private int FoldedLength(LiteralNode literal)
    {
        Span<int> folded = stackalloc int[CaseFolding.MaxFoldLength];
        int length = 0;
        foreach (int code in literal.Codes)
        {
            length += code < CodePoint.AsciiLimit ? 1 : tree.Encoding.CaseFolding.Fold(code, folded);
        }

        return length;
    }

    /// <summary>The most characters that a set matches when case is ignored: 2 for <c>[aß]</c>.</summary>
    private int LongestFold(SyntaxNode set)
    {
        if (tree.Syntax.Rules.CanFoldOnlyAscii && (tree.Options & RegexpOptions.IgnoreCaseIsAscii) != 0)
        {
            return 1;
        }

        context.DependsOnEncoding = true;
        CodePointSet members = ClassMembers.Of(set, tree.Encoding);
        int longest = 1;
        foreach (MultiCharacterFold fold in members.IsAscii ? [] : tree.Encoding.CaseFolding.MultiCharacterFolds)
        {
            longest = fold.Folded.Length > longest && fold.Sources.Overlaps(members) ? fold.Folded.Length : longest;
        }

        return longest;
    }
}

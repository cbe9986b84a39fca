using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using System.Text;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Lowering;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>The second opinion: lists every way that each node of a Ruby pattern can match, the preferred first.</summary>
/// <remarks>
/// Nothing is undone, remembered or skipped. With the engine it shares the parser, the members of classes, and the judgement of
/// which loops Ruby writes out. It knows only simple case pairs.
/// </remarks>
internal sealed class NaiveMatcher(SyntaxTree tree, int[] text, int origin)
{
    private readonly RubyEmptyLoops _emptyLoops = new(tree, RubyEncoding.Utf8, new RubyClasses(RubyEncoding.Utf8));
    private int _stepsLeft = 20_000;

    /// <summary>False for a pattern with <c>\X</c>, a level, or a reference that could read a group while it is open.</summary>
    public static bool Covers(SyntaxTree tree) => Covers(tree, tree.Root, []);

    /// <summary>The start and end of each group of the match that begins at a character; empty if there is none.</summary>
    /// <exception cref="InsufficientExecutionStackException">The pattern has too many ways to try, or too long a one.</exception>
    public int[] MatchAt(int start) =>
        Ways(tree.Root, new Way(start, start, text.Length, [])).FirstOrDefault() is { } way
            ? [Math.Min(way.Kept, way.At), way.At, .. Enumerable.Range(1, tree.Groups.Length).SelectMany(way.Bounds)]
            : [];

    private static bool Covers(SyntaxTree tree, SyntaxNode node, int[] open) => node switch
    {
        TextSegmentNode => false,
        BackreferenceNode or GroupTestNode when node is ReferenceNode reference =>
            reference.Target.Level is null && tree.CalledGroups.Length == 0 && !tree.GroupsOf(reference).Intersect(open).Any(),
        CaptureGroupNode group => Covers(tree, group.Body, [.. open, tree.NumberOf(group)]),
        _ => node.Children.All(child => Covers(tree, child, open)),
    };

    private static IEnumerable<Way> If(bool holds, Way way) => holds ? [way] : [];

    private static int[] Cases(int code, bool ignoreCase) => code < 0 ? [CodePoint.Invalid]
        : ignoreCase ? [Rune.ToLowerInvariant(new(code)).Value, Rune.ToUpperInvariant(new(code)).Value]
        : [code];

    private static bool IsMember(SyntaxNode node, int code) => node is CharacterClassNode set
        ? Cases(code, set.IgnoreCase).Any(ClassMembers.Union(set.Members, RubyEncoding.Utf8).Contains) != set.IsNegated
        : Cases(code, ignoreCase: false).Any(ClassMembers.Of(node, RubyEncoding.Utf8).Contains);

    private IEnumerable<Way> Ways(SyntaxNode node, Way way)
    {
        if (--_stepsLeft < 0 || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw new InsufficientExecutionStackException();
        }

        return node switch
        {
            EmptyNode => [way],
            LiteralNode literal => Text(literal.Codes, literal.IgnoreCase, way),
            AnyCharacterNode any => One(code => any.MatchesNewline || code != '\n', way),
            CharacterClassNode or CharacterTypeNode or PropertyNode => One(code => IsMember(node, code), way),
            LinebreakNode => Text(['\r', '\n'], false, way)
                .Concat(One(code => code is (>= '\n' and <= '\r') or 0x85 or 0x2028 or 0x2029, way)).Take(1),
            SequenceNode sequence => sequence.Items.Aggregate(If(true, way), (ways, item) => ways.SelectMany(next => Ways(item, next))),
            AlternationNode alternation => alternation.Branches.SelectMany(branch => Ways(branch, way)),
            QuantifierNode { Mode: QuantifierMode.Possessive } loop => Repeat(loop, 0, way).Take(1),
            QuantifierNode loop => Repeat(loop, 0, way),
            PassiveGroupNode or OptionsGroupNode => Ways(((EnclosingNode)node).Body, way),
            CaptureGroupNode group => Capture(tree.NumberOf(group), group.Body, way),
            SubexpressionCallNode call => Capture(tree.GroupsOf(call)[0], tree.BodyOf(tree.GroupsOf(call)[0]), way),
            AtomicGroupNode atomic => Ways(atomic.Body, way).Take(1),
            LookaheadNode { IsNegated: true } look => If(!Ways(look.Body, way).Any(), way),
            LookaheadNode look => Ways(look.Body, way).Take(1).Select(next => next with { At = way.At }),
            LookbehindNode { IsNegated: true } look => If(!Behind(look, way).Any(), way),
            LookbehindNode look => Behind(look, way),
            AnchorNode anchor => If(Holds(anchor.Type, way), way),
            WordBoundaryNode boundary => If(
                (IsWord(way.At - 1, boundary, way) != IsWord(way.At, boundary, way)) == (boundary.Type == WordBoundaryType.Boundary), way),
            KeepNode => [way with { Kept = way.At }],
            BackreferenceNode reference => tree.GroupsOf(reference).Reverse().Select(way.Group).Where(group => group.End >= 0)
                .SelectMany(group => Text(text[group.Start..group.End], reference.IgnoreCase, way)).Take(1),
            ConditionalNode choice => Ways(
                tree.GroupsOf((GroupTestNode)choice.Condition).Any(group => way.Group(group).End >= 0) ? choice.Yes : choice.No, way),
            AbsenceNode absence => Absent(absence.Body, way),
            _ => throw new ArgumentException($"The naive matcher does not know {node.GetType().Name}.", nameof(node)),
        };
    }

    private IEnumerable<Way> One(Func<int, bool> test, Way way) => If(way.At < way.End && test(text[way.At]), way with { At = way.At + 1 });

    private IEnumerable<Way> Text(int[] codes, bool ignoreCase, Way way) => If(
        way.At + codes.Length <= way.End
            && codes.Zip(text.Skip(way.At)).All(pair => pair.First == pair.Second || Cases(pair.First, ignoreCase).Contains(pair.Second)),
        way with { At = way.At + codes.Length });

    private bool IsWord(int index, WordBoundaryNode boundary, Way way) => index >= 0 && index < way.End && text[index] >= 0
        && (boundary.IsAsciiOnly ? AsciiClasses.Of(PosixClass.Word) : RubyEncoding.Utf8.BoundaryWord).Contains(text[index]);

    private bool Holds(AnchorType type, Way way) => type switch
    {
        AnchorType.BeginningOfLine => way.At == 0 || (text[way.At - 1] == '\n' && way.At < way.End),
        AnchorType.EndOfLine => way.At == way.End || text[way.At] == '\n',
        AnchorType.BeginningOfString => way.At == 0,
        AnchorType.EndOfString => way.At == way.End,
        AnchorType.EndOfStringOrBeforeNewline => way.At == way.End || (way.At == way.End - 1 && text[way.At] == '\n'),
        _ => way.At == origin,
    };

    private IEnumerable<Way> Capture(int group, SyntaxNode body, Way way) => group == 0
        ? Ways(body, way)
        : Ways(body, way with { Writes = way.Writes.Add(new(group, way.At, -1)) })
            .Select(next => next with { Writes = next.Writes.Add(new(group, way.At, next.At)) });

    private IEnumerable<Way> Behind(LookbehindNode look, Way way) => tree.BranchesOf(look)
        .Where(branch => branch.MinLength <= way.At)
        .SelectMany(branch => Ways(branch.Body, way with { At = way.At - branch.MinLength }).Take(1));

    // Each match of the body, found in what is left of the text, cuts that text off before the match's last character.
    private IEnumerable<Way> Absent(SyntaxNode body, Way way)
    {
        (int cursor, int bound) = (way.At, way.End);
        while (cursor < bound)
        {
            bound = Ways(body, way with { At = cursor, End = bound }).FirstOrDefault()?.At - 1 ?? bound;
            cursor += cursor < bound ? 1 : 0;
        }

        return bound < way.At ? [] : Enumerable.Range(way.At, cursor - way.At + 1).Reverse().Select(end => way with { At = end });
    }

    private IEnumerable<Way> Repeat(QuantifierNode loop, int count, Way way)
    {
        IEnumerable<Way> stop = If(count >= loop.Min, way);
        IEnumerable<Way> goOn = If(count < loop.Max, way).SelectMany(_ => Ways(loop.Body, way))
            .SelectMany(next => next.At == way.At ? AfterEmptyIteration(loop, count, way, next) : Repeat(loop, count + 1, next));
        return loop.Mode == QuantifierMode.Lazy ? stop.Concat(goOn) : goOn.Concat(stop);
    }

    private IEnumerable<Way> AfterEmptyIteration(QuantifierNode loop, int count, Way before, Way after)
    {
        (EmptyRule rule, bool checksRequired) = _emptyLoops.RuleOf(loop);
        if (rule == EmptyRule.None || (count < loop.Min && !checksRequired))
        {
            return Repeat(loop, count + 1, after);
        }

        // What the groups that this iteration changed held when it opened them.
        Write[] replaced =
        [
            .. Enumerable.Range(before.Writes.Count, after.Writes.Count - before.Writes.Count)
                .Where(index => rule == EmptyRule.RubyCaptures && after.Writes[index].End < 0)
                .Select(index => (after with { Writes = after.Writes.GetRange(0, index) }).Group(after.Writes[index].Group))
                .Where(old => old.End < 0 || old != after.Group(old.Group)),
        ];
        return replaced.Any(old => old.End < 0 || (old.Start != old.End && old == before.Group(old.Group)))
            ? Repeat(loop, count + 1, after)
            : If(replaced.All(old => old.Start != old.End || old.End == after.At), after);
    }

    /// <summary>A group was opened, if the end is negative, or closed.</summary>
    private sealed record Write(int Group, int Start, int End);

    /// <summary>One way to have matched so far.</summary>
    /// <param name="At">The next character.</param>
    /// <param name="Kept">Where the match will be said to start.</param>
    /// <param name="End">Where the text seems to end, which the absent operator changes.</param>
    /// <param name="Writes">All that was done to groups, in order.</param>
    private sealed record Way(int At, int Kept, int End, ImmutableList<Write> Writes)
    {
        public Write Group(int group) => Writes.FindLast(write => write.Group == group) ?? new(group, -1, -1);

        public int[] Bounds(int group) => [Group(group).Start, Group(group).End];
    }
}

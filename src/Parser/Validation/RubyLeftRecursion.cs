using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds the left recursion that Ruby sees, which is more than there is.</summary>
/// <remarks>
/// Ruby tries the recursive groups from the left, and takes a recursive call to be possibly empty unless it has already measured the
/// group that is called. So it refuses <c>(?&lt;a&gt;x(?&lt;b&gt;\g&lt;a&gt;\g&lt;b&gt;|y))</c>, and the order of measuring matters here.
/// </remarks>
internal sealed class RubyLeftRecursion(SyntaxTree tree, CallGraph calls)
{
    // Trying groups one by one is quadratic at worst. Past this much work, the linear search decides.
    private const int WorkLimit = 1 << 20;

    private readonly bool?[] _consumes = new bool?[tree.GroupCount];
    private readonly bool[] _isOpen = new bool[tree.GroupCount];
    private readonly int?[] _enteredFrom = new int?[tree.GroupCount];
    private int _suspect;
    private int _work;

    // Ruby gives up on a suspect when it has to measure a reference to no group. That fault is reported later.
    private bool _hasGivenUp;

    /// <summary>Gives the first group that Ruby calls never ending.</summary>
    /// <param name="unavoidable">The groups that enter themselves on every path, in order.</param>
    public int? FindGroup(int[] unavoidable)
    {
        int[] suspects = Array.FindAll(tree.CalledGroups, calls.IsRecursive);
        Array.Sort(suspects);
        foreach (int group in suspects)
        {
            (_suspect, _isOpen[group], _hasGivenUp) = (group, true, false);
            bool isReentered = LeadsToSuspect(tree.BodyOf(group));
            _isOpen[group] = false;
            if (_work > WorkLimit)
            {
                return new LeftRecursion(tree, calls).FindGroup() ?? (unavoidable is [var first, ..] ? first : null);
            }

            if (isReentered || (!_hasGivenUp && Array.BinarySearch(unavoidable, group) >= 0))
            {
                return group;
            }
        }

        return null;
    }

    /// <summary>Whether a node can enter the suspected group before it is known to have consumed anything.</summary>
    private bool LeadsToSuspect(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(LeadsToSuspect, node),
        _ when _hasGivenUp || ++_work > WorkLimit => false,
        CaptureGroupNode capture when tree.NumberOf(capture) is > 0 and var group => GroupLeadsToSuspect(group),
        SubexpressionCallNode call => GroupLeadsToSuspect(tree.GroupsOf(call)[0]),
        SequenceNode sequence => HeadLeadsToSuspect(sequence.Items),
        _ => node.Children.Any(LeadsToSuspect),
    };

    private bool GroupLeadsToSuspect(int group)
    {
        bool isNew = _enteredFrom[group] != _suspect;
        _enteredFrom[group] = _suspect;
        return group == _suspect || (isNew && LeadsToSuspect(tree.BodyOf(group)));
    }

    private bool HeadLeadsToSuspect(SyntaxNode[] items)
    {
        foreach (SyntaxNode item in items)
        {
            if (LeadsToSuspect(item))
            {
                return true;
            }

            if (Consumes(item))
            {
                break;
            }
        }

        return false;
    }

    /// <summary>Whether a node is known never to be empty. Nothing is cut short, since each group met stays measured.</summary>
    private bool Consumes(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(Consumes, node),
        _ when _hasGivenUp || ++_work > WorkLimit => false,
        CaptureGroupNode capture when tree.NumberOf(capture) is > 0 and var group => GroupConsumes(group),
        SubexpressionCallNode call when calls.IsRecursive(call) => _consumes[tree.GroupsOf(call)[0]] ?? false,
        SubexpressionCallNode call => GroupConsumes(tree.GroupsOf(call)[0]),
        BackreferenceNode reference => ReferenceConsumes(reference),
        SequenceNode sequence => Array.FindAll(sequence.Items, Consumes).Length > 0,
        AlternationNode alternation => alternation.Branches.Count(Consumes) == alternation.Branches.Length,
        ConditionalNode conditional => Consumes(conditional.Yes) & Consumes(conditional.No),
        QuantifierNode { Min: 0 } or LookaheadNode or LookbehindNode or AbsenceNode => false,
        EnclosingNode enclosing => Consumes(enclosing.Body),
        _ => node is LiteralNode or AnyCharacterNode or CharacterTypeNode or PropertyNode or CharacterClassNode or LinebreakNode or
            TextSegmentNode,
    };

    private bool GroupConsumes(int group)
    {
        if (_consumes[group] is null && !_isOpen[group])
        {
            _isOpen[group] = true;
            bool consumes = Consumes(tree.BodyOf(group));
            (_consumes[group], _isOpen[group]) = (_hasGivenUp ? null : consumes, false);
        }

        return _consumes[group] ?? false;
    }

    /// <remarks>A reference inside its own group may be empty whatever the group holds.</remarks>
    private bool ReferenceConsumes(BackreferenceNode reference)
    {
        int[] groups = tree.GroupsOf(reference);
        _hasGivenUp |= groups.Length == 0;
        _work += groups.Length;
        return !Array.Exists(groups, Holds) && groups.Count(GroupConsumes) == groups.Length;

        bool Holds(int group) =>
            tree.Groups[group - 1].Span is var span && span.Start < reference.Span.Start && reference.Span.End < span.End;
    }
}

using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds a group that can enter itself again before it has consumed anything, as in <c>(?&lt;a&gt;b?\g&lt;a&gt;|c)</c>.</summary>
internal sealed class LeftRecursion(SyntaxTree tree, CallGraph calls)
{
    // Stands for the group in a walk that only measures.
    private const int NoGroup = -1;

    private readonly Digraph _headEntries = new(tree.GroupCount);
    private readonly State[] _states = new State[tree.GroupCount];

    // References to a name that many groups share have one array between them.
    private readonly Dictionary<int[], bool> _references = [];

    private enum State : byte
    {
        Unknown,
        Open,
        Reopened,
        MayBeEmpty,
        Consumes,
    }

    public int? FindGroup()
    {
        for (int group = 0; group < tree.GroupCount; group++)
        {
            GroupMayBeEmpty(group);
        }

        return _headEntries.FindCycle(_headEntries.Components());
    }

    /// <remarks>Like Ruby, this takes a group that is still being looked at to be possibly empty.</remarks>
    private bool GroupMayBeEmpty(int group)
    {
        if (_states[group] == State.Unknown)
        {
            _states[group] = State.Open;
            _states[group] = Walk(tree.BodyOf(group), group) ? State.MayBeEmpty : State.Consumes;
        }

        return _states[group] != State.Consumes;
    }

    /// <remarks>To Ruby, a reference inside its own group may be empty whatever the group holds.</remarks>
    private bool ReferenceMayBeEmpty(BackreferenceNode reference)
    {
        int[] groups = tree.GroupsOf(reference);
        if (groups is [var only])
        {
            SourceSpan span = tree.Groups[only - 1].Span;
            return (span.Start < reference.Span.Start && reference.Span.End < span.End) || CaptureMayBeEmpty(only);
        }

        return _references.TryGetValue(groups, out bool known) ? known : _references[groups] = Array.Exists(groups, CaptureMayBeEmpty);
    }

    /// <summary>Looks once more at a group that is open only because it mentions the one that now refers to it.</summary>
    private bool CaptureMayBeEmpty(int group)
    {
        if (_states[group] == State.Open)
        {
            _states[group] = State.Reopened;
            _states[group] = Walk(tree.BodyOf(group), NoGroup) ? State.Reopened : State.Consumes;
        }

        return GroupMayBeEmpty(group);
    }

    private void NoteEntry(int group, int entered)
    {
        if (group != NoGroup)
        {
            _headEntries.Add(group, entered);
        }
    }

    /// <summary>Notes the groups entered at the head of a node that is at the head of a group, and gives whether it may be empty.</summary>
    private bool Walk(SyntaxNode node, int group)
    {
        if (!StackGuard.HasRoom)
        {
            return StackGuard.Continue(Walk, node, group);
        }

        switch (node)
        {
            case CaptureGroupNode capture when tree.NumberOf(capture) is > 0 and var inner:
                NoteEntry(group, inner);
                return GroupMayBeEmpty(inner);
            case SubexpressionCallNode call:
                int called = tree.GroupsOf(call)[0];
                NoteEntry(group, called);
                return calls.IsRecursive(call) ? _states[called] != State.Consumes : GroupMayBeEmpty(called);
            case BackreferenceNode reference:
                return ReferenceMayBeEmpty(reference);
            case SequenceNode sequence:
                foreach (SyntaxNode item in sequence.Items)
                {
                    if (!Walk(item, group))
                    {
                        return false;
                    }
                }

                return true;
            case AlternationNode alternation:
                bool anyMayBeEmpty = false;
                foreach (SyntaxNode branch in alternation.Branches)
                {
                    anyMayBeEmpty |= Walk(branch, group);
                }

                return anyMayBeEmpty;
            case ConditionalNode conditional:
                return (Walk(conditional.Condition, group) && Walk(conditional.Yes, group)) | Walk(conditional.No, group);
            case QuantifierNode { Max: 0 } when tree.Syntax.Rules.SkipsDeadCodeInRecursion:
                return true;
            case QuantifierNode quantifier:
                return Walk(quantifier.Body, group) || quantifier.Min == 0;
            case AbsentExpressionNode absent:
                Walk(absent.Absent, group);
                return Walk(absent.Expression, group);
            case EnclosingNode enclosing:
                return Walk(enclosing.Body, group) || node is LookaheadNode or LookbehindNode or AbsenceNode or AbsentStopperNode;
            default:
                return node is not (LiteralNode or AnyCharacterNode or CharacterTypeNode or PropertyNode or CharacterClassNode or
                    LinebreakNode or TextSegmentNode);
        }
    }
}

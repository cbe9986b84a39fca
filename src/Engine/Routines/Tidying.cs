namespace RubyRegex.Engine.Routines;

/// <summary>Takes out what a routine cannot reach or never reads, so that the builders need not think of it.</summary>
internal sealed class Tidying
{
    private readonly HashSet<Label> _targets = [];
    private readonly HashSet<Variable> _read = [];
    private bool _hasChanged;

    public static List<Statement> Tidy(List<Statement> body)
    {
        for (var tidying = new Tidying { _hasChanged = true }; tidying._hasChanged;)
        {
            tidying = new();
            tidying.NoteReachable(body);
            body = tidying.Sweep(body);
        }

        return body;
    }

    /// <summary>The variables of a tidy routine, in the order in which it first reads them.</summary>
    public static IEnumerable<Variable> VariablesIn(List<Statement> body)
    {
        var tidying = new Tidying();
        body.ForEach(tidying.Note);
        return tidying._read;
    }

    /// <summary>Whether the statement after one can be reached through it.</summary>
    public static bool FallsThrough(Statement statement) => statement switch
    {
        GotoStatement or ReturnStatement => false,
        IfStatement { Then: [.., var then], Otherwise: [.., var otherwise] } => FallsThrough(then) || FallsThrough(otherwise),
        _ => true,
    };

    private List<Statement> Sweep(IReadOnlyList<Statement> block)
    {
        List<Statement> kept = [];
        bool isReachable = true;
        foreach (Statement statement in block)
        {
            if (statement is Label label && _targets.Contains(label))
            {
                isReachable = true;
                DropJumpTo(label, kept);
            }

            if (isReachable && Tidied(statement) is { } tidied)
            {
                kept.Add(tidied);
                isReachable = FallsThrough(tidied);
            }
            else
            {
                _hasChanged = true;
            }
        }

        return kept;
    }

    private void DropJumpTo(Label label, List<Statement> kept)
    {
        int last = kept.FindLastIndex(static statement => statement is not (Label or InstructionMark));
        if (last >= 0 && kept[last] is GotoStatement jump && jump.Target == label)
        {
            kept.RemoveAt(last);
            _hasChanged = true;
        }
    }

    private Statement? Tidied(Statement statement) => statement switch
    {
        Label label when !_targets.Contains(label) => null,
        Assignment assignment when assignment.Target == assignment.Value => null,
        Assignment { Target: Variable variable, Value: not HostCall { Method: Host.Record } } when !_read.Contains(variable) => null,
        IfStatement branch when (Sweep(branch.Then), Sweep(branch.Otherwise)) is var (then, otherwise) =>
            then.Count + otherwise.Count == 0 ? null : new IfStatement(branch.Condition, [.. then], [.. otherwise]),
        _ => statement,
    };

    // A loop that only its own end leads to is not reached. Jumps backwards may take another pass.
    private void NoteReachable(List<Statement> body)
    {
        bool[] isNoted = new bool[body.Count];
        for (int known = -1; known < _targets.Count;)
        {
            (known, bool isReachable) = (_targets.Count, true);
            for (int i = 0; i < body.Count; i++)
            {
                isReachable |= body[i] is Label label && _targets.Contains(label);
                if (isReachable && !isNoted[i])
                {
                    isNoted[i] = true;
                    Note(body[i]);
                }

                isReachable &= FallsThrough(body[i]);
            }
        }
    }

    private void Note(Statement statement)
    {
        switch (statement)
        {
            case Assignment assignment:
                Note(assignment.Target is Variable ? Truth.True : assignment.Target);
                Note(assignment.Value);
                break;
            case IfStatement branch:
                Note(branch.Condition);
                Array.ForEach(branch.Then, Note);
                Array.ForEach(branch.Otherwise, Note);
                break;
            case WhileStatement loop:
                Note(loop.Condition);
                Array.ForEach(loop.Body, Note);
                break;
            case SwitchStatement choice:
                Note(choice.Index);
                _targets.UnionWith(choice.Targets!);
                break;
            case GotoStatement jump:
                _targets.Add(jump.Target);
                break;
            case ReturnStatement or CallStatement:
                Note((statement as ReturnStatement)?.Verdict ?? ((CallStatement)statement).Call);
                break;
        }
    }

    private void Note(Expression expression)
    {
        if (expression is Variable variable)
        {
            _read.Add(variable);
        }

        Array.ForEach(
            expression switch
            {
                Element element => [element.Span, element.Index],
                LengthOf length => [length.Span],
                HasUnits units => [units.Index],
                IsMember member => [member.Value],
                Binary binary => [binary.Left, binary.Right],
                Not not => [not.Operand],
                HostCall call => call.Arguments,
                _ => [],
            },
            Note);
    }
}

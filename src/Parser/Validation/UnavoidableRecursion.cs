using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>Finds a group that enters itself again on every path, as in <c>(?&lt;a&gt;b\g&lt;a&gt;)</c>.</summary>
/// <remarks>
/// The pattern becomes a circuit with a gate for each group, sequence and alternation. One sweep finds the groups that can finish,
/// which in a useful pattern is all of them. Only the others are then tried one by one.
/// </remarks>
internal sealed class UnavoidableRecursion
{
    // Trying groups one by one is quadratic at worst. None of them can ever match, so past this much work the rest are reported.
    private const int WorkLimit = 1 << 22;

    private readonly SyntaxTree _tree;
    private readonly Gate[] _groups;
    private int _sweep;
    private int _work;

    public UnavoidableRecursion(SyntaxTree tree)
    {
        _tree = tree;
        _groups = new Gate[tree.GroupCount];
        for (int group = 0; group < _groups.Length; group++)
        {
            _groups[group] = new(isChoice: false);
        }

        for (int group = 0; group < _groups.Length; group++)
        {
            _groups[group].Connect(Build(tree.BodyOf(group)));
        }
    }

    /// <summary>The called groups that cannot avoid themselves, in order.</summary>
    public int[] FindGroups()
    {
        // A sequence can finish when all its items can, and a choice when any branch can.
        Gate[] leaves = Array.FindAll(_groups, static gate => gate.InputCount == 0);
        Sweep(leaves, choiceNeedsAll: false);
        int[] endless = Array.FindAll(_tree.CalledGroups, group => _groups[group].InputCount > 0 && _groups[group].FiredIn != _sweep);
        Array.Sort(endless);
        return Array.FindAll(endless, group => _work > WorkLimit || MustReenter(_groups[group]));
    }

    private bool MustReenter(Gate group)
    {
        // A sequence must enter the group when any item must, and a choice when all its branches must.
        Sweep([group], choiceNeedsAll: true);
        return group.FiredIn == _sweep;
    }

    /// <summary>The gate of a node, or <see langword="null"/> when it can match without entering any group.</summary>
    private Gate? Build(SyntaxNode node) => node switch
    {
        _ when !StackGuard.HasRoom => StackGuard.Continue(Build, node),
        CaptureGroupNode capture when _tree.NumberOf(capture) is > 0 and var group => _groups[group],
        SubexpressionCallNode call => _groups[_tree.GroupsOf(call)[0]],
        QuantifierNode { Min: 0 } or AbsentStopperNode => null,
        AbsenceNode when _tree.Syntax.Rules.SkipsDeadCodeInRecursion => null,
        AbsentExpressionNode absent => Build(absent.Expression),
        EnclosingNode enclosing => Build(enclosing.Body),
        SequenceNode sequence => Join(Array.ConvertAll(sequence.Items, Build), isChoice: false),
        AlternationNode alternation => Join(Array.ConvertAll(alternation.Branches, Build), isChoice: true),
        ConditionalNode conditional =>
            Join([Join([Build(conditional.Condition), Build(conditional.Yes)], isChoice: false), Build(conditional.No)], isChoice: true),
        _ => null,
    };

    private static Gate? Join(Gate?[] inputs, bool isChoice)
    {
        if (isChoice ? Array.IndexOf(inputs, null) >= 0 : Array.TrueForAll(inputs, static input => input is null))
        {
            return null;
        }

        var gate = new Gate(isChoice);
        Array.ForEach(inputs, gate.Connect);
        return gate;
    }

    /// <summary>Sends a signal out of some gates, and marks every gate that then fires.</summary>
    private void Sweep(Gate[] sources, bool choiceNeedsAll)
    {
        _sweep++;
        var pending = new Stack<Gate>(sources);
        while (pending.Count > 0)
        {
            foreach (Gate gate in pending.Pop().Outputs)
            {
                _work += choiceNeedsAll ? 1 : 0;
                gate.Signals = gate.SignalledIn == _sweep ? gate.Signals + 1 : 1;
                gate.SignalledIn = _sweep;
                if (gate.Signals == (gate.IsChoice == choiceNeedsAll ? gate.InputCount : 1))
                {
                    gate.FiredIn = _sweep;
                    pending.Push(gate);
                }
            }
        }
    }

    private sealed class Gate(bool isChoice)
    {
        public bool IsChoice { get; } = isChoice;

        public List<Gate> Outputs { get; } = [];

        public int InputCount { get; private set; }

        /// <summary>How many inputs have fired in the sweep <see cref="SignalledIn"/>.</summary>
        public int Signals { get; set; }

        public int SignalledIn { get; set; }

        public int FiredIn { get; set; }

        public void Connect(Gate? input)
        {
            input?.Outputs.Add(this);
            InputCount += input is null ? 0 : 1;
        }
    }
}

using RubyRegex.Text;

namespace RubyRegex.Engine.Routines;

/// <summary>Collects a routine's statements, and holds the variables that all its builders share.</summary>
internal sealed class Code
{
    public static readonly Variable Subject = Parameters.Text, Position = new("position"), Start = new("start");

    /// <summary>The start and end of each group of the match that is being attempted.</summary>
    public static readonly Variable Groups = new("groups", VariableKind.Numbers);

    /// <summary>Holds a value for a statement or two.</summary>
    public static readonly Variable Scratch = new("scratch");

    public static readonly Expression Length = new LengthOf(Subject);

    /// <summary>Where the routine goes when its host says that it must not go on.</summary>
    public readonly Label Interrupted = new("Interrupted");

    public readonly List<RoutineTable> Tables = [];

    private readonly Dictionary<string, Variable> _variables = [];
    private int _labelCount;

    public List<Statement> Statements { get; private set; } = [];

    public static Expression HasNext => Position.IsWithin(Length);

    public static Element UnitAt(int offset = 0) => new(Subject, Position + offset);

    public Variable Variable(string name) =>
        _variables.TryGetValue(name, out Variable? known) ? known : _variables[name] = new(name);

    /// <summary>What the host knows a set by.</summary>
    public Constant NumberOf(CodePointSet set) =>
        Tables.FindIndex(table => set.Equals(table.Set)) is >= 0 and int known ? new(known) : NumberOf(RoutineTable.Of(set));

    public Constant NumberOf(RoutineTable table)
    {
        Tables.Add(table);
        return new(Tables.Count - 1);
    }

    public Label NewLabel(string name) => new(name + ++_labelCount);

    public void Add(Statement statement) => Statements.Add(statement);

    public void Set(Expression target, Expression value) => Add(new Assignment(target, value));

    public void Advance(Expression units) => Set(Position, Position + units);

    public void Goto(Label label) => Add(new GotoStatement(label));

    public void GotoIf(Expression condition, Label label) => If(condition, () => Goto(label));

    public void Do(string method, params Expression[] arguments) => Add(new CallStatement(new(method, arguments)));

    public void Return(string method, params Expression[] arguments) => Add(new ReturnStatement(new HostCall(method, arguments)));

    /// <summary>Counts a step, which is how the routine keeps to its limits.</summary>
    public void Step() => GotoIf(!new HostCall(Host.Step, Position), Interrupted);

    public void If(Expression condition, Action then, Action? otherwise = null)
    {
        if (condition is Truth truth)
        {
            (truth.Value ? then : otherwise)?.Invoke();
        }
        else
        {
            Add(new IfStatement(condition, Collect(then), otherwise is null ? [] : Collect(otherwise)));
        }
    }

    public void While(Expression condition, Action body) =>
        If(Truth.Of(condition != Truth.False), () => Add(new WhileStatement(condition, Collect(body))));

    /// <summary>The statements that an action adds, taken aside.</summary>
    public Statement[] Collect(Action add)
    {
        List<Statement> outer = Statements;
        Statements = [];
        add();
        (Statement[] collected, Statements) = (Statements.ToArray(), outer);
        return collected;
    }
}

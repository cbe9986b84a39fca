namespace RubyRegex.Engine.Routines;

/// <summary>A whole search as a tree of statements, to be printed as IL or as C#.</summary>
/// <param name="Body">Only its outermost statements can be labels. It reads the parameters in <see cref="Parameters"/>.</param>
/// <param name="Tables">What it hands to its host by number.</param>
internal sealed record RoutineTree(List<Statement> Body, List<RoutineTable> Tables);

/// <summary>What a routine is given: the text, and the first and the last start to try.</summary>
internal static class Parameters
{
    public static readonly Variable Text = new("text", VariableKind.Text), First = new("first"), Last = new("last");
}

internal abstract class Statement;

/// <param name="target">A <see cref="Variable"/> or an <see cref="Element"/>.</param>
/// <param name="value">What it gets.</param>
internal sealed class Assignment(Expression target, Expression value) : Statement
{
    public readonly Expression Target = target, Value = value;
}

internal sealed class IfStatement(Expression condition, Statement[] then, Statement[] otherwise) : Statement
{
    public readonly Expression Condition = condition;
    public readonly Statement[] Then = then, Otherwise = otherwise;
}

internal sealed class WhileStatement(Expression condition, Statement[] body) : Statement
{
    public readonly Expression Condition = condition;
    public readonly Statement[] Body = body;
}

/// <summary>Goes to the label at an index of a table. It goes on to the next statement if there is none.</summary>
internal sealed class SwitchStatement(Expression index, Label?[] targets, bool isUnit = false) : Statement
{
    public readonly Expression Index = index;
    public readonly Label?[] Targets = targets;

    /// <inheritdoc cref="Constant.IsUnit"/>
    public readonly bool IsUnit = isUnit;
}

/// <summary>A place to go to. As a statement, it marks that place.</summary>
internal sealed class Label(string name) : Statement
{
    public readonly string Name = name;
}

internal sealed class GotoStatement(Label target) : Statement
{
    public readonly Label Target = target;
}

internal sealed class ReturnStatement(Expression verdict) : Statement
{
    public readonly Expression Verdict = verdict;
}

internal sealed class CallStatement(HostCall call) : Statement
{
    public readonly HostCall Call = call;
}

/// <summary>Says that what follows stands for the instruction at an address.</summary>
internal sealed class InstructionMark(int address) : Statement
{
    public readonly int Address = address;
}

using RubyRegex.Engine.Routines;

namespace RubyRegex.Analyzers;

/// <summary>Prints a routine's statements as C# 9.</summary>
/// <param name="code">Where they go.</param>
/// <param name="expressions">Prints their values.</param>
/// <param name="captionOf">The piece of the pattern that the instruction at an address stands for.</param>
internal sealed class StatementWriter(Code code, ExpressionWriter expressions, Func<int, string> captionOf)
{
    private const int CasesPerLine = 10, LocalsPerLine = 8;

    private string _caption = "";

    public void WriteBody(List<Statement> body)
    {
        Variable[] locals = [.. Tidying.VariablesIn(body).Except([Parameters.Text, Parameters.First, Parameters.Last])];
        Declare("int", "0", locals.Where(static local => local.Kind == VariableKind.Number));
        Declare("Span<int>", "default", locals.Where(static local => local.Kind == VariableKind.Numbers));
        code.Open("unchecked");
        body.ForEach(Write);
        code.Close();
    }

    private static IEnumerable<string> Lines(IEnumerable<string> items, int perLine, string separator) => items
        .Select(static (item, index) => (item, index))
        .GroupBy(each => each.index / perLine, static each => each.item, (_, line) => string.Join(separator, line));

    private void Declare(string type, string value, IEnumerable<Variable> locals)
    {
        foreach (string line in Lines(locals.Select(local => $"{local.Name} = {value}"), LocalsPerLine, ", "))
        {
            code.Add($"{type} {line};");
        }
    }

    private void Write(Statement statement)
    {
        // Instructions that are tested together share a comment.
        if (statement is InstructionMark mark)
        {
            _caption = $"{_caption} {captionOf(mark.Address)}".Trim();
            return;
        }

        if (_caption != "")
        {
            code.Add($"{(code.FollowsLabel ? "" : "\n")}// {_caption}");
            _caption = "";
        }

        switch (statement)
        {
            case Label label:
                code.AddLabel(label.Name);
                break;
            case IfStatement { Then: [GotoStatement or ReturnStatement or Assignment], Otherwise: [] } branch:
                code.Add($"if ({expressions.Condition(branch.Condition)}) {Simple(branch.Then[0])}");
                break;
            case IfStatement { Then: [] } branch:
                Write(new IfStatement(!branch.Condition, branch.Otherwise, []));
                break;
            case IfStatement branch:
                WriteBlock($"if ({expressions.Condition(branch.Condition)})", branch.Then);
                WriteBlock("else", branch.Otherwise);
                break;
            case WhileStatement loop:
                WriteBlock($"while ({expressions.Condition(loop.Condition)})", loop.Body);
                break;
            case SwitchStatement choice:
                WriteSwitch(choice);
                break;
            default:
                code.Add(Simple(statement));
                break;
        }
    }

    private string Simple(Statement statement) => statement switch
    {
        Assignment { Value: Binary { Operator: Operator.Add or Operator.Subtract } sum } assignment when sum.Left == assignment.Target =>
            $"{expressions.Of(sum.Left)} {(sum.Operator == Operator.Add ? '+' : '-')}= {expressions.Of(sum.Right)};",
        Assignment assignment => $"{expressions.Of(assignment.Target)} = {expressions.Of(assignment.Value)};",
        GotoStatement jump => $"goto {jump.Target.Name};",
        ReturnStatement result => $"return {expressions.Of(result.Verdict)};",
        _ => $"{expressions.Of(((CallStatement)statement).Call)};",
    };

    private void WriteBlock(string header, Statement[] statements)
    {
        if (statements.Length > 0)
        {
            code.Open(header);
            Array.ForEach(statements, Write);
            code.Close();
        }
    }

    private void WriteSwitch(SwitchStatement choice)
    {
        var ways = Enumerable.Range(0, choice.Targets.Length).Where(index => choice.Targets[index] is not null)
            .GroupBy(index => choice.Targets[index]!).ToList();
        if (ways.Count == 0)
        {
            return;
        }

        code.Open($"switch ({(choice.Index is Element ? "(int)" : "")}{expressions.Of(choice.Index)})");
        foreach (IGrouping<Label, int> way in ways)
        {
            IEnumerable<string> cases = way.Select(index => $"case {expressions.Of(new Constant(index, choice.IsUnit))}:");
            code.Add($"{string.Join("\n", Lines(cases, CasesPerLine, " "))} goto {way.Key.Name};");
        }

        code.Close();
    }
}

using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Analyzers;

/// <summary>Prints a routine's expressions as C# 9, and keeps the sets that they test.</summary>
/// <param name="isWide">Whether the units are chars.</param>
internal sealed class ExpressionWriter(bool isWide)
{
    // Longer text is compared by a call, which for chars compares several at once.
    private const int MaxComparedChars = 2, MaxComparedBytes = 12;

    // A condition is broken into lines from this length on.
    private const int LineLength = 100;

    private readonly List<ByteSet> _sets = [];

    private enum Binding
    {
        Or,
        And,
        BitOr,
        Comparison,
        Sum,
        Operand,
    }

    public string Of(Expression expression) => Of(expression, Binding.Or);

    public string Condition(Expression condition) =>
        Of(condition) is var text && text.Length > LineLength &&
            Expanded(condition) is Binary { Operator: Operator.And or Operator.Or } logic
            ? string.Join($" {SignOf(logic.Operator)}\n    ", Terms(logic, logic.Operator).Select(term => Of(term, Binding.BitOr)))
            : text;

    /// <summary>Each set is drawn as a text: a unit is a member unless a space stands in its place.</summary>
    public void WriteSets(Code code)
    {
        for (int i = 0; i < _sets.Count; i++)
        {
            ByteSet set = _sets[i];
            char[] drawing = [.. Enumerable.Range(0, byte.MaxValue + 1)
                .Select(unit => !set.Contains((byte)unit) ? ' ' : unit is > ' ' and <= '~' and not '"' ? (char)unit : '#')];
            code.Add($"{(i == 0 ? "\n" : "")}private const string Set{Code.Number(i)} = @\"{new string(drawing).TrimEnd()}\";");
        }
    }

    private static string SignOf(Operator op) => op switch
    {
        Operator.Equal => "==",
        Operator.NotEqual => "!=",
        Operator.Less or Operator.Within => "<",
        Operator.AtLeast or Operator.NotWithin => ">=",
        Operator.Greater => ">",
        Operator.AtMost => "<=",
        Operator.And => "&&",
        Operator.Or => "||",
        Operator.Add => "+",
        Operator.Subtract => "-",
        _ => "|",
    };

    private static Binding BindingOf(Operator op) => op switch
    {
        Operator.Or => Binding.Or,
        Operator.And => Binding.And,
        Operator.BitOr => Binding.BitOr,
        Operator.Add or Operator.Subtract => Binding.Sum,
        _ => Binding.Comparison,
    };

    private static string UnitOf(int unit) => unit switch
    {
        '\n' => @"'\n'",
        '\'' or '\\' => $@"'\{(char)unit}'",
        >= ' ' and <= '~' => $"'{(char)unit}'",
        _ => $"0x{unit:X2}",
    };

    private IEnumerable<Expression> Terms(Expression expression, Operator op) =>
        Expanded(expression) is Binary logic && logic.Operator == op ? Terms(logic.Left, op).Concat(Terms(logic.Right, op)) : [expression];

    /// <summary>Writes a test of short text out, unit by unit.</summary>
    private Expression Expanded(Expression expression) => expression switch
    {
        HasUnits test when test.Units.Length <= (isWide ? MaxComparedChars : MaxComparedBytes) => test.Units
            .Select((unit, offset) => new Element(Parameters.Text, test.Index + offset).Is(Characters.Unit(unit)))
            .Aggregate(static (all, next) => all & next),
        Not { Operand: HasUnits test } when Expanded(test) is not HasUnits and var expanded => !expanded,
        _ => expression,
    };

    private string Of(Expression expression, Binding least) => Expanded(expression) switch
    {
        Constant { IsUnit: true } unit => UnitOf((int)unit.Value),
        Constant { Value: < 0 } number when least == Binding.Operand => $"({Code.Number((int)number.Value)})",
        Constant number => Code.Number((int)number.Value),
        Mask mask => $"0x{mask.Value:X16}UL",
        Truth truth => truth.Value ? "true" : "false",
        Variable variable => variable.Name,
        LengthOf length => $"{length.Span.Name}.Length",
        Element element => $"{element.Span.Name}[{Of(element.Index)}]",
        HasUnits test => $"Has(text, {Of(test.Index)}, {Code.Literal(test.Units)})",
        IsMember member => $"IsIn({Of(member.Value)}, Set{Code.Number(NumberOf(member.Set))})",
        HostCall call => $"{call.Method}({string.Join(", ", call.Arguments.Select(Of))})",
        Not not => $"!{Of(not.Operand, Binding.Operand)}",
        Binary binary => BindingOf(binary.Operator) < least ? $"({Infix(binary)})" : Infix(binary),
        _ => throw new ArgumentException($"No C# stands for {expression.GetType().Name}.", nameof(expression)),
    };

    // An "and" within an "or" gets parentheses too, for the reader's sake.
    private string Infix(Binary binary) => (binary.Operator, SignOf(binary.Operator)) switch
    {
        (Operator.Within or Operator.NotWithin, var sign) => $"{Unsigned(binary.Left)} {sign} {Unsigned(binary.Right)}",
        (Operator.And or Operator.Or, var sign) =>
            string.Join($" {sign} ", Terms(binary, binary.Operator).Select(term => Of(term, Binding.BitOr))),
        (Operator.Add or Operator.Subtract, var sign) => $"{Of(binary.Left, Binding.Sum)} {sign} {Of(binary.Right, Binding.Operand)}",
        (_, var sign) => $"{Of(binary.Left, Binding.Sum)} {sign} {Of(binary.Right, Binding.Sum)}",
    };

    private string Unsigned(Expression value) => value is Constant { Value: >= 0 } ? Of(value) : $"(uint){Of(value, Binding.Operand)}";

    private int NumberOf(ByteSet set)
    {
        _sets.AddRange(_sets.Contains(set) ? [] : [set]);
        return _sets.IndexOf(set);
    }
}

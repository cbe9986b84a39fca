using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Routines;

/// <summary>A value in a routine: a number or a truth value. The operators build larger ones, so that the builders read like C#.</summary>
internal abstract class Expression
{
    public static implicit operator Expression(int value) => new Constant(value);

    public static Expression operator +(Expression left, Expression right) =>
        right is Constant { Value: 0 } ? left
        : right is Constant { Value: < 0 } negative ? left - new Constant(-negative.Value)
        : new Binary(left, Operator.Add, right);

    public static Expression operator -(Expression left, Expression right) =>
        right is Constant { Value: 0 } ? left : new Binary(left, Operator.Subtract, right);

    public static Expression operator <(Expression left, Expression right) => new Binary(left, Operator.Less, right);

    public static Expression operator >(Expression left, Expression right) => new Binary(left, Operator.Greater, right);

    public static Expression operator <=(Expression left, Expression right) => new Binary(left, Operator.AtMost, right);

    public static Expression operator >=(Expression left, Expression right) => new Binary(left, Operator.AtLeast, right);

    /// <summary>As <c>&amp;&amp;</c>: the right side is evaluated only if it matters.</summary>
    public static Expression operator &(Expression left, Expression right) =>
        left is Truth first ? (first.Value ? right : left)
        : right is Truth second ? (second.Value ? left : right)
        : new Binary(left, Operator.And, right);

    /// <summary>As <c>||</c>.</summary>
    public static Expression operator |(Expression left, Expression right) =>
        left is Truth first ? (first.Value ? left : right)
        : right is Truth second ? (second.Value ? right : left)
        : new Binary(left, Operator.Or, right);

    public static Expression operator !(Expression condition) => condition switch
    {
        Truth truth => Truth.Of(!truth.Value),
        Not not => not.Operand,
        Binary { Operator: Operator.And } both => !both.Left | !both.Right,
        Binary { Operator: Operator.Or } either => !either.Left & !either.Right,
        Binary comparison => new Binary(comparison.Left, comparison.Operator ^ Operator.Negated, comparison.Right),
        _ => new Not(condition),
    };

    public Expression Is(Expression other) => new Binary(this, Operator.Equal, other);

    public Expression IsNot(Expression other) => new Binary(this, Operator.NotEqual, other);

    /// <summary>Whether it is from zero up to, but not including, a bound.</summary>
    public Expression IsWithin(Expression bound) => new Binary(this, Operator.Within, bound);
}

/// <summary>Each comparison differs from its opposite in the bit <see cref="Negated"/>.</summary>
internal enum Operator
{
    Equal = 0,
    NotEqual = 1,
    Less = 2,
    AtLeast = 3,
    Greater = 4,
    AtMost = 5,

    /// <summary>Less, when both sides are taken as unsigned.</summary>
    Within = 6,
    NotWithin = 7,
    And = 8,
    Or = 9,
    Add = 10,
    Subtract = 11,
    BitOr = 12,
    Negated = NotEqual,
}

/// <param name="value">The number.</param>
/// <param name="isUnit">Whether it stands for a code unit, so that a reader would rather see a character.</param>
internal sealed class Constant(long value, bool isUnit = false) : Expression
{
    public readonly long Value = value;
    public readonly bool IsUnit = isUnit;
}

/// <summary>Sixty-four bits.</summary>
internal sealed class Mask(ulong value) : Expression
{
    public readonly ulong Value = value;
}

internal sealed class Truth : Expression
{
    public static readonly Truth True = new(true), False = new(false);

    public readonly bool Value;

    private Truth(bool value) => Value = value;

    public static Truth Of(bool value) => value ? True : False;
}

/// <summary>A local or a parameter.</summary>
internal sealed class Variable(string name, VariableKind kind = VariableKind.Number) : Expression
{
    public readonly string Name = name;
    public readonly VariableKind Kind = kind;
}

internal enum VariableKind
{
    Number,

    /// <summary>A span of numbers.</summary>
    Numbers,

    /// <summary>The span of units that is searched.</summary>
    Text,
}

/// <summary>An item of a span. The builder must have made sure that it exists, since IL does not check.</summary>
internal sealed class Element(Variable span, Expression index) : Expression
{
    public readonly Variable Span = span;
    public readonly Expression Index = index;
}

internal sealed class LengthOf(Variable span) : Expression
{
    public readonly Variable Span = span;
}

/// <summary>Whether the text has some units, a char for each, from an index on. There must be room for them.</summary>
internal sealed class HasUnits(Expression index, string units) : Expression
{
    public readonly Expression Index = index;
    public readonly string Units = units;
}

/// <summary>Whether a unit or a digest is in a set. No unit past 255 is.</summary>
internal sealed class IsMember(Expression value, ByteSet set) : Expression
{
    public readonly Expression Value = value;
    public readonly ByteSet Set = set;
}

internal sealed class Binary(Expression left, Operator op, Expression right) : Expression
{
    public readonly Expression Left = left, Right = right;
    public readonly Operator Operator = op;
}

internal sealed class Not(Expression operand) : Expression
{
    public readonly Expression Operand = operand;
}

/// <summary>Calls the method of this name in the routine's host.</summary>
internal sealed class HostCall(string method, params Expression[] arguments) : Expression
{
    public readonly string Method = method;
    public readonly Expression[] Arguments = arguments;
}

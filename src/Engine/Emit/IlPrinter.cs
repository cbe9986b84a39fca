using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Scanning;
using IlLabel = System.Reflection.Emit.Label;
using Label = RubyRegex.Engine.Routines.Label;

namespace RubyRegex.Engine.Emit;

/// <summary>Prints a routine as a method whose first argument is its host.</summary>
/// <remarks>A span becomes a reference and a length, and its items are reached unchecked: the builders have tested each index.</remarks>
internal sealed class IlPrinter
{
    private const DynamicallyAccessedMemberTypes Methods =
        DynamicallyAccessedMemberTypes.PublicMethods | DynamicallyAccessedMemberTypes.NonPublicMethods;

    private readonly ILGenerator _il;
    [DynamicallyAccessedMembers(Methods)]
    private readonly Type _host;
    private readonly int _unitSize;
    private readonly Dictionary<Variable, LocalBuilder[]> _locals = [];
    private readonly Dictionary<Label, object> _labels = [];
    private readonly List<ByteSet> _sets = [];
    private readonly LocalBuilder _tables;

    private IlPrinter(ILGenerator il, [DynamicallyAccessedMembers(Methods)] Type host, int unitSize) =>
        (_il, _host, _unitSize, _tables) = (il, host, unitSize, il.DeclareLocal(typeof(byte).MakeByRefType()));

    [RequiresDynamicCode("Emits IL.")]
    public static (DynamicMethod Method, byte[] Tables) Print<TUnit>(RoutineTree tree, [DynamicallyAccessedMembers(Methods)] Type host)
    {
        Type[] parameters = [host, typeof(ReadOnlySpan<TUnit>), typeof(int), typeof(int)];
        var method = new DynamicMethod("RubyRegex_Search", typeof(Verdict), parameters, typeof(IlPrinter).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        var printer = new IlPrinter(method.GetILGenerator(), host, Unsafe.SizeOf<TUnit>());
        printer.PrintPrologue(typeof(SpanParts<TUnit>));
        tree.Body.ForEach(printer.Print);

        // There is always a first byte to refer to.
        byte[] tables = new byte[1 + (printer._sets.Count << 8)];
        for (int index = 0; index < tables.Length - 1; index++)
        {
            tables[index] = (byte)(printer._sets[index >> 8].Contains((byte)index) ? 1 : 0);
        }

        return (method, tables);
    }

    private static System.Reflection.Emit.OpCode BranchOn(Operator comparison) => comparison switch
    {
        Operator.Equal => OpCodes.Beq,
        Operator.NotEqual => OpCodes.Bne_Un,
        Operator.Less => OpCodes.Blt,
        Operator.AtLeast => OpCodes.Bge,
        Operator.Greater => OpCodes.Bgt,
        Operator.AtMost => OpCodes.Ble,
        Operator.Within => OpCodes.Blt_Un,
        _ => OpCodes.Bge_Un,
    };

    private void PrintPrologue([DynamicallyAccessedMembers(Methods)] Type textParts)
    {
        Load(new HostCall("Members"));
        _il.Emit(OpCodes.Stloc, _tables);
        _il.Emit(OpCodes.Ldarg_1);
        StoreSpan(Parameters.Text, textParts.GetMethod("First")!, textParts.GetMethod("Length")!);
        _il.Emit(OpCodes.Ldarg_2);
        _il.Emit(OpCodes.Stloc, LocalsOf(Parameters.First)[0]);
        _il.Emit(OpCodes.Ldarg_3);
        _il.Emit(OpCodes.Stloc, LocalsOf(Parameters.Last)[0]);
    }

    private void Print(Statement statement)
    {
        switch (statement)
        {
            case Assignment { Target: Element element } assignment:
                LoadAddress(element.Span, element.Index);
                Load(assignment.Value);
                _il.Emit(OpCodes.Stind_I4);
                break;
            case Assignment { Target: Variable { Kind: VariableKind.Numbers } span } assignment:
                Load(assignment.Value);
                StoreSpan(span, typeof(SpanParts<int>).GetMethod("FirstOf")!, typeof(SpanParts<int>).GetMethod("LengthOf")!);
                break;
            case Assignment assignment:
                Load(assignment.Value);
                _il.Emit(OpCodes.Stloc, LocalsOf((Variable)assignment.Target)[0]);
                break;
            case IfStatement { Then: [GotoStatement jump], Otherwise: [] } branch:
                BranchIf(branch.Condition, LabelOf(jump.Target));
                break;
            case IfStatement branch:
                PrintIf(branch);
                break;
            case WhileStatement loop:
                (IlLabel test, IlLabel body) = (_il.DefineLabel(), _il.DefineLabel());
                _il.Emit(OpCodes.Br, test);
                _il.MarkLabel(body);
                Array.ForEach(loop.Body, Print);
                _il.MarkLabel(test);
                BranchIf(loop.Condition, body);
                break;
            case SwitchStatement choice:
                PrintSwitch(choice);
                break;
            case Label label:
                _il.MarkLabel(LabelOf(label));
                break;
            case GotoStatement jump:
                _il.Emit(OpCodes.Br, LabelOf(jump.Target));
                break;
            case ReturnStatement result:
                Load(result.Verdict);
                _il.Emit(OpCodes.Ret);
                break;
            case CallStatement call:
                Load(call.Call);
                break;
        }
    }

    private void PrintIf(IfStatement branch)
    {
        (IlLabel otherwise, IlLabel end) = (_il.DefineLabel(), _il.DefineLabel());
        BranchIf(!branch.Condition, otherwise);
        Array.ForEach(branch.Then, Print);
        if (branch.Otherwise.Length > 0)
        {
            _il.Emit(OpCodes.Br, end);
        }

        _il.MarkLabel(otherwise);
        Array.ForEach(branch.Otherwise, Print);
        _il.MarkLabel(end);
    }

    private void PrintSwitch(SwitchStatement choice)
    {
        int first = Math.Max(0, Array.FindIndex(choice.Targets, static target => target is not null));
        var labels = new IlLabel[Array.FindLastIndex(choice.Targets, static target => target is not null) + 1 - first];
        IlLabel next = _il.DefineLabel();
        for (int i = 0; i < labels.Length; i++)
        {
            labels[i] = choice.Targets[first + i] is { } target ? LabelOf(target) : next;
        }

        Load(choice.Index - first);
        _il.Emit(OpCodes.Switch, labels);
        _il.MarkLabel(next);
    }

    private void BranchIf(Expression condition, IlLabel target)
    {
        IlLabel next = _il.DefineLabel();
        switch (condition)
        {
            case Binary { Operator: Operator.And or Operator.Or } logic:
                BranchIf(logic.Operator == Operator.Or ? logic.Left : !logic.Left, logic.Operator == Operator.Or ? target : next);
                BranchIf(logic.Right, target);
                break;
            case Binary comparison:
                Load(comparison.Left);
                Load(comparison.Right);
                _il.Emit(BranchOn(comparison.Operator), target);
                break;
            case IsMember { Value: Element unit } when _unitSize > 1:
                BranchIf(unit > byte.MaxValue, next);
                goto default;
            case Not { Operand: IsMember { Value: Element unit } } when _unitSize > 1:
                BranchIf(unit > byte.MaxValue, target);
                goto default;
            case HasUnits units:
                BranchUnless(units, next);
                _il.Emit(OpCodes.Br, target);
                break;
            case Not { Operand: HasUnits units }:
                BranchUnless(units, target);
                break;
            default:
                Load((condition as Not)?.Operand ?? condition);
                _il.Emit(condition is Not ? OpCodes.Brfalse : OpCodes.Brtrue, target);
                break;
        }

        _il.MarkLabel(next);
    }

    /// <summary>Compares up to eight bytes at once. The last piece overlaps the one before rather than run past the end.</summary>
    private void BranchUnless(HasUnits test, IlLabel target)
    {
        int bytes = (test.Units.Length * _unitSize) switch { >= 8 => 8, >= 4 => 4, >= 2 => 2, _ => 1 };
        for (int done = 0, count = bytes / _unitSize; done < test.Units.Length; done += count)
        {
            (int offset, ulong expected) = (Math.Min(done, test.Units.Length - count), 0);
            for (int i = 0; i < count; i++)
            {
                expected = (expected << (8 * _unitSize)) | test.Units[offset + (BitConverter.IsLittleEndian ? count - 1 - i : i)];
            }

            LoadAddress(Parameters.Text, test.Index + offset);
            _il.Emit(OpCodes.Unaligned, (byte)1);
            _il.Emit(bytes switch { 1 => OpCodes.Ldind_U1, 2 => OpCodes.Ldind_U2, 4 => OpCodes.Ldind_I4, _ => OpCodes.Ldind_I8 });
            Load(bytes == sizeof(ulong) ? new Mask(expected) : new Constant((int)expected));
            _il.Emit(OpCodes.Bne_Un, target);
        }
    }

    private void Load(Expression expression)
    {
        switch (expression)
        {
            case Constant or Truth:
                _il.Emit(OpCodes.Ldc_I4, (int)((expression as Constant)?.Value ?? (((Truth)expression).Value ? 1 : 0)));
                break;
            case Mask mask:
                _il.Emit(OpCodes.Ldc_I8, (long)mask.Value);
                break;
            case Variable variable:
                _il.Emit(OpCodes.Ldloc, LocalsOf(variable)[0]);
                break;
            case LengthOf length:
                _il.Emit(OpCodes.Ldloc, LocalsOf(length.Span)[2]);
                break;
            case Element element:
                LoadAddress(element.Span, element.Index);
                _il.Emit(
                    element.Span.Kind == VariableKind.Numbers ? OpCodes.Ldind_I4 : _unitSize == 1 ? OpCodes.Ldind_U1 : OpCodes.Ldind_U2);
                break;
            case IsMember member:
                _sets.AddRange(_sets.Contains(member.Set) ? [] : [member.Set]);
                _il.Emit(OpCodes.Ldloc, _tables);
                AddIndex(member.Value + (_sets.IndexOf(member.Set) << 8), size: 1);
                _il.Emit(OpCodes.Ldind_U1);
                break;
            case Binary binary:
                Load(binary.Left);
                Load(binary.Right);
                _il.Emit(binary.Operator switch { Operator.Add => OpCodes.Add, Operator.Subtract => OpCodes.Sub, _ => OpCodes.Or });
                break;
            case HostCall call:
                MethodInfo method = _host.GetMethod(call.Method, BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static)!;
                _il.Emit(method.IsStatic ? OpCodes.Nop : OpCodes.Ldarg_0);
                Array.ForEach(call.Arguments, Load);
                _il.Emit(OpCodes.Call, method);
                break;
        }
    }

    private void LoadAddress(Variable span, Expression index)
    {
        _il.Emit(OpCodes.Ldloc, LocalsOf(span)[1]);
        AddIndex(index, span.Kind == VariableKind.Text ? _unitSize : sizeof(int));
    }

    /// <summary>Adds an index to an address. Its constant part is added apart, which makes it a displacement in the machine code.</summary>
    private void AddIndex(Expression index, int size)
    {
        long offset = 0;
        while (index is Binary { Operator: Operator.Add or Operator.Subtract, Right: Constant constant } sum)
        {
            (index, offset) = (sum.Left, offset + (sum.Operator == Operator.Add ? constant.Value : -constant.Value));
        }

        if (index is not Constant)
        {
            Load(index);
            _il.Emit(OpCodes.Conv_U);
            _il.Emit(OpCodes.Ldc_I4, size);
            _il.Emit(OpCodes.Mul);
            _il.Emit(OpCodes.Add);
        }

        _il.Emit(OpCodes.Ldc_I4, (int)(offset + ((index as Constant)?.Value ?? 0)) * size);
        _il.Emit(OpCodes.Add);
    }

    private void StoreSpan(Variable span, MethodInfo first, MethodInfo length)
    {
        Type type = first.GetParameters()[0].ParameterType;
        LocalBuilder[] locals = _locals.TryGetValue(span, out LocalBuilder[]? known)
            ? known
            : _locals[span] = [_il.DeclareLocal(type), _il.DeclareLocal(_tables.LocalType), _il.DeclareLocal(typeof(int))];
        _il.Emit(OpCodes.Stloc, locals[0]);
        for (int part = 1; part <= 2; part++)
        {
            _il.Emit(OpCodes.Ldloc, locals[0]);
            _il.Emit(OpCodes.Call, part == 1 ? first : length);
            _il.Emit(OpCodes.Stloc, locals[part]);
        }
    }

    /// <summary>A number's local; or a span's, and those of its first item's address and of its length.</summary>
    private LocalBuilder[] LocalsOf(Variable variable) =>
        _locals.TryGetValue(variable, out LocalBuilder[]? known) ? known : _locals[variable] = [_il.DeclareLocal(typeof(int))];

    private IlLabel LabelOf(Label label) =>
        (IlLabel)(_labels.TryGetValue(label, out object? known) ? known : _labels[label] = _il.DefineLabel());

    private static class SpanParts<T>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ref byte First(ReadOnlySpan<T> span) => ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int Length(ReadOnlySpan<T> span) => span.Length;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static ref byte FirstOf(Span<T> span) => ref Unsafe.As<T, byte>(ref MemoryMarshal.GetReference(span));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static int LengthOf(Span<T> span) => span.Length;
    }
}

using System.Reflection.Emit;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;
using Op = System.Reflection.Emit.OpCode;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>An expression: emits code that leaves one value on the evaluation stack.</summary>
internal delegate void Value();

/// <summary>The variables of an emitted search, and small statements and expressions over them, so that emitters read like C#.</summary>
/// <remarks>
/// Units, slots, frames and tables are reached unchecked. Emitters compare a position with <see cref="Length"/> before reading
/// there, slot numbers are below the program's count, and <see cref="StackRoom"/> makes room before pushing.
/// </remarks>
internal sealed class IlWriter
{
    private readonly ILGenerator _il;
    private readonly Helpers _helpers;
    private readonly List<object> _constants = [];
    private readonly List<byte> _tableBytes = [];
    private readonly LocalBuilder _tables;
    private readonly LocalBuilder _units;
    private readonly LocalBuilder _slots;
    private readonly LocalBuilder _frames;

    public IlWriter(ILGenerator il, Helpers helpers)
    {
        (_il, _helpers) = (il, helpers);
        (_tables, _units, _slots, _frames) = (NewLocal(ByReference), NewLocal(ByReference), NewLocal(ByReference), NewLocal(ByReference));
        (State, Budget) = (NewLocal(typeof(MatchState)), NewLocal(typeof(Budget)));
        (Position, Length, Start, Height, Unit, Other) = (NewInt(), NewInt(), NewInt(), NewInt(), NewInt(), NewInt());
        Fail = NewLabel();
        Set(State, Call(nameof(Names.State), Host));
        Set(Budget, Call(nameof(Names.BudgetOf), Get(State)));
        Set(_tables, Call(nameof(Names.Tables), Host));
        Set(_units, Call(nameof(Names.Units), Text));
        Set(Length, Call(nameof(Names.Length), Text));
        Set(_slots, Call(nameof(Names.Slots), Get(State)));
    }

    public int UnitSize => _helpers.UnitSize;

    /// <summary>The objects that the code refers to; its first argument.</summary>
    public object[] Constants => [.. _constants];

    /// <summary>The tables that the code refers to. Never empty, so that there is a first byte to refer to.</summary>
    public byte[] Tables => [.. _tableBytes, 0];

    public Value Host => () => _il.Emit(OpCodes.Ldarg_1);

    public Value Text => () => _il.Emit(OpCodes.Ldarg_2);

    public Value First => () => _il.Emit(OpCodes.Ldarg_3);

    public Value Last => () => _il.Emit(OpCodes.Ldarg_S, (byte)4);

    public LocalBuilder State { get; }

    public LocalBuilder Budget { get; }

    public LocalBuilder Position { get; }

    public LocalBuilder Length { get; }

    /// <summary>Where the current attempt began.</summary>
    public LocalBuilder Start { get; }

    /// <summary>The stack's height, which is written back to it only around calls that use it.</summary>
    public LocalBuilder Height { get; }

    /// <summary>Scratch: the unit being tested.</summary>
    public LocalBuilder Unit { get; }

    /// <summary>Scratch: the second number of the choice being pushed or resumed.</summary>
    public LocalBuilder Other { get; }

    /// <summary>Backtracks.</summary>
    public Label Fail { get; }

    private static Type ByReference => typeof(byte).MakeByRefType();

    public Label NewLabel() => _il.DefineLabel();

    public LocalBuilder NewInt() => NewLocal(typeof(int));

    public LocalBuilder NewLocal(Type type) => _il.DeclareLocal(type);

    public void Place(Label label) => _il.MarkLabel(label);

    public void Goto(Label label) => _il.Emit(OpCodes.Br, label);

    /// <summary><c>if (left ⋈ right) goto label;</c></summary>
    public void If(Value left, Op branch, Value right, Label label)
    {
        left();
        right();
        _il.Emit(branch, label);
    }

    /// <summary><c>if (condition == expected) goto label;</c></summary>
    public void If(Value condition, bool expected, Label label)
    {
        condition();
        _il.Emit(expected ? OpCodes.Brtrue : OpCodes.Brfalse, label);
    }

    /// <summary><c>if (position >= length) goto label;</c></summary>
    public void IfAtEnd(Label label) => If(Get(Position), OpCodes.Bge_Un, Get(Length), label);

    public void Switch(Value index, Label[] labels)
    {
        index();
        _il.Emit(OpCodes.Switch, labels);
    }

    public void Return(Value verdict) => Apply(verdict, OpCodes.Ret)();

    public void Set(LocalBuilder local, Value value)
    {
        value();
        _il.Emit(OpCodes.Stloc, local);
    }

    /// <summary><c>local += amount;</c></summary>
    public void Add(LocalBuilder local, Value amount) => Set(local, Apply(Get(local), OpCodes.Add, amount));

    public void Do(string helper, params Value[] arguments) => Call(helper, arguments)();

    public void SetSlot(int slot, Value value) => Store(Offset(Get(_slots), slot * sizeof(int)), value);

    public void SetSlot(Value slot, Value value, int offset = 0) =>
        Store(Offset(Element(Get(_slots), slot, sizeof(int)), offset * sizeof(int)), value);

    /// <summary><c>frames[height++] = new(code, first, second);</c></summary>
    public void Push(int code, Value first, Value? second = null)
    {
        Value frame = () => _il.Emit(OpCodes.Dup);
        FrameField(0)();
        Store(Offset(frame, sizeof(int)), first);
        if (second is not null)
        {
            Store(Offset(frame, 2 * sizeof(int)), second);
        }

        Apply(Int(code), OpCodes.Stind_I4)();
        Add(Height, Int(1));
    }

    /// <summary>Reloads the stack's array, after anything that could have replaced it.</summary>
    public void LoadFrames() => Set(_frames, Call(nameof(Names.Frames), Get(State)));

    public Value Get(LocalBuilder local) => () => _il.Emit(OpCodes.Ldloc, local);

    public Value Int(int value) => () => _il.Emit(OpCodes.Ldc_I4, value);

    public Value Long(ulong value) => () => _il.Emit(OpCodes.Ldc_I8, (long)value);

    public Value Apply(Value operand, Op op) => operand + (() => _il.Emit(op));

    public Value Apply(Value left, Op op, Value right) => Apply(left + right, op);

    public Value Call(string helper, params Value[] arguments) =>
        (Value?)Delegate.Combine(arguments) + (() => _il.Emit(OpCodes.Call, _helpers[helper]));

    public Value Slot(int slot) => Apply(Offset(Get(_slots), slot * sizeof(int)), OpCodes.Ldind_I4);

    /// <summary>A field, by its index, of the frame at the stack's height: the one just popped.</summary>
    public Value Popped(int field) => Apply(FrameField(field), OpCodes.Ldind_I4);

    /// <summary><c>text[position + offset]</c></summary>
    public Value UnitAt(int offset = 0) => UnitsAt(offset, UnitSize);

    /// <summary>The 1, 2, 4 or 8 bytes from <c>text[position + offset]</c> on, as one number.</summary>
    public Value UnitsAt(int offset, int bytes)
    {
        Value address = Offset(Element(Get(_units), Get(Position), UnitSize), offset * UnitSize);
        return address + (() =>
        {
            _il.Emit(OpCodes.Unaligned, (byte)1);
            _il.Emit(bytes switch { 1 => OpCodes.Ldind_U1, 2 => OpCodes.Ldind_U2, 4 => OpCodes.Ldind_I4, _ => OpCodes.Ldind_I8 });
        });
    }

    /// <summary>Adds a table with an entry for each byte, and gives what <see cref="Lookup"/> knows it by.</summary>
    public int NewTable(Func<int, int> entry)
    {
        int table = _tableBytes.Count;
        for (int index = 0; index <= byte.MaxValue; index++)
        {
            _tableBytes.Add((byte)entry(index));
        }

        return table;
    }

    /// <summary><c>table[index]</c></summary>
    public Value Lookup(int table, Value index) => Apply(Offset(Element(Get(_tables), index, 1), table), OpCodes.Ldind_U1);

    public Value Constant(object? value) => value is null
        ? () => _il.Emit(OpCodes.Ldnull)
        : Apply(() => _il.Emit(OpCodes.Ldarg_0), OpCodes.Ldelem_Ref, Int(IndexOf(value)));

    private int IndexOf(object constant)
    {
        int index = _constants.FindIndex(known => ReferenceEquals(known, constant));
        if (index < 0)
        {
            _constants.Add(constant);
        }

        return index < 0 ? _constants.Count - 1 : index;
    }

    private void Store(Value address, Value value) => Apply(address, OpCodes.Stind_I4, value)();

    private Value Element(Value array, Value index, int size) =>
        Apply(array, OpCodes.Add, size == 1 ? Apply(index, OpCodes.Conv_U) : Apply(Apply(index, OpCodes.Conv_U), OpCodes.Mul, Int(size)));

    private Value Offset(Value address, int bytes) => bytes == 0 ? address : Apply(address, OpCodes.Add, Int(bytes));

    private Value FrameField(int field) => Offset(Element(Get(_frames), Get(Height), Frame.Bytes), field * sizeof(int));
}

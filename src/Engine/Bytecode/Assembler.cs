using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Collects instructions, hands out labels and slots, and turns labels into addresses at the end.</summary>
internal sealed class Assembler(int firstFreeSlot)
{
    // Label 0 is address 0, so that the unused Target and Alternative of an instruction need no special care.
    private readonly List<int> _labels = [0];
    private Instruction[] _code = new Instruction[8];
    private Dictionary<CodePointSet, CharacterClass>? _classes;

    public int Address { get; private set; }

    public int SlotCount { get; private set; } = firstFreeSlot;

    public void Emit(in Instruction instruction)
    {
        if (Address == _code.Length)
        {
            Array.Resize(ref _code, 2 * Address);
        }

        _code[Address++] = instruction;
    }

    public void Emit(OpCode op, int slot = 0, int value = 0) => Emit(new Instruction(op, slot, value));

    public void Jump(int label, OpCode op = OpCode.Jump, int slot = 0, int value = 0) => Emit(new(op, slot, value) { Target = label });

    public void Replace(int address, in Instruction instruction) => _code[address] = instruction;

    public int NewLabel()
    {
        _labels.Add(0);
        return _labels.Count - 1;
    }

    public void Place(int label) => _labels[label] = Address;

    public int NewSlots(int count = 1) => (SlotCount += count) - count;

    public CharacterClass ClassOf(CodePointSet set)
    {
        if (!(_classes ??= []).TryGetValue(set, out CharacterClass? known))
        {
            _classes[set] = known = new CharacterClass(set);
        }

        return known;
    }

    [MethodImpl(Jit.Kernel)]
    public Instruction[] Finish()
    {
        var code = new Instruction[Address];
        for (int i = 0; i < code.Length; i++)
        {
            code[i] = _code[i] with { Target = _labels[_code[i].Target], Alternative = _labels[_code[i].Alternative] };
        }

        return code;
    }
}

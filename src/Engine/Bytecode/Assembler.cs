using System.Runtime.CompilerServices;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Bytecode;

/// <summary>Collects instructions, hands out labels and slots, and turns labels into addresses at the end.</summary>
internal sealed class Assembler(int firstFreeSlot)
{
    // Code grows by doubling up to this many instructions and then by chunks, so that a huge program is copied only once.
    private const int ChunkLength = 1 << 12;

    private const int InstructionBytes = 56;

    // Label 0 is address 0, so that the unused Target and Alternative of an instruction need no special care.
    private readonly List<int> _labels = [0];
    private Instruction[][] _chunks = [new Instruction[8]];
    private Dictionary<CodePointSet, CharacterClass>? _classes;

    public int Address { get; private set; }

    public int SlotCount { get; private set; } = firstFreeSlot;

    public void Emit(in Instruction instruction)
    {
        BuildMeter.Reserve(2 * InstructionBytes);
        if (Address < ChunkLength && Address == _chunks[0].Length)
        {
            Array.Resize(ref _chunks[0], 2 * Address);
        }
        else if (Address > 0 && Address % ChunkLength == 0)
        {
            _chunks = [.. _chunks, new Instruction[ChunkLength]];
        }

        At(Address++) = instruction;
    }

    public void Emit(OpCode op, int slot = 0, int value = 0) => Emit(new Instruction(op, slot, value));

    public void Jump(int label, OpCode op = OpCode.Jump, int slot = 0, int value = 0) => Emit(new(op, slot, value) { Target = label });

    public void Replace(int address, in Instruction instruction) => At(address) = instruction;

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

    public Instruction[] Finish()
    {
        var code = new Instruction[Address];
        for (int i = 0; i < code.Length; i++)
        {
            ref Instruction written = ref At(i);
            code[i] = written with { Target = _labels[written.Target], Alternative = _labels[written.Alternative] };
        }

        // Each instruction was counted twice: in its chunk, and here.
        BuildMeter.Charge(-(long)InstructionBytes * Address);
        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Instruction At(int address) => ref _chunks[address / ChunkLength][address % ChunkLength];
}

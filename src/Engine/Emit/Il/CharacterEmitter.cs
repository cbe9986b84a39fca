using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Emits tests of the characters at the position. ASCII is tested in line; the rest goes to the VM's classes.</summary>
/// <param name="il">Where the code goes.</param>
/// <param name="isCompact">Whether to prefer calls, so that a large program stays within what the JIT will optimise.</param>
internal sealed class CharacterEmitter(IlWriter il, bool isCompact)
{
    // A letter's cases, or a small alphabet: a few comparisons beat a call.
    private const int MaxComparedRanges = 4;

    private static readonly CodePointSet SingleChars = CodePointSet.Range(0, default(Utf16Codec).DirectLimit - 1);

    private readonly Dictionary<ByteSet, int> _tables = [];

    public bool IsCompact => isCompact;

    /// <summary>The digest of the unit at the position.</summary>
    public Value DigestAtPosition => il.Call(nameof(Names.Digest), il.UnitAt());

    /// <summary>
    /// <c>if (!text[position..].StartsWith(units)) goto fail; position += units.Length;</c> comparing up to eight bytes at once.
    /// </summary>
    public void ConsumeUnits(string units)
    {
        il.If(il.Apply(il.Get(il.Length), OpCodes.Sub, il.Get(il.Position)), OpCodes.Blt, il.Int(units.Length), il.Fail);
        int bytes = (units.Length * il.UnitSize) switch { >= 8 => 8, >= 4 => 4, >= 2 => 2, _ => 1 };
        int count = bytes / il.UnitSize;
        for (int done = 0; done < units.Length; done += count)
        {
            // The last piece overlaps the one before rather than run past the end.
            int offset = Math.Min(done, units.Length - count);
            ulong expected = 0;
            for (int i = 0; i < count; i++)
            {
                expected = (expected << (8 * il.UnitSize)) | units[offset + (BitConverter.IsLittleEndian ? count - 1 - i : i)];
            }

            il.If(il.UnitsAt(offset, bytes), OpCodes.Bne_Un, bytes == sizeof(ulong) ? il.Long(expected) : il.Int((int)expected), il.Fail);
        }

        il.Add(il.Position, il.Int(units.Length));
    }

    /// <summary>Steps over a member of a class, or goes to a label with the position unchanged.</summary>
    public void Consume(CharacterClass members, Label otherwise)
    {
        (Label ascii, Label done) = (il.NewLabel(), il.NewLabel());
        il.IfAtEnd(otherwise);
        il.Set(il.Unit, il.UnitAt());
        if (!members.IsAscii && il.UnitSize > 1 && members.Set.RangeCount <= MaxComparedRanges && members.Set.IsSubsetOf(SingleChars))
        {
            UnlessUnitInRanges(members.Set, otherwise);
            il.Add(il.Position, il.Int(1));
            return;
        }

        if (!members.IsAscii)
        {
            // if (unit >= 0x80) { if ((unit = Consume(text, position, members)) < 0) goto otherwise; position = unit; goto done; }
            il.If(il.Get(il.Unit), OpCodes.Blt_Un, il.Int(CodePoint.AsciiLimit), ascii);
            il.Set(il.Unit, il.Call(nameof(Names.Consume), il.Text, il.Get(il.Position), il.Constant(members)));
            il.If(il.Get(il.Unit), OpCodes.Blt, il.Int(0), otherwise);
            il.Set(il.Position, il.Get(il.Unit));
            il.Goto(done);
        }

        il.Place(ascii);
        UnlessUnitIn(ByteSet.AsciiOf(members.Set), otherwise);
        il.Add(il.Position, il.Int(1));
        il.Place(done);
    }

    /// <summary>Goes to one of two labels, as the character after the position, or the one before, is in a class or not.</summary>
    public void Peek(CharacterClass members, bool behind, Label member, Label otherwise)
    {
        Value general = il.Call(behind ? nameof(Names.IsBefore) : nameof(Names.IsAt), il.Text, il.Get(il.Position), il.Constant(members));
        if (isCompact)
        {
            il.If(general, true, member);
            il.Goto(otherwise);
            return;
        }

        Label ascii = il.NewLabel();
        il.If(il.Get(il.Position), OpCodes.Beq, behind ? il.Int(0) : il.Get(il.Length), otherwise);
        il.Set(il.Unit, il.UnitAt(behind ? -1 : 0));
        if (!members.IsAscii)
        {
            il.If(il.Get(il.Unit), OpCodes.Blt_Un, il.Int(CodePoint.AsciiLimit), ascii);
            il.If(general, true, member);
            il.Goto(otherwise);
        }

        il.Place(ascii);
        UnlessUnitIn(ByteSet.AsciiOf(members.Set), otherwise);
        il.Goto(member);
    }

    public void TestBoundary(in Instruction instruction)
    {
        (Label afterWord, Label afterOther, Label holds) = (il.NewLabel(), il.NewLabel(), il.NewLabel());
        var kind = (BoundaryKind)instruction.Value;
        if (instruction.Slot == 0)
        {
            Peek(instruction.Class!, behind: true, afterWord, afterOther);
            il.Place(afterOther);
            Peek(instruction.Class!, behind: false, Outcome(false, true), Outcome(false, false));
        }

        il.Place(afterWord);
        Peek(instruction.Class!, behind: false, Outcome(true, true), Outcome(true, false));
        il.Place(holds);

        Label Outcome(bool before, bool after) => WordBoundary.Holds(kind, before, after) ? holds : il.Fail;
    }

    // Compiled code runs only without search options, so the common anchors need not look at them.
    public void TestAnchor(AnchorKind kind)
    {
        Label holds = il.NewLabel();
        switch (kind)
        {
            case AnchorKind.TextStart:
                il.If(il.Get(il.Position), true, il.Fail);
                break;
            case AnchorKind.TextEnd:
                il.If(il.Get(il.Position), OpCodes.Bne_Un, il.Get(il.Length), il.Fail);
                break;
            case AnchorKind.LineStart:
                il.If(il.Get(il.Position), false, holds);
                il.IfAtEnd(il.Fail);
                il.If(il.UnitAt(-1), OpCodes.Bne_Un, il.Int('\n'), il.Fail);
                break;
            case AnchorKind.LineEnd:
                il.IfAtEnd(holds);
                il.If(il.UnitAt(), OpCodes.Bne_Un, il.Int('\n'), il.Fail);
                break;
            default:
                il.If(il.Call(nameof(Names.Holds), il.Text, il.Get(il.Position), il.Int((int)kind), il.Get(il.State)), false, il.Fail);
                break;
        }

        il.Place(holds);
    }

    /// <summary><c>if (!guard.Allows(text, position)) goto otherwise;</c></summary>
    public void Unless(Guard? guard, Label otherwise)
    {
        if (guard is not null)
        {
            Label allowed = il.NewLabel();
            il.IfAtEnd(guard.AllowsEnd ? allowed : otherwise);
            il.Set(il.Unit, guard.IsAscii ? il.UnitAt() : DigestAtPosition);
            UnlessUnitIn(guard.Units, otherwise);
            il.Place(allowed);
        }
    }

    /// <summary>For each range, <c>if ((uint)(unit - first) &lt;= last - first) goto member;</c></summary>
    private void UnlessUnitInRanges(CodePointSet set, Label otherwise)
    {
        Label member = il.NewLabel();
        for (int i = set.RangeCount - 1; i >= 0; i--)
        {
            (int first, int last) = set.RangeAt(i);
            il.If(il.Apply(il.Get(il.Unit), OpCodes.Sub, il.Int(first)), OpCodes.Ble_Un, il.Int(last - first), member);
        }

        il.Goto(otherwise);
        il.Place(member);
    }

    private void UnlessUnitIn(ByteSet set, Label otherwise)
    {
        (int first, int count) = (set.NextMember(0), set.Count);
        int second = set.NextMember(first + 1);
        if (count == 0)
        {
            il.Goto(otherwise);
        }
        else if (set.Edges.Count <= 2)
        {
            // One range: if ((uint)(unit - first) >= count) goto otherwise;
            il.If(il.Apply(il.Get(il.Unit), OpCodes.Sub, il.Int(first)), OpCodes.Bge_Un, il.Int(count), otherwise);
        }
        else if (count == 2 && Bits.Count((ulong)(first ^ second)) == 1)
        {
            // A letter in both cases: if ((unit | 0x20) != second) goto otherwise;
            il.If(il.Apply(il.Get(il.Unit), OpCodes.Or, il.Int(first ^ second)), OpCodes.Bne_Un, il.Int(second), otherwise);
        }
        else
        {
            if (il.UnitSize > 1)
            {
                il.If(il.Get(il.Unit), OpCodes.Bgt_Un, il.Int(byte.MaxValue), otherwise);
            }

            if (!_tables.TryGetValue(set, out int table))
            {
                _tables[set] = table = il.NewTable(unit => set.Contains(unit) ? 1 : 0);
            }

            il.If(il.Lookup(table, il.Get(il.Unit)), false, otherwise);
        }
    }
}

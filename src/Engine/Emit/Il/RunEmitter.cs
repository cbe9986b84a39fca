using System.Reflection.Emit;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using Names = RubyRegex.Engine.Emit.Il.Runtime<char, RubyRegex.Engine.Codecs.Utf16Codec>;

namespace RubyRegex.Engine.Emit.Il;

/// <summary>Emits the one-character loops.</summary>
/// <param name="il">Where the code goes.</param>
/// <param name="characters">Emits single characters.</param>
/// <param name="resumptions">Registers the choices.</param>
/// <param name="nextStart">Where a leading run notes how far the next attempt may skip.</param>
internal sealed class RunEmitter(IlWriter il, CharacterEmitter characters, Resumptions resumptions, LocalBuilder nextStart)
{
    // Up to this many characters, testing each beats a vector.
    private const int MaxUnrolled = 4;

    private readonly LocalBuilder _left = il.NewInt();

    private Value Position => il.Get(il.Position);

    public void Repeat(in Instruction instruction)
    {
        (CharacterClass members, int count) = (instruction.Class!, instruction.Value);
        (Label tooFew, Label done) = (il.NewLabel(), il.NewLabel());
        if (count <= MaxUnrolled)
        {
            for (int i = 0; i < count; i++)
            {
                characters.Consume(members, tooFew);
            }

            il.Goto(done);
        }
        else if (count <= AsciiRun.BlockLength && !(Simd.HasLookups && members.IsAscii))
        {
            ConsumeEach(members, count, tooFew);
            il.Goto(done);
        }
        else if (count <= AsciiRun.BlockLength)
        {
            Label fewer = il.NewLabel();
            ConsumeIfSubjectIsShort(members, count, tooFew, done);
            il.Set(il.Unit, SkipBlock(members));
            il.If(il.Get(il.Unit), OpCodes.Blt, il.Int(count), fewer);
            il.Add(il.Position, il.Int(count));
            il.Goto(done);
            il.Place(fewer);
            il.Add(il.Position, il.Get(il.Unit));
        }
        else
        {
            il.Set(il.Position, il.Call(nameof(Names.Repeat), il.Text, Position, il.Constant(members), il.Get(il.Budget), il.Int(count)));
            il.If(Position, OpCodes.Bge, il.Int(0), done);
            il.Set(il.Position, il.Apply(Position, OpCodes.Not));
        }

        il.Place(tooFew);
        if (instruction.IsLeading)
        {
            il.Set(nextStart, Position);
        }

        il.Goto(il.Fail);
        il.Place(done);
    }

    /// <summary>Consumes as much as allowed, leaving where it began in <see cref="IlWriter.Other"/>.</summary>
    public void Possessive(in Instruction instruction)
    {
        il.Set(il.Other, Position);
        Skip(instruction.Class!, instruction.Value);
        if (instruction.IsLeading)
        {
            // if (position - other < max) nextStart = position;
            Label capped = il.NewLabel();
            il.If(il.Apply(Position, OpCodes.Sub, il.Get(il.Other)), OpCodes.Bge, il.Int(instruction.Value), capped);
            il.Set(nextStart, Position);
            il.Place(capped);
        }
    }

    public void Greedy(in Instruction instruction)
    {
        (Label hopeless, Label offer, Label done) = (il.NewLabel(), il.NewLabel(), il.NewLabel());
        (int code, Label retreat) = resumptions.New();
        Possessive(in instruction);
        characters.Unless(instruction.Guard, hopeless);
        il.Goto(offer);

        il.Place(hopeless);
        il.If(Position, OpCodes.Ble, il.Get(il.Other), il.Fail);
        il.Place(retreat);
        if (instruction.Class!.IsAscii || instruction.Guard is { IsAscii: true })
        {
            // Any unit that the guard allows starts a character, so a short way back needs no decoding.
            Label far = il.NewLabel();
            il.If(il.Apply(Position, OpCodes.Sub, il.Get(il.Other)), OpCodes.Bgt, il.Int(AsciiRun.BlockLength), far);
            il.Add(il.Position, il.Int(-1));
            characters.Unless(instruction.Guard, hopeless);
            il.Goto(offer);
            il.Place(far);
        }

        Value guard = il.Constant(instruction.Guard);
        il.Set(il.Position, il.Call(nameof(Names.Retreat), il.Text, Position, il.Get(il.Other), guard, il.Get(il.Budget)));

        il.Place(offer);
        il.If(Position, OpCodes.Ble, il.Get(il.Other), done);
        il.Push(code, Position, il.Get(il.Other));
        il.Place(done);
    }

    // IlWriter.Other counts the characters that a bounded run may still take.
    public void Lazy(in Instruction instruction)
    {
        (Label offer, Label choice, Label done) = (il.NewLabel(), il.NewLabel(), il.NewLabel());
        (int code, Label takeOne) = resumptions.New();
        bool bounded = instruction.Value != Node.Unbounded;
        Label exhausted = il.NewLabel();
        il.Set(il.Other, il.Int(instruction.Value));
        il.Goto(offer);

        il.Place(takeOne);
        characters.Consume(instruction.Class!, exhausted);
        il.Add(il.Other, il.Int(bounded ? -1 : 0));

        il.Place(offer);
        il.If(il.Get(il.Other), false, done);
        if (!bounded && instruction.Operand is CharacterClass hopeless)
        {
            Skip(hopeless, Node.Unbounded);
        }
        else if (instruction.Guard is not null)
        {
            Label rejected = il.NewLabel();
            characters.Unless(instruction.Guard, rejected);
            il.Goto(choice);
            il.Place(rejected);
            resumptions.Step();
            il.Goto(takeOne);
        }

        il.Place(choice);
        il.Push(code, Position, il.Get(il.Other));
        il.Goto(done);

        il.Place(exhausted);
        if (instruction.IsLeading)
        {
            il.Set(nextStart, Position);
        }

        il.Goto(il.Fail);
        il.Place(done);
    }

    private void Skip(CharacterClass members, int max)
    {
        Label done = il.NewLabel();
        if (max <= MaxUnrolled)
        {
            for (int i = 0; i < max; i++)
            {
                characters.Consume(members, done);
            }
        }
        else if (!Simd.HasLookups)
        {
            SkipWithoutVectors(members, max, done);
        }
        else if (max == Node.Unbounded && (members.IsAscii || members.HasAllNonAscii))
        {
            ConsumeIfSubjectIsShort(members, max, done, done);

            // position += unit = SkipBlock(…); if (unit == 16) position = SkipUnits(…);
            il.Set(il.Unit, SkipBlock(members));
            il.Add(il.Position, il.Get(il.Unit));
            il.If(il.Get(il.Unit), OpCodes.Blt, il.Int(AsciiRun.BlockLength), done);
            il.Set(il.Position, il.Call(nameof(Names.SkipUnits), il.Text, Position, il.Constant(members), il.Get(il.Budget)));
        }
        else if (max == Node.Unbounded)
        {
            il.Set(il.Position, il.Call(nameof(Names.SkipAll), il.Text, Position, il.Constant(members), il.Get(il.Budget)));
        }
        else
        {
            SkipBounded(members, max, done);
        }

        il.Place(done);
    }

    private void SkipBounded(CharacterClass members, int max, Label done)
    {
        if (members.IsAscii || members.HasAllNonAscii)
        {
            // A run that ends within both a block and its bound needs no counting.
            Label longer = il.NewLabel();
            ConsumeIfSubjectIsShort(members, max, done, done);
            il.Set(il.Unit, SkipBlock(members));
            il.If(il.Get(il.Unit), OpCodes.Bge, il.Int(max < AsciiRun.BlockLength ? max + 1 : AsciiRun.BlockLength), longer);
            il.Add(il.Position, il.Get(il.Unit));
            il.Goto(done);
            il.Place(longer);
        }

        if (max > AsciiRun.BlockLength)
        {
            il.Set(il.Position, il.Call(nameof(Names.Skip), il.Text, Position, il.Constant(members), il.Get(il.Budget), il.Int(max)));
        }
        else if (members.IsAscii)
        {
            il.Add(il.Position, il.Int(max));
        }
        else
        {
            ConsumeEach(members, max, done);
        }
    }

    /// <summary>Takes a run one character at a time where no vector can be read, and otherwise falls through.</summary>
    private void ConsumeIfSubjectIsShort(CharacterClass members, int max, Label fewer, Label done)
    {
        if (!characters.IsCompact)
        {
            Label vector = il.NewLabel();
            il.If(il.Get(il.Length), OpCodes.Bge, il.Int(AsciiRun.BlockLength), vector);
            ConsumeEach(members, max, fewer);
            il.Goto(done);
            il.Place(vector);
        }
    }

    /// <summary>Tests the first characters in line, and leaves what is left of a long run to the class.</summary>
    private void SkipWithoutVectors(CharacterClass members, int max, Label done)
    {
        int inLine = Math.Min(max, members.HasOneOutsider && max == Node.Unbounded ? 0 : 2 * AsciiRun.BlockLength);
        ConsumeEach(members, inLine, done);
        if (max > inLine)
        {
            Value[] run = [il.Text, Position, il.Constant(members), il.Get(il.Budget)];
            il.Set(il.Position, max != Node.Unbounded ? il.Call(nameof(Names.Skip), [.. run, il.Int(max - inLine)])
                : il.Call(members.IsAscii || members.HasAllNonAscii ? nameof(Names.SkipUnits) : nameof(Names.SkipAll), run));
        }
    }

    /// <summary><c>for (left = count; left > 0; left--) if (!Consume(members)) goto otherwise;</c></summary>
    private void ConsumeEach(CharacterClass members, int count, Label otherwise)
    {
        if (count == Node.Unbounded)
        {
            Label each = il.NewLabel();
            il.Place(each);
            characters.Consume(members, otherwise);
            il.Goto(each);
        }
        else if (count > 0)
        {
            Label each = il.NewLabel();
            il.Set(_left, il.Int(count));
            il.Place(each);
            characters.Consume(members, otherwise);
            il.Add(_left, il.Int(-1));
            il.If(il.Get(_left), true, each);
        }
    }

    private Value SkipBlock(CharacterClass members)
    {
        (NibbleTable table, Value outside) = (members.Units.Table, il.Int(members.Units.IsOutside ? 1 : 0));
        return il.Call(nameof(Names.SkipBlock), il.Text, Position, il.Long(table.Low), il.Long(table.High), outside);
    }
}

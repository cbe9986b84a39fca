using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>Builds the one-character loops.</summary>
internal sealed class RunBuilder(Code code, Characters characters, Choices choices, RoutineSettings settings)
{
    /// <summary>Up to this many characters, testing each in turn beats a loop.</summary>
    public const int MaxUnrolled = 4;

    private const int Block = AsciiRun.BlockLength;

    // With less text left, a loop of one unit at a time ends before a vector's answer would be there.
    private const int ShortText = 2 * Block;

    /// <summary>Where the next attempt may start: a leading run rules out the starts inside it.</summary>
    public static readonly Variable NextStart = new("nextStart");

    private static readonly Variable Floor = new("floor"), Left = new("left");

    /// <summary>Where the routine goes when an attempt comes too near the end of a text that may go on.</summary>
    public Label PastHorizon { get; } = new("PastHorizon");

    public void CheckHorizon() =>
        code.GotoIf(settings.WatchesEnd ? Position > new HostCall(Host.Horizon) : Truth.False, PastHorizon);

    public void Repeat(Instruction repeat)
    {
        (CodePointSet set, int count) = (repeat.Class!.Set, repeat.Value);
        if (count <= MaxUnrolled && !repeat.IsLeading)
        {
            for (int i = 0; i < count; i++)
            {
                characters.Consume(set, choices.Failure);
            }

            return;
        }

        if (characters.HasSingleUnits(set))
        {
            code.Set(Floor, Position);
            SkipUpTo(set, count);
            code.If((Position - Floor).IsNot(count), () => FailAt(Position));
            return;
        }

        code.Set(Position, new HostCall(Host.SkipExactly, Subject, Position, characters.NumberOf(set), count));
        code.If(Position < 0, () => FailAt(-1 - Position));

        void FailAt(Expression end)
        {
            code.If(Truth.Of(repeat.IsLeading), () => code.Set(NextStart, end));
            code.Set(Position, end);
            code.Goto(choices.Failure);
        }
    }

    public void Possessive(Instruction run, bool keepsFloor = false)
    {
        if (run.Value != Node.Unbounded || keepsFloor)
        {
            code.Set(Floor, Position);
        }

        if (run.Value == Node.Unbounded)
        {
            Skip(run.Class!.Set);
        }
        else
        {
            SkipUpTo(run.Class!.Set, run.Value);
        }

        CheckHorizon();
        code.If(
            !run.IsLeading ? Truth.False : run.Value == Node.Unbounded ? Truth.True : Position - Floor < run.Value,
            () => code.Set(NextStart, Position));
    }

    public void Greedy(Instruction run)
    {
        (Label giveBack, Label offer) = (code.NewLabel("GiveBack"), code.NewLabel("Offer"));
        Possessive(run, keepsFloor: true);
        code.GotoIf(characters.Allows(run.Guard), offer);
        code.Add(giveBack);
        code.GotoIf(Position <= Floor, choices.Failure);
        if (run.Guard is { IsAscii: true, Units: var units })
        {
            // A unit that the guard allows is a whole character, so nothing need be decoded.
            Constant allowed = characters.NumberOf(CodePointSet.FromAscii(units.Word(0), units.Word(1), allOthers: false));
            code.If(
                Position - Floor > Block,
                () => code.Set(Position, new HostCall(Host.Retreat, Subject, Position, Floor, allowed)),
                () => code.Advance(-1));
            code.GotoIf(!characters.Allows(run.Guard), giveBack);
        }
        else
        {
            code.Set(Position, characters.HasSingleUnits(run.Class!.Set) ? Position - 1 : new HostCall(Host.Before, Subject, Position, Floor));
            code.If(!characters.Allows(run.Guard), () =>
            {
                code.Step();
                code.Goto(giveBack);
            });
        }

        code.Add(offer);
        choices.PushChoice([Position, Floor], () => code.Goto(giveBack));
    }

    public void Lazy(Instruction run)
    {
        (Label takeOne, Label offer) = (code.NewLabel("TakeOne"), code.NewLabel("Offer"));
        Label exhausted = run.IsLeading ? code.NewLabel("Exhausted") : choices.Failure;
        bool isBounded = run.Value != Node.Unbounded;
        code.If(Truth.Of(isBounded), () => code.Set(Left, run.Value));
        code.Goto(offer);
        if (run.IsLeading)
        {
            code.Add(exhausted);
            code.Set(NextStart, Position);
            code.Goto(choices.Failure);
        }

        code.Add(takeOne);
        code.GotoIf(isBounded ? Left.Is(0) : Truth.False, choices.Failure);
        characters.Consume(run.Class!.Set, exhausted);
        code.If(Truth.Of(isBounded), () => code.Set(Left, Left - 1));
        code.Add(offer);
        bool skips = !isBounded && run.Operand is CharacterClass;
        code.If(Truth.Of(skips), () => Skip(((CharacterClass)run.Operand!).Set));
        CheckHorizon();
        code.If(skips ? Truth.False : !characters.Allows(run.Guard), () =>
        {
            code.Step();
            code.Goto(takeOne);
        });
        choices.PushChoice(isBounded ? [Position, Left] : [Position], () => code.Goto(takeOne));
    }

    /// <summary>How many of the next units, up to a block, are in a set of ASCII characters, or outside it.</summary>
    public static HostCall SkipBlock(ByteSet ascii, bool outside) =>
        new(Host.SkipBlock, Subject, Position, new Mask(ascii.LowerTable.Low), new Mask(ascii.LowerTable.High), Truth.Of(outside));

    private static HostCall SkipBlock(CodePointSet set) =>
        set.HasAllNonAscii ? SkipBlock(new(~set.AsciiLow, ~set.AsciiHigh), outside: true) : SkipBlock(ByteSet.AsciiOf(set), outside: false);

    private void Skip(CodePointSet set)
    {
        if (set.IsAll)
        {
            code.Set(Position, Length);
            return;
        }

        // The host takes over where the run is long, or meets a character that is not tested in line.
        bool isPlain = set.IsAscii || set.HasAllNonAscii, isInLine = isPlain || characters.HasSingleUnits(set);
        Expression member = isInLine ? characters.IsMember(UnitAt(), set) : characters.IsIn(UnitAt(), ByteSet.AsciiOf(set));
        Expression stopsEarly = isInLine ? Truth.False : HasNext & !Characters.IsAscii(UnitAt());
        if (!settings.HasVectors || (isInLine && !isPlain))
        {
            code.Set(Scratch, Position + ShortText);
            code.While(HasNext & member & Position.IsNot(Scratch), () => code.Advance(1));
            code.If(Position.Is(Scratch) | stopsEarly, SkipRest);
            return;
        }

        code.If(
            Length - Position < (set.HasAllNonAscii ? Block : ShortText),
            () =>
            {
                code.While(HasNext & member, () => code.Advance(1));
                code.If(stopsEarly, SkipRest);
            },
            () =>
            {
                code.Set(Scratch, SkipBlock(set));
                code.Advance(Scratch);
                code.If(Scratch.Is(Block) | stopsEarly, SkipRest);
            });

        void SkipRest() => code.Set(Position, new HostCall(Host.SkipRun, Subject, Position, characters.NumberOf(set)));
    }

    /// <summary>Skips at most so many members. <see cref="Floor"/> must hold the position.</summary>
    private void SkipUpTo(CodePointSet set, int most)
    {
        bool isInLine = characters.HasSingleUnits(set);
        if (most <= MaxUnrolled && (!isInLine || most == 1))
        {
            Label done = code.NewLabel("Taken");
            for (int i = 0; i < most; i++)
            {
                characters.Consume(set, done);
            }

            code.Add(done);
            return;
        }

        Expression isShort = !isInLine ? Truth.False
            : most <= MaxUnrolled || (most <= ShortText && !(settings.HasVectors && set.IsAscii)) ? Truth.True
            : Length - Position < ShortText;
        code.If(isShort, () => code.While(HasNext & characters.IsMember(UnitAt(), set) & (Position - Floor < most), () => code.Advance(1)), () =>
        {
            if (!settings.HasVectors || !(set.IsAscii || set.HasAllNonAscii))
            {
                SkipAll();
                return;
            }

            // A run that ends within both a block and its bound needs no counting.
            code.Set(Scratch, SkipBlock(set));
            code.If(Scratch < Math.Min(most + 1, Block), () => code.Advance(Scratch), isInLine && most <= Block ? () => code.Advance(most) : SkipAll);
        });

        void SkipAll() => code.Set(Position, new HostCall(Host.SkipUpTo, Subject, Position, characters.NumberOf(set), most));
    }
}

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

        code.Set(Floor, Position);
        SkipUpTo(set, count, skipRest: left =>
        {
            code.Set(Position, new HostCall(Host.SkipExactly, Subject, Position, code.NumberOf(set), left));
            code.If(Position < 0, () => FailAt(-1 - Position));
            code.Set(Floor, Position - count);
        });
        code.If((Position - Floor).IsNot(count), () => FailAt(Position));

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
        else if (run.Value == 1)
        {
            Label taken = code.NewLabel("Taken");
            characters.Consume(run.Class!.Set, taken);
            code.Add(taken);
        }
        else
        {
            SkipUpTo(run.Class!.Set, run.Value, skipRest: left =>
                code.Set(Position, new HostCall(Host.SkipUpTo, Subject, Position, code.NumberOf(run.Class.Set), left)));
        }

        CheckHorizon();
        code.If(
            !run.IsLeading ? Truth.False : run.Value == Node.Unbounded ? Truth.True : Position - Floor < run.Value,
            () => code.Set(NextStart, Position));
    }

    public void Greedy(Instruction run, string? literal)
    {
        (Label giveBack, Label offer) = (code.NewLabel("GiveBack"), code.NewLabel("Offer"));
        Possessive(run, keepsFloor: true);
        code.GotoIf(characters.Allows(run.Guard), offer);
        code.Add(giveBack);
        code.GotoIf(Position <= Floor, choices.Failure);
        bool isOneUnit = run.Guard is { IsAscii: true } || characters.HasSingleUnits(run.Class!.Set);
        Expression before = isOneUnit ? Position - 1 : new HostCall(Host.Before, Subject, Position, Floor);
        code.If(
            run.Guard is null ? Truth.False : Position - Floor > Block,
            () =>
            {
                var allowed = CodePointSet.FromAscii(run.Guard!.Units.Word(0), run.Guard.Units.Word(1), allOthers: !run.Guard.IsAscii);
                code.Set(Position, literal is null
                    ? new HostCall(Host.Retreat, Subject, Position, Floor, code.NumberOf(allowed))
                    : new HostCall(Host.RetreatToLiteral, Subject, Position, Floor, NumberOf(literal)));
                code.Step();
            },
            () => code.Set(Position, before));
        code.GotoIf(!characters.Allows(run.Guard), giveBack);
        code.Add(offer);
        choices.PushChoice([Position, Floor], () => code.Goto(giveBack));
    }

    public void Lazy(Instruction run, string? literal)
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
        if (skips && literal is not null && run.Class.HasAllNonAscii)
        {
            code.Set(Position, new HostCall(Host.SkipToLiteral, Subject, Position, code.NumberOf(run.Class.Set), NumberOf(literal)));
        }
        else if (skips)
        {
            Skip(((CharacterClass)run.Operand!).Set);
        }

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

    private Constant NumberOf(string literal) =>
        code.NumberOf(new RoutineTable(Array.ConvertAll(literal.ToCharArray(), static unit => (int)unit)));

    private void Skip(CodePointSet set)
    {
        if (set.IsAll)
        {
            code.Set(Position, Length);
            return;
        }

        // The host takes over where the run is long, or meets a character that is not tested in line.
        bool isPlain = set.IsAscii || set.HasAllNonAscii, isInLine = isPlain || characters.HasSingleUnits(set);
        Expression member = isInLine ? Characters.IsMember(UnitAt(), set) : Characters.IsIn(UnitAt(), ByteSet.AsciiOf(set));
        Expression stopsEarly = isInLine ? Truth.False : HasNext & !Characters.IsAscii(UnitAt());
        if (!settings.HasVectors || (isInLine && !isPlain))
        {
            code.Set(Scratch, Position + ShortText);
            code.While(HasNext & member & Position.IsNot(Scratch), () => code.Advance(1));
            code.If(Position.Is(Scratch) | stopsEarly, SkipRest);
            return;
        }

        code.If(
            Length - Position < (set.HasAllNonAscii ? Block : ShortText) | stopsEarly,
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

        void SkipRest() => code.Set(Position, new HostCall(Host.SkipRun, Subject, Position, code.NumberOf(set)));
    }

    /// <summary>Skips at most so many members. <see cref="Floor"/> must hold the position.</summary>
    /// <param name="set">The members.</param>
    /// <param name="most">How many.</param>
    /// <param name="skipRest">
    /// Given how many are left, takes over where the run is long or meets a character that is not tested in line.
    /// </param>
    private void SkipUpTo(CodePointSet set, int most, Action<Expression> skipRest)
    {
        bool isInLine = characters.HasSingleUnits(set);
        ByteSet ascii = ByteSet.AsciiOf(set);
        Expression left = most - (Position - Floor);
        Expression member = isInLine ? Characters.IsMember(UnitAt(), set) : Characters.IsIn(UnitAt(), ascii);
        Expression stopsEarly = set.IsAscii ? Truth.False : HasNext & !Characters.IsAscii(UnitAt());
        bool hasBlocks = settings.HasVectors && (set.IsAscii || !isInLine);
        code.If(
            most <= MaxUnrolled || (most <= ShortText && !hasBlocks) ? Truth.True
                : Length - Position < Block | (isInLine ? Truth.False : stopsEarly),
            () =>
            {
                code.While(HasNext & member & (Position - Floor < most), () => code.Advance(1));
                code.If(isInLine ? Truth.False : stopsEarly & (Position - Floor < most), () => skipRest(left));
            },
            () => code.If(Truth.Of(hasBlocks), SkipByBlock, () => skipRest(most)));

        void SkipByBlock()
        {
            code.Set(Scratch, SkipBlock(ascii, outside: false));
            code.If(most <= Block ? Scratch >= most : Truth.False, () => code.Advance(most), () =>
            {
                code.Advance(Scratch);
                code.If((most > Block ? Scratch.Is(Block) : Truth.False) | stopsEarly, () => skipRest(left));
            });
        }
    }
}

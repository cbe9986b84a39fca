using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Scanning;
using static RubyRegex.Engine.Routines.Code;

namespace RubyRegex.Engine.Routines;

/// <summary>What a routine depends on, besides its program.</summary>
/// <param name="IsWide">Whether it searches UTF-16 rather than UTF-8.</param>
/// <param name="HasVectors">Whether its host skips a block of units at once.</param>
/// <param name="WatchesEnd">Whether it stops at an attempt that passes the search's horizon.</param>
internal readonly record struct RoutineSettings(bool IsWide, bool HasVectors, bool WatchesEnd = false);

/// <summary>Turns a program into one routine that finds a start, attempts a match, records it and goes on.</summary>
internal sealed class RoutineBuilder
{
    // The JIT stops optimising a method that is much larger.
    private const int MaxInstructions = 640;
    private const int MaxDispatchedTargets = 1024;
    private const int MaxUnrolledGroups = 16;

    private static readonly Variable WindowEnd = new("windowEnd"), First = Parameters.First, Last = Parameters.Last;

    private readonly Label _search = new("Search"), _candidate = new("Candidate"), _failed = new("Failed"), _none = new("NoMatch");
    private readonly Code _code = new();
    private readonly Program _program;
    private readonly RoutineSettings _settings;
    private readonly Characters _characters;
    private readonly Choices _choices;

    private RoutineBuilder(Program program, RoutineSettings settings)
    {
        (_program, _settings) = (program, settings);
        (_characters, _choices) = (new(_code, settings.IsWide), new(_code, _failed));
    }

    private StartBounds Bounds => _program.Bounds;

    private bool IsAnchored => Bounds.AtTextStart || Bounds.AtOrigin;

    private bool HasLeadingRun => !IsAnchored && Array.Exists(_program.Code, static instruction => instruction.IsLeading);

    private bool HasKeep => _program.Pattern.Has(Traits.Keep);

    public static bool CanBuild(Program program) =>
        program.Code.Length <= MaxInstructions && !program.Pattern.Has(Traits.LevelReference | Traits.Verb | Traits.Segment) &&
        Array.TrueForAll(program.Code, static instruction => instruction switch
        {
            { Operand: DispatchTable table } => table.Lists.Length <= DispatchTable.EndKey + MaxDispatchedTargets,
            { Operand: string units } => units.Length <= MaxInstructions,
            { Op: OpCode.JumpIfUnchanged, Operand: Loop loop } => !loop.Has(Traits.Call) && Linearity.GroupsReadBy(loop) is not null,
            { Op: OpCode.Signal } => (SignalKind)instruction.Value is SignalKind.RejectEmpty or SignalKind.RejectEmptyAtStart,
            _ => instruction.Op is <= OpCode.BackReference or OpCode.StoreHeight or OpCode.FoldedLiteral or OpCode.GroupTest or
                OpCode.CloseCalled or OpCode.Call or OpCode.Return or OpCode.Copy or OpCode.RequirePosition,
        });

    public static RoutineTree Build(Program program, RoutineSettings settings) => new RoutineBuilder(program, settings).Build();

    /// <summary>Whether the next of some units is likely to be far enough away for a vector to pay.</summary>
    private static bool IsSparse(ByteSet units) => !units.Contains(' ') && !(units.Contains('e') && units.Contains('t'));

    private RoutineTree Build()
    {
        var attempt = new AttemptBuilder(_program, _code, _characters, _choices, _settings);
        var matched = new Label("Matched");

        // The attempt is built first, since only then is it known what it needs.
        Statement[] statements = _code.Collect(() => attempt.Build(matched, _failed));
        BuildBeginning();
        BuildCandidate();
        _code.Set(Start, Position);
        _code.If(Truth.Of(HasLeadingRun), () => _code.Set(RunBuilder.NextStart, Position));
        _code.If(Truth.Of(HasKeep), () => _code.Set(new Element(Groups, 0), Position));
        _code.Set(Choices.Resume, Choices.None);
        _code.Statements.AddRange(statements);
        _code.Add(matched);
        BuildRecording();
        BuildFailure();
        _choices.Finish();
        Exit(_none, Host.NotMatched, Position);
        Exit(_code.Interrupted, Host.Interrupted, Start);
        Exit(_choices.StackFull, Host.OutOfStack, Subject, Start);
        Exit(attempt.PastHorizon, Host.PastHorizon, Start);
        return new(Tidying.Tidy(_code.Statements), _code.Tables);
    }

    private void Exit(Label label, string verdict, params Expression[] arguments)
    {
        _code.Add(label);
        _code.Return(verdict, arguments);
    }

    private void BuildBeginning()
    {
        _code.Set(Position, First);
        _code.Set(Groups, new HostCall(Host.Groups));
        _code.If(Truth.Of(_choices.UsesStack), () => _code.Set(Choices.Stack, new HostCall(Host.Stack)));
        _code.If(
            Bounds.MinFromEnd > 0 ? Last > Length - Bounds.MinFromEnd : Truth.False, () => _code.Set(Last, Length - Bounds.MinFromEnd));
        _code.If(
            Bounds.MaxFromEnd != Node.Unbounded && !IsAnchored ? Position < Length - Bounds.MaxFromEnd : Truth.False,
            () => _code.Set(Position, new HostCall(Host.Align, Subject, Length - Bounds.MaxFromEnd)));
        _code.Set(WindowEnd, -1);
        _code.Add(_search);
        _code.Set(Choices.Height, 0);

        // A group whose start is saved rather than opened is overwritten by every match.
        int[] optional =
        [
            .. Enumerable.Range(1, _program.Pattern.GroupCount - 1)
                .Where(group => !Array.Exists(_program.Code, each => each.Op == OpCode.Save && each.Slot == 2 * group)),
        ];
        _code.If(Truth.Of(optional.Length > MaxUnrolledGroups), () => _code.Do(Host.UnsetGroups, Groups, _program.CaptureSlotCount));
        foreach (int group in optional.Length > MaxUnrolledGroups ? [] : optional)
        {
            _code.Set(new Element(Groups, 2 * group), -1);
            _code.Set(new Element(Groups, (2 * group) + 1), -1);
        }
    }

    /// <summary>Moves to the first position that could start a match.</summary>
    private void BuildCandidate()
    {
        if (IsAnchored)
        {
            Expression anchor = Bounds.AtTextStart ? 0 : new HostCall(Host.Origin);
            _code.GotoIf(Position > anchor | anchor > Last, _none);
            _code.If(Truth.Of(!Bounds.AtTextStart), () => _code.Set(Position, anchor));
            return;
        }

        _code.Add(_candidate);
        _code.If(Position > WindowEnd, () =>
        {
            _code.GotoIf(Position > Last, _none);
            _code.Set(Position, new HostCall(Host.NextWindow, Subject, Position, Last));
            _code.Set(WindowEnd, new HostCall(Host.WindowEnd));
            _code.If(Position > WindowEnd, () =>
            {
                _code.GotoIf(Position > Last, _none);
                _code.Set(Start, Position);
                _code.Step();
                _code.Goto(_candidate);
            });
        });
        _code.If(!MayStart(), () =>
        {
            BuildSkip();
            _code.Goto(_candidate);
        });
    }

    private Expression MayStart()
    {
        // Only a unit beyond ASCII can lie inside a character, and in UTF-8 only one from 0x80 to 0xBF. The first start is taken as given.
        ByteSet inner = _settings.IsWide ? ByteSet.UpperHalf : new(0, 0, ulong.MaxValue, 0);
        return _characters.Allows(_program.StartGuard) & (
            _program.StartsLine ? Position.Is(0) | UnitAt(-1).Is(Characters.Unit('\n'))
            : _program.StartGuard is { } guard && (guard.Units & inner) == default ? Truth.True
            : new HostCall(Host.IsBoundary, Subject, Position) | Position.Is(First));
    }

    private void BuildSkip()
    {
        if (_program.StartsLine)
        {
            _code.Set(Position, new HostCall(Host.NextLine, Subject, Position, WindowEnd));
            return;
        }

        _code.Advance(1);
        if (_settings.HasVectors && _program.StartGuard is { Units: var units } guard && IsSparse(units) &&
            (units.TreatsUpperHalfAlike || (units & ByteSet.UpperHalf) == units))
        {
            _code.If(
                WindowEnd - Position > RunBuilder.MaxUnrolled & Length >= AsciiRun.BlockLength,
                () => _code.Advance(RunBuilder.SkipBlock(guard.IsAscii ? units : ~units, outside: guard.IsAscii)));
        }
    }

    private void BuildRecording()
    {
        Element start = new(Groups, 0);

        // \K in a look-ahead can put the start after the end.
        _code.If(Truth.Of(HasKeep), () => _code.If(start > Position, () => _code.Set(start, Position)), () => _code.Set(start, Start));
        _code.Set(new Element(Groups, 1), Position);
        _code.If(HasKeep || Bounds.AtTextStart ? Truth.True : !new HostCall(Host.WantsMore), () => _code.Return(Host.Matched, Start));
        if (_program.Pattern is { Root.MinLength: 0, RetriesAfterEmptyMatch: var retries })
        {
            _code.If(
                Position.Is(Start),
                () => _code.If(
                    Truth.Of(retries),
                    () => _code.Do(Host.RejectEmptyAt, Position),
                    () => _code.Set(Position, new HostCall(Host.After, Subject, Position))));
        }

        _code.Set(Groups, new HostCall(Host.Record, Position));
        _code.Set(Start, Position);
        _code.Step();
        _code.Goto(_search);
    }

    private void BuildFailure()
    {
        _code.Add(_failed);
        if (IsAnchored)
        {
            _code.Set(Position, Start);
            _code.Goto(_none);
            return;
        }

        _code.Step();
        _code.Set(Position, _program.StartGuard is { IsAscii: true } ? Start + 1 : new HostCall(Host.After, Subject, Start));
        _code.If(HasLeadingRun ? Position < RunBuilder.NextStart : Truth.False, () => _code.Set(Position, RunBuilder.NextStart));
        if (_program.StartGuard is { AllowsEnd: false, Characters: { IsAscii: false, HasAllNonAscii: false } first } &&
            !_program.StartsLine)
        {
            // In a text of another script, a unit alone rules out few starts.
            _code.If(Position < WindowEnd & !Characters.IsAscii(UnitAt()), () => _code.Set(
                Position, new HostCall(Host.SkipUpTo, Subject, Position, _code.NumberOf(first.Complement()), WindowEnd - Position)));
        }

        _code.Goto(_candidate);
    }
}

using System.Runtime.CompilerServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>The backtracking matcher: runs any program, and is the reference for every other strategy.</summary>
/// <remarks>
/// It follows one path, pushing a frame for each choice and for each change to a slot. On failure it pops frames, undoing
/// changes, until it finds a choice to resume. With an empty stack, the slots are as they were and the next start is tried.
/// Instructions that few patterns use are in <see cref="RareInstructions{TUnit, TCodec}"/>, which keeps this loop small.
/// </remarks>
internal sealed class VirtualMachine<TUnit, TCodec> : Matcher<TUnit>
    where TCodec : struct, ICodec<TUnit>
{
    private readonly TCodec _codec;
    private readonly Program _program;
    private readonly MatchState _state;
    private readonly int _stepsPerUnit;
    private readonly RareInstructions<TUnit, TCodec>? _rare;

    /// <summary>Makes a VM that steps aside once it needs more than <paramref name="stepsPerUnit"/>; never, if that is 0.</summary>
    public VirtualMachine(TCodec codec, Program program, MatchState state, int stepsPerUnit)
    {
        (_codec, _program, _state, _stepsPerUnit) = (codec, program, state, stepsPerUnit);
        _rare = RareInstructions<TUnit, TCodec>.IsNeededBy(program) ? new(codec, program, state) : null;
        state.EnsureSlots(program.SlotCount);
        state.Budget.AllowFor(program.Weight);
    }

    /// <summary>The visited states, which hold for one text; null when the program has none to remember.</summary>
    public Memoizer? Memoizer => _rare?.Memoizer;

    public override Verdict Find(ReadOnlySpan<TUnit> text, int first, int last, bool anchored)
    {
        MatchState state = _state;
        ReadOnlySpan<TUnit> reachable = text;
        if (state.Progress is { } progress)
        {
            reachable = text.Slice(0, Math.Min(progress.Limit, text.Length));
            if (first > reachable.Length)
            {
                state.NextStart = text.Length + 1;
                return Verdict.NoMatch;
            }

            last = Math.Min(last, reachable.Length);
        }

        int start = Runs<TUnit, TCodec>.NextStart(_codec, reachable, first, last, _program);
        if (start <= last)
        {
            state.Stack.Height = 0;
            for (int slot = 2; slot < _program.CaptureSlotCount; slot++)
            {
                state.Slots[slot] = -1;
            }
        }

        while (start <= last)
        {
            state.Slots[0] = state.AttemptStart = state.NextStart = start;
            _rare?.BeginAttempt(text.Length, reachable.Length);
            Verdict verdict = Attempt(text, reachable, 0, start);
            if (verdict != Verdict.NoMatch)
            {
                state.NextStart = start;
                return verdict;
            }

            start = state.NextStart > start ? state.NextStart : Runs<TUnit, TCodec>.After(_codec, text, start);
            start = Runs<TUnit, TCodec>.NextStart(_codec, reachable, start, last, _program);
        }

        state.NextStart = Runs<TUnit, TCodec>.Align(_codec, text, start);
        return Verdict.NoMatch;
    }

    /// <summary>Goes on with the attempt that ended in <see cref="Verdict.Partial"/>, in a text that has grown.</summary>
    /// <remarks>That was its first look at the end of the text, so all that it has done still holds.</remarks>
    public Verdict Resume(ReadOnlySpan<TUnit> text, Resumption suspension)
    {
        _rare!.SetBounds(text.Length, text.Length);
        _state.NextStart = _state.AttemptStart;
        Verdict verdict = Attempt(text, text, suspension.Address, suspension.Position);
        _state.NextStart = verdict == Verdict.NoMatch
            ? Math.Max(_state.NextStart, Runs<TUnit, TCodec>.After(_codec, text, _state.AttemptStart))
            : _state.AttemptStart;
        return verdict;
    }

    /// <summary>Tries one start. Only <paramref name="text"/>, the beginning of the whole subject, can be consumed.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Verdict Attempt(ReadOnlySpan<TUnit> whole, ReadOnlySpan<TUnit> text, int address, int position)
    {
        // What anchors see. Inside the absent operator it ends early.
        ReadOnlySpan<TUnit> subject = whole;
        Instruction[] code = _program.Code;
        int[] slots = _state.Slots;
        BacktrackStack stack = _state.Stack;
        Budget budget = _state.Budget;
        int other;
        Character character;
        Resumption resumption;

    Step:
        if (--budget.Fuel < 0 && !budget.Refuel(position, _stepsPerUnit))
        {
            return Verdict.SteppedAside;
        }

        if (position > _state.Horizon)
        {
            return Verdict.Partial;
        }

    Next:
        ref readonly Instruction instruction = ref code[address++];
        switch (instruction.Op)
        {
            case OpCode.Unit:
                if ((uint)position >= (uint)text.Length || Unit.Value(text[position]) != instruction.Value)
                {
                    goto Fail;
                }

                position++;
                goto Next;

            case OpCode.Units:
                if (!Unit.AreAt(text, position, (string)instruction.Operand!))
                {
                    goto Fail;
                }

                position += ((string)instruction.Operand!).Length;
                goto Next;

            case OpCode.OneOf:
                if ((uint)position >= (uint)text.Length || !instruction.Class!.Contains((character = _codec.Read(text, position)).Code))
                {
                    goto Fail;
                }

                position += character.Width;
                goto Next;

            case OpCode.Repeat:
                Run run = instruction.Class!.Skip(_codec, text, position, instruction.Value, budget);
                position = run.End;
                if (run.Count == instruction.Value)
                {
                    goto Next;
                }

                _state.NextStart = instruction.IsLeading ? position : _state.NextStart;
                goto Fail;

            case OpCode.PossessiveRun:
            case OpCode.GreedyRun:
                other = position;
                position = instruction.Value == Node.Unbounded
                    ? instruction.Class!.Skip(_codec, text, position, budget)
                    : instruction.Class!.Skip(_codec, text, position, instruction.Value, budget).End;
                if (instruction.IsLeading && position - other < instruction.Value)
                {
                    _state.NextStart = position;
                }

                if (instruction.Op == OpCode.GreedyRun && position > other)
                {
                    stack.Push(address - 1, position, other);
                }

                goto Step;

            case OpCode.LazyRun:
                other = instruction.Value;
                goto Lazy;

            case OpCode.Split:
                if (instruction.Guard is { } guard && !guard.Allows(text, position))
                {
                    address = instruction.Alternative;
                    goto Step;
                }

                if (instruction.AlternativeGuard is not { } alternativeGuard || alternativeGuard.Allows(text, position))
                {
                    stack.Push(address - 1, position, 0);
                }

                address = instruction.Target;
                goto Step;

            case OpCode.Dispatch:
                other = ((DispatchTable)instruction.Operand!).Lists[DispatchTable.KeyAt(text, position)];
                goto Branch;

            case OpCode.Jump:
                address = instruction.Target;
                goto Next;

            case OpCode.Save:
                slots[instruction.Slot] = position;
                goto Next;

            case OpCode.Store:
                stack.Store(slots, instruction.Slot, position);
                goto Next;

            case OpCode.Open:
                stack.StoreGroup(slots, instruction.Slot, position, -1);
                goto Next;

            case OpCode.Anchor:
                if (Assertions<TUnit, TCodec>.Holds(_codec, subject, position, (AnchorKind)instruction.Value, _state))
                {
                    goto Next;
                }

                goto Fail;

            case OpCode.WordBoundary:
                bool wordBefore = instruction.FollowsWord
                    || Assertions<TUnit, TCodec>.IsBefore(_codec, subject, position, instruction.Class!);
                bool wordAfter = Assertions<TUnit, TCodec>.IsAt(_codec, subject, position, instruction.Class!);
                if (WordBoundary.Holds((BoundaryKind)instruction.Value, wordBefore, wordAfter))
                {
                    goto Next;
                }

                goto Fail;

            case OpCode.PeekAhead:
                if (Assertions<TUnit, TCodec>.IsAt(_codec, text, position, instruction.Class!) == (instruction.Value == 0))
                {
                    goto Next;
                }

                goto Fail;

            case OpCode.PeekBehind:
                if (Assertions<TUnit, TCodec>.IsBefore(_codec, subject, position, instruction.Class!) == (instruction.Value == 0))
                {
                    goto Next;
                }

                goto Fail;

            case OpCode.Mark:
                slots[instruction.Slot] = stack.Height;
                goto Next;

            case OpCode.Cut:
                stack.Cut(slots[instruction.Slot]);
                goto Next;

            case OpCode.Rewind:
                position = slots[instruction.Slot];
                goto Next;

            case OpCode.StepBack:
                budget.Fuel -= instruction.Value >> Budget.ScanShift;
                if ((position = Assertions<TUnit, TCodec>.StepBack(_codec, subject, position, instruction.Value)) >= 0)
                {
                    goto Next;
                }

                goto Fail;

            case OpCode.Assign:
                stack.Store(slots, instruction.Slot, instruction.Value);
                goto Next;

            case OpCode.Increment:
                if (slots[instruction.Slot] < instruction.Value)
                {
                    stack.Store(slots, instruction.Slot, slots[instruction.Slot] + 1);
                }

                goto Step;

            case OpCode.JumpIfBelow:
                address = slots[instruction.Slot] < instruction.Value ? instruction.Target : address;
                goto Next;

            case OpCode.JumpIfEmpty:
                address = slots[instruction.Slot] == position ? instruction.Target : address;
                goto Next;

            case OpCode.Fail:
                goto Fail;

            case OpCode.Match:
                // \K in a look-ahead can put the start after the end.
                (slots[0], slots[1]) = (Math.Min(slots[0], position), position);
                _state.LogLength = _rare is null ? 0 : slots[_program.LogSlot];
                return Verdict.Match;

            default:
                resumption = _rare!.Execute(whole, address - 1, position);
                goto Resume;
        }

    Fail:
        while (stack.Height > 0)
        {
            Frame frame = stack.Pop();
            if (frame.Code == Frame.UndoSlot)
            {
                slots[frame.First] = frame.Second;
                continue;
            }

            if (frame.Code <= Frame.UndoGroup)
            {
                (slots[frame.GroupSlot], slots[frame.GroupSlot + 1]) = (frame.First, frame.Second);
                continue;
            }

            if (frame.Code >= 0)
            {
                (address, position, other) = (frame.Code + 1, frame.First, frame.Second);
                instruction = ref code[frame.Code];
                budget.Backtracks++;
                switch (instruction.Op)
                {
                    case OpCode.Split:
                        address = instruction.Alternative;
                        goto Step;

                    case OpCode.GreedyRun:
                    case OpCode.AbsentFound:
                        position = Runs<TUnit, TCodec>.Retreat(_codec, text, position, other, instruction.Guard, budget);
                        if (position > other)
                        {
                            stack.Push(frame.Code, position, other);
                        }

                        goto Step;

                    case OpCode.LazyRun:
                        position = Runs<TUnit, TCodec>.After(_codec, text, position);
                        other -= other == Node.Unbounded ? 0 : 1;
                        goto Lazy;

                    case OpCode.Dispatch:
                        goto Branch;
                }
            }

            resumption = _rare!.Backtrack(whole, frame);
            goto Resume;
        }

        return Verdict.NoMatch;

    Lazy:
        // "other" is how many more characters the run may take.
        if (instruction.Operand is CharacterClass hopeless)
        {
            Run skipped = other == Node.Unbounded
                ? new(hopeless.Skip(_codec, text, position, budget), 0)
                : hopeless.Skip(_codec, text, position, other, budget);
            (position, other) = (skipped.End, other - skipped.Count);
        }

        if (other > 0 && Assertions<TUnit, TCodec>.IsAt(_codec, text, position, instruction.Class!))
        {
            stack.Push(address - 1, position, other);
        }
        else if (instruction.IsLeading && other > 0)
        {
            _state.NextStart = position;
        }

        goto Step;

    Branch:
        // "other" is the index of the next branch in the dispatch lists.
        int[] lists = ((DispatchTable)instruction.Operand!).Lists;
        if (lists[other] == DispatchTable.NoMore)
        {
            goto Fail;
        }

        if (lists[other + 1] != DispatchTable.NoMore)
        {
            stack.Push(address - 1, position, other + 1);
        }

        address = lists[other];
        goto Step;

    Resume:
        subject = whole.Slice(0, _rare.End);
        text = whole.Slice(0, _rare.Limit);
        (address, position) = resumption;
        switch (address)
        {
            case Resumption.Failure:
                goto Fail;
            case Resumption.Mismatch:
                return Verdict.NoMatch;
            case Resumption.Partial:
                return Verdict.Partial;
            default:
                goto Step;
        }
    }
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Syntax;

namespace RubyRegex.Engine.Backtracking;

/// <summary>PCRE's verbs. Each leaves a frame, and drops the choices of its scope when backtracking comes back to that.</summary>
/// <remarks>
/// The frame holds the position and the height at which the scope began. It is a choice itself, so an atomic group or a look-around
/// that has matched takes it away, and with it the verb's effect.
/// </remarks>
internal static class Verbs
{
    private const int WholeAttempt = -1;

    public static void Pass(Program program, MatchState state, int address, int position)
    {
        ref readonly Instruction instruction = ref program.Code[address];
        if (instruction.Operand is Verb { Mark: > 0 and int mark, Type: not VerbType.Skip })
        {
            state.Stack.Store(state.Slots, program.MarkSlot, mark);
        }

        state.Stack.Push(address, position, instruction.Slot < 0 ? WholeAttempt : state.Slots[instruction.Slot]);
    }

    /// <summary>Acts on a verb's frame, which has been popped. Backtracking then goes on.</summary>
    public static void Trigger(Program program, MatchState state, Frame frame, int textLength)
    {
        switch ((Verb)program.Code[frame.Code].Operand!)
        {
            case { Type: VerbType.Mark }:
                break;
            case { Type: VerbType.Skip, Mark: > 0 and int mark }:
                SkipToMark(program, state, mark);
                break;
            case { Type: var type }:
                GiveUp(state, frame.Second, type switch { VerbType.Commit => textLength + 1, VerbType.Skip => frame.First, _ => 0 });
                break;
        }
    }

    /// <summary>Skips as if from the latest mark of that name. With none it does nothing, except that a call fails.</summary>
    private static void SkipToMark(Program program, MatchState state, int mark)
    {
        bool isInCall = state.Slots[program.DepthSlot] > 0;
        int floor = isInCall ? state.Slots[program.CallSlot] : 0;
        state.Budget.Fuel -= (state.Stack.Height - floor) >> Budget.ScanShift;
        for (int height = state.Stack.Height - 1; height >= floor; height--)
        {
            if (state.Stack[height] is { Code: >= 0 } frame && program.Code[frame.Code].Operand is Verb { Type: VerbType.Mark } verb &&
                verb.Mark == mark)
            {
                GiveUp(state, frame.Second, frame.First);
                return;
            }
        }

        if (isInCall)
        {
            state.Stack.Cut(floor);
        }
    }

    private static void GiveUp(MatchState state, int scopeHeight, int nextStart)
    {
        state.Stack.Cut(Math.Max(scopeHeight, 0));
        if (scopeHeight == WholeAttempt)
        {
            state.NextStart = Math.Max(state.NextStart, nextStart);
        }
    }
}

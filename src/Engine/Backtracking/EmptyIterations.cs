using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Backtracking;

/// <summary>The <see cref="EmptyRule"/>s that look at captures. The undo frames of the iteration hold what each group was before.</summary>
internal static class EmptyIterations
{
    /// <summary>Decides how a loop goes on after an iteration that consumed nothing.</summary>
    public static Resumption Decide(MatchState state, in Instruction check, Resumption again)
    {
        (int[] slots, BacktrackStack stack) = (state.Slots, state.Stack);
        var loop = (Loop)check.Operand!;
        Resumption verdict = again with { Address = check.Target };
        state.Budget.Fuel -= stack.Height - slots[check.Slot + 1];
        for (int i = slots[check.Slot + 1]; i < stack.Height; i++)
        {
            Frame before = stack[i];
            if (before.Code > Frame.UndoGroup || !loop.Watches(before.GroupSlot / 2))
            {
                continue;
            }

            (int start, int end) = (slots[before.GroupSlot], slots[before.GroupSlot + 1]);
            if (before.Second < 0)
            {
                return again;
            }

            // A group in a look-ahead can hold the same text every time. Going on for that would never end.
            if ((before.First, before.Second) == (start, end))
            {
                continue;
            }

            if (before.First != before.Second || (loop.EmptyRule == EmptyRule.OnigurumaCaptures && start != end))
            {
                // Nor is it news that the group moved within the iteration, as it does every time in ((?=(a)+))*.
                if (WasOpened(stack, before.Code, slots[check.Slot + 1], i))
                {
                    continue;
                }

                return again;
            }

            if (loop.EmptyRule == EmptyRule.RubyCaptures && before.Second != again.Position)
            {
                verdict = Resumption.Fail;
            }
        }

        return verdict;
    }

    /// <summary>What the groups opened since a stack height will make <see cref="Decide"/> say, if they all close here.</summary>
    public static EmptyVerdict VerdictIfClosed(MatchState state, Loop loop, int height, int position)
    {
        EmptyVerdict verdict = EmptyVerdict.End;

        // Before a loop's first iteration its slots hold whatever was left in them. The verdict then only tells states apart.
        for (int i = Math.Max(height, 0); i < state.Stack.Height && verdict != EmptyVerdict.GoOn; i++)
        {
            state.Budget.Fuel -= i & 1;
            Frame before = state.Stack[i];
            if (before.Code <= Frame.UndoGroup && loop.Watches(before.GroupSlot / 2))
            {
                verdict = before.Second < 0 || before.First != before.Second ? EmptyVerdict.GoOn
                    : loop.EmptyRule == EmptyRule.RubyCaptures && before.Second != position ? EmptyVerdict.Fail
                    : verdict;
            }
        }

        return verdict;
    }

    private static bool WasOpened(BacktrackStack stack, int code, int bottom, int top)
    {
        int below = top - 1;
        while (below >= bottom && stack[below].Code != code)
        {
            below--;
        }

        return below >= bottom;
    }
}

/// <summary>What follows an iteration that consumed nothing.</summary>
internal enum EmptyVerdict
{
    End,
    Fail,
    GoOn,
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine.Backtracking;

/// <summary>The <see cref="EmptyRule"/>s that look at captures. The undo frames of the iteration hold what each group was before.</summary>
internal static class EmptyIterations
{
    /// <summary>Decides how a loop goes on after an iteration that consumed nothing.</summary>
    public static Resumption Judge(MatchState state, in Instruction check, Resumption again)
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
                return again;
            }

            if (loop.EmptyRule == EmptyRule.RubyCaptures && before.Second != again.Position)
            {
                verdict = Resumption.Fail;
            }
        }

        return verdict;
    }
}

using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Backtracking;

/// <summary>The openings and closings of groups along the current path. Its length is a slot, so backtracking shortens it.</summary>
internal static class CaptureLog
{
    public static void Add(Program program, MatchState state, CaptureEvent entry)
    {
        int length = state.Slots[program.LogSlot];
        state.Stack.Store(state.Slots, program.LogSlot, length + 1);
        state.Log.RemoveRange(length, state.Log.Count - length);
        state.Stack.MakeRoomIn(state.Log);
        state.Log.Add(entry);
    }

    /// <summary>The latest capture of one of some groups, made <paramref name="level"/> calls deeper than the current one.</summary>
    public static (int Start, int End)? Find(Program program, MatchState state, int[] groups, int level)
    {
        long depth = (long)state.Slots[program.DepthSlot] + level;
        int end = -1;
        for (int i = state.Slots[program.LogSlot] - 1; i >= 0; i--)
        {
            state.Budget.Fuel -= i & 1;
            CaptureEvent entry = state.Log[i];
            if (entry.Depth != depth || Array.BinarySearch(groups, entry.Group) < 0)
            {
                continue;
            }

            if (entry.IsClose)
            {
                end = entry.Position;
            }
            else if (end >= 0)
            {
                return (entry.Position, end);
            }
        }

        return null;
    }
}

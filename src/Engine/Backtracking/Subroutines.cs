using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Backtracking;

/// <summary>Subexpression calls, on the backtracking stack.</summary>
/// <remarks>
/// A call pushes an undo frame for each slot that the callee will change. Those frames are also the saved copies: a return
/// reads them and undoably puts them back, so that backtracking into the callee finds its own values again.
/// </remarks>
internal static class Subroutines
{
    // The call slot, the return slot and the depth slot.
    private const int LinkSlotCount = 3;

    /// <summary>Makes the call at an address, and returns the callee's.</summary>
    public static int Call(Program program, MatchState state, int address)
    {
        (int[] slots, BacktrackStack stack) = (state.Slots, state.Stack);
        ref readonly Instruction call = ref program.Code[address];
        stack.Store(slots, program.CallSlot, stack.Height);
        stack.Store(slots, program.ReturnSlot, address + 1);
        stack.Store(slots, program.DepthSlot, slots[program.DepthSlot] + 1);
        for (int slot = call.Slot; slot < call.Slot + call.Value; slot++)
        {
            stack.Store(slots, slot, -1);
        }

        state.Budget.Fuel -= call.Value;
        return call.Target;
    }

    /// <summary>Returns from the current call, and gives the address after it.</summary>
    public static int Return(Program program, MatchState state, int calleeSlotCount)
    {
        (int[] slots, BacktrackStack stack) = (state.Slots, state.Stack);
        (int address, int saved) = (slots[program.ReturnSlot], slots[program.CallSlot]);
        for (int i = saved; i < saved + LinkSlotCount + calleeSlotCount; i++)
        {
            stack.Store(slots, stack[i].First, stack[i].Second);
        }

        return address;
    }
}

using System.Runtime.InteropServices;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Backtracking;

/// <summary>Shows the VM's state to the search's <see cref="ICalloutHost"/>, and acts on its verdict.</summary>
internal sealed class CalloutRunner<TUnit>(Program program, MatchState state)
{
    private long _backtracksBeforeAttempt;

    public void BeginAttempt() => _backtracksBeforeAttempt = state.Budget.Backtracks;

    public Resumption Run(ReadOnlySpan<TUnit> whole, int limit, Callout callout, Resumption next)
    {
        switch (callout.OnProgress ? Invoke(whole, limit, callout.Number, next.Position, isRetraction: false) : CalloutVerdict.Succeed)
        {
            case CalloutVerdict.Fail:
                return Resumption.Fail;
            case CalloutVerdict.Mismatch:
                state.Stack.Height = 0;
                state.Slots.AsSpan(2, program.CaptureSlotCount - 2).Fill(-1);
                return new(Resumption.Mismatch, 0);
            case CalloutVerdict.Skip:
                state.NextStart = Math.Max(state.NextStart, next.Position);
                break;
        }

        if (callout.OnRetraction)
        {
            state.Stack.Push(Frame.UndoCallout, callout.Number, next.Position);
        }

        return next;
    }

    /// <summary>Tells the host that backtracking has come to a <see cref="Frame.UndoCallout"/> frame.</summary>
    public void Retract(ReadOnlySpan<TUnit> whole, int limit, Frame frame) =>
        Invoke(whole, limit, frame.First, frame.Second, isRetraction: true);

    private CalloutVerdict Invoke(ReadOnlySpan<TUnit> whole, int limit, int number, int position, bool isRetraction)
    {
        // The host's code can take any time.
        state.Budget.CheckDeadline();
        state.Slots[1] = -1;
        return state.Callouts?.Invoke(new CalloutSite
        {
            Number = number,
            IsRetraction = isRetraction,
            Text = typeof(TUnit) == typeof(char) ? MemoryMarshal.AsBytes(Units<TUnit, char>.Of(whole)) : Units<TUnit, byte>.Of(whole),
            Position = position,
            AttemptStart = state.AttemptStart,
            Limit = limit,
            Offsets = state.Slots.AsSpan(0, program.CaptureSlotCount),
            Retries = state.Budget.Backtracks - _backtracksBeforeAttempt,
            StackFrames = state.Stack.Height,
            StackBytes = (long)state.Stack.Height * Frame.Bytes,
        }) ?? CalloutVerdict.Succeed;
    }
}

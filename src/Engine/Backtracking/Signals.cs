using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Backtracking;

/// <summary>What each <see cref="SignalKind"/> does: the VM's part in partial, non-empty and longest matching.</summary>
internal static class Signals<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    public static Resumption Execute(
        TCodec codec, ReadOnlySpan<TUnit> whole, SignalKind signal, Resumption next, Program program, MatchState state)
    {
        int position = next.Position;
        switch (signal)
        {
            case SignalKind.LooksAtNext:
                return position == whole.Length ? HitEnd(state, next, next) : next;
            case SignalKind.LooksPastNewline:
                bool reachesEnd = position == whole.Length || Assertions<TUnit, TCodec>.IsBeforeFinalNewline(codec, whole, position);
                return reachesEnd ? HitEnd(state, next, next) : next;
            case SignalKind.LooksPastNext:
                return IsInLastSegment(codec, whole, position, state.Budget) ? HitEnd(state, next, next) : next;
            case SignalKind.RejectEmpty or SignalKind.RejectEmptyAtStart:
                bool rejects = signal == SignalKind.RejectEmpty || position == state.RejectsEmptyAt;
                return rejects && position == program.EmptyMatchStart(state.Slots, state.AttemptStart) ? Resumption.Fail : next;
            case SignalKind.CheckDepth:
                return state.Slots[program.DepthSlot] <= program.Pattern.Subroutines.Count * (whole.Length + 1L)
                    ? next
                    : throw new RegexpLimitException(RegexpLimit.StackLimit, state.Budget.StackLimit);
            default:
                state.Progress!.Report(state.Slots.AsSpan(0, program.CaptureSlotCount), state.AttemptStart, position);
                return Resumption.Fail;
        }
    }

    /// <summary>Notes that a partial search has run into the end of the subject, which ends a hard one.</summary>
    public static Resumption HitEnd(MatchState state, Resumption next, Resumption otherwise)
    {
        if (state.Progress is { PartialStart: < 0, Goal: >= Goal.SoftPartial } progress)
        {
            (progress.PartialStart, progress.Suspension) = (state.AttemptStart, next with { Address = next.Address - 1 });
            return progress.Goal == Goal.SoftPartial ? otherwise : new(Resumption.Partial, 0);
        }

        return state.Horizon == int.MaxValue ? otherwise : new(Resumption.Partial, 0);
    }

    // A later boundary, or any later ASCII character, is something that the rules of segmentation do not look past.
    private static bool IsInLastSegment(TCodec codec, ReadOnlySpan<TUnit> whole, int position, Budget budget)
    {
        while ((position = Runs<TUnit, TCodec>.After(codec, whole, position)) < whole.Length)
        {
            budget.Spend(1);
            if (codec.Read(whole, position).Code < CodePoint.AsciiLimit || TextSegments.IsWordBoundary(codec, whole, position))
            {
                return false;
            }
        }

        return true;
    }
}

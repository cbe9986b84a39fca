using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Backtracking;

/// <summary>Makes the VM linear by never exploring a state twice, across all the attempts of a search.</summary>
/// <remarks>
/// <para>
/// A state is a memo point, a position, and whatever else decides its future: the counters of the loops around it, which of their
/// iterations are empty so far, the shape of the <see cref="Program.DecisiveGroups"/>, and where a look-behind that is matched forwards
/// must end. Meeting a state again means that it led to no match, since the search would have ended.
/// </para>
/// <para>
/// A loop that reads captures can come round to a point without consuming anything, while that point is still being explored. So
/// in its empty iterations a state also holds all that the rule will read: what it has seen so far, and the shapes of its groups.
/// </para>
/// <para>
/// Inside an atomic group or look-around, a state can also have led to the scope's end. Then the end position and the captures
/// made on the way are remembered, and meeting the state again replays them.
/// </para>
/// <para>
/// The searches of a scan can share what they learn. The states that led to a match lie at or before its end, so those past the
/// start of the next search still mean what they did. States up to that <i>horizon</i> get a table that lasts for one search.
/// </para>
/// </remarks>
internal sealed class Memoizer(Program program, MatchState state) : IStateMemory
{
    // The cell of a state in a scope. Greater values are an outcome's index plus FirstOutcome.
    private const int Unvisited = 0;
    private const int Failed = 1;
    private const int FirstOutcome = 2;

    private const int NoOutcome = -1;
    private const long Unremembered = -1;
    private const int ShapeCount = 4;
    private const int IterationKinds = 2 + (int)EmptyVerdict.GoOn;

    private readonly VisitedStates _visited = new(program.ChoiceCount, state.Stack);
    private readonly bool _isConfined = Array.Exists(program.Code, static instruction => instruction.Op == OpCode.SetLimit);
    private readonly bool _looksFarBack = program.Pattern.Has(Traits.UnboundedLookBehind);
    private readonly HashSet<int> _slotsSeen = [];
    private readonly Dictionary<Loop, int[]?> _groupsByLoop = [];
    private Dictionary<long, int> _serials = [];
    private List<ScopeOutcome> _outcomes = [];
    private VisitedStates? _withinHorizon;
    private int _horizon = -1;
    private int _furthest = -1;
    private long _reservedBytes;

    /// <summary>Begins another search of the same text, keeping what is known of the positions past a horizon.</summary>
    public void KeepBeyond(int horizon)
    {
        if (_furthest <= horizon && !_looksFarBack)
        {
            Forget();
            return;
        }

        (_withinHorizon ??= new(program.ChoiceCount, state.Stack)).Recycle();
        _horizon = horizon;
    }

    public void Forget()
    {
        const int KeptEntries = 1 << 14;
        _visited.Clear();
        _withinHorizon?.Clear();
        _horizon = _furthest = -1;
        _outcomes = _outcomes.Capacity > KeptEntries ? [] : _outcomes;
        _outcomes.Clear();
        _serials = _serials.Count > KeptEntries ? [] : _serials;
        _serials.Clear();
        state.Stack.Unreserve(_reservedBytes);
        _reservedBytes = 0;
    }

    public void BeginAttempt()
    {
        if (!_looksFarBack)
        {
            _visited.DropBefore(state.AttemptStart);
        }
    }

    public Resumption Visit(int address, int position, int limit)
    {
        var point = (MemoPoint)program.Code[address].Operand!;
        Resumption next = new(address + 1, position);
        long context = ContextOf(point, position, limit);
        if (context == Unremembered)
        {
            return next;
        }

        VisitedStates visited = TableFor(point, position);
        _furthest = Math.Max(_furthest, position);
        if (point.Scope is null)
        {
            return visited.Add(point.Number, context, position) ? next : Resumption.Fail;
        }

        int cell = visited.CellOf(point.Number, context, position);
        switch (visited[cell])
        {
            case Unvisited:
                // The frame is still on the stack at the scope's end exactly if this state is on the way there.
                visited[cell] = Failed;
                state.Stack.Push(address, cell, position);
                return next;
            case Failed:
                return Resumption.Fail;
            default:
                return new(point.Scope.End, Replay(visited[cell] - FirstOutcome));
        }
    }

    /// <summary>Ends a scope that began at a stack height, telling each state on the way where it led.</summary>
    public void Cut(int height, int position)
    {
        (int[] slots, BacktrackStack stack) = (state.Slots, state.Stack);
        int outcome = AddOutcome(new(NoOutcome, position, 0, 0, 0, IsOpening: false));
        _slotsSeen.Clear();
        for (int i = stack.Height - 1; i >= height; i--)
        {
            Frame frame = stack[i];
            bool opens = frame.Code <= Frame.UndoGroup;
            int slot = opens ? frame.GroupSlot : frame.First;
            if (frame.Code >= 0 && program.Code[frame.Code].Op == OpCode.Memo)
            {
                TableFor((MemoPoint)program.Code[frame.Code].Operand!, frame.Second)[frame.First] = outcome + FirstOutcome;
            }
            else if ((opens || (frame.Code == Frame.UndoSlot && slot < program.CaptureSlotCount)) && _slotsSeen.Add(slot))
            {
                outcome = AddOutcome(new(outcome, position, slot, slots[slot], opens ? slots[slot + 1] : 0, opens));
            }

            state.Budget.Spend(1);
        }

        stack.Cut(height);
    }

    // A state in a scope knows where it leads, whatever became of the search, so only \G can make it stale.
    private VisitedStates TableFor(MemoPoint point, int position) =>
        position > _horizon || point.Scope is { SeesOrigin: false } ? _visited : _withinHorizon!;

    private int AddOutcome(ScopeOutcome outcome)
    {
        _reservedBytes += state.Stack.MakeRoomIn(_outcomes);
        _outcomes.Add(outcome);
        return _outcomes.Count - 1;
    }

    private int Replay(int index)
    {
        (int[] slots, BacktrackStack stack) = (state.Slots, state.Stack);
        ScopeOutcome outcome = _outcomes[index];
        for (; outcome.Later != NoOutcome; outcome = _outcomes[outcome.Later])
        {
            // A group that is open now was closed before it was opened again, so an empty-loop rule must not see it as unset.
            if (outcome.IsOpening && (slots[outcome.Slot] < 0 || slots[outcome.Slot + 1] >= 0))
            {
                stack.StoreGroup(slots, outcome.Slot, outcome.Value, outcome.EndValue);
                continue;
            }

            stack.Store(slots, outcome.Slot, outcome.Value);
            if (outcome.IsOpening)
            {
                stack.Store(slots, outcome.Slot + 1, outcome.EndValue);
            }
        }

        return outcome.Position;
    }

    private long ContextOf(MemoPoint point, int position, int limit)
    {
        int[] slots = state.Slots;

        // Whether an empty match is rejected depends on where the attempt began.
        (long Value, long Range) context = program.RejectsEmpty && point.Scope is null
            ? (position == program.EmptyMatchStart(slots, state.AttemptStart) ? 1 : 0, 2)
            : (0, 1);
        (Loop? Loop, int Depth) outermostReader = (null, 0);
        int depth = 1;
        for (LoopState? loop = point.Loops; loop is not null; loop = loop.Outer, depth++)
        {
            int iteration = loop.StartSlot >= 0 && slots[loop.StartSlot] == position ? 1 : 0;
            if (iteration > 0 && loop.CaptureReader is { } reader)
            {
                outermostReader = (reader, depth);
                iteration += (int)EmptyIterations.VerdictIfClosed(state, reader, slots[loop.StartSlot + 1], position);
            }

            context = loop.CounterSlot >= 0 ? Append(context, slots[loop.CounterSlot], loop.CounterRange) : context;
            context = loop.StartSlot >= 0 ? Append(context, iteration, IterationKinds) : context;
        }

        if ((outermostReader.Loop is null ? [] : GroupsReadBy(outermostReader.Loop)) is not { } groups)
        {
            return Unremembered;
        }

        // The last digit tells apart numbers that hold the shapes of different groups.
        context = AppendShapes(AppendShapes(context, groups, position), program.DecisiveGroups, position);
        state.Budget.Fuel -= (depth + groups.Length + program.DecisiveGroups.Length) >> Budget.ScanShift;
        context = Append(context, outermostReader.Depth, depth);
        context = point.Scope is { RequiredEndSlot: >= 0 and int endSlot } ? Append(context, slots[endSlot], int.MaxValue) : context;
        return _isConfined ? Append(context, limit, int.MaxValue).Value : context.Value;
    }

    private int[]? GroupsReadBy(Loop loop) =>
        _groupsByLoop.TryGetValue(loop, out int[]? groups) ? groups : _groupsByLoop[loop] = Linearity.GroupsReadBy(loop);

    private (long Value, long Range) AppendShapes((long Value, long Range) context, int[] groups, int position)
    {
        foreach (int group in groups)
        {
            context = Append(context, ShapeOf(state.Slots[2 * group], state.Slots[(2 * group) + 1], position), ShapeCount);
        }

        return context;
    }

    /// <summary>Adds a digit to a number in mixed radix. A number that grows too long is replaced by a serial number.</summary>
    private (long Value, long Range) Append((long Value, long Range) context, int digit, int radix)
    {
        const int SerialBytes = 96;
        if (context.Range > int.MaxValue)
        {
            if (!_serials.TryGetValue(context.Value, out int serial))
            {
                state.Stack.Reserve(SerialBytes);
                _reservedBytes += SerialBytes;
                _serials[context.Value] = serial = _serials.Count;
            }

            context = (serial, int.MaxValue);
        }

        return ((context.Value * radix) + digit, context.Range * radix);
    }

    /// <summary>All that an empty-loop rule can come to see of a group.</summary>
    private static int ShapeOf(int start, int end, int position) =>
        start == position && end < 0 ? 1 : start != end || end < 0 ? 0 : end == position ? 2 : 3;

    /// <summary>Where a scope ended, and one write to a capture slot made on the way, linked to the writes after it.</summary>
    private readonly record struct ScopeOutcome(int Later, int Position, int Slot, int Value, int EndValue, bool IsOpening);
}

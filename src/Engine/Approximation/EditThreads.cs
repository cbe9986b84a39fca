using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Text;

namespace RubyRegex.Engine.Approximation;

/// <summary>Runs all the ways through an NFA side by side, a character at a time, each with its edits and groups: Pike's method.</summary>
/// <remarks>
/// Threads stand in the order of a backtracker's tries: by start, then by the pattern's choices, and at each character a match before a
/// substitution, an insertion and a deletion. Two threads in one state have the same future, so a later one lives only if the earlier
/// is worse in some way, and an earlier one dies when a later is cheaper. That bounds the threads whatever the length of the text.
/// </remarks>
internal sealed class EditThreads<TUnit, TCodec>(TCodec codec, EditProgram program, MatchState state)
    where TCodec : struct, ICodec<TUnit>
{
    private const int VisitBytes = 200;
    private const int KeptVisits = 1024;

    private readonly NfaState[] _states = program.Nfa.States;
    private readonly int[] _unset = [.. Enumerable.Repeat(-1, 2 * program.GroupCount)];
    private readonly Stack<(Thread Thread, int EmptyIterations)> _pending = new();

    // At the current position: how each state was reached, as lists that start in _lastVisit.
    private readonly List<Visit> _visits = [];
    private readonly int[] _lastVisit = new int[program.Nfa.States.Length];

    private List<Thread> _threads = [];
    private List<Thread> _previous = [];
    private EditPrices _prices = null!;
    private CostBounds<TUnit, TCodec>? _bounds;
    private Neighbours _neighbours;

    // The most that the thread being followed may cost.
    private long _ceiling;

    // How many threads precede the best match. They may tie with it, and the others must be cheaper.
    private int _preferred;

    private Thread? _best;
    private int _bestEnd;

    /// <summary>The position that the threads have reached.</summary>
    public int Position { get; private set; }

    public Edits? Best => _best?.Edits;

    /// <summary>The most that a match may still cost; negative when the best cannot be beaten.</summary>
    public long Ceiling => _best is { Edits.Cost: long cost } ? cost - (_preferred > 0 ? 0 : 1) : _prices.MaxCost;

    /// <summary>Whether it has grown too large to stay with an idle regexp.</summary>
    public bool IsLarge => _visits.Capacity > KeptVisits;

    public void Begin(EditPrices prices, CostBounds<TUnit, TCodec>? bounds) => (_prices, _bounds, _best) = (prices, bounds, null);

    /// <summary>Drops the threads, and starts again at a position.</summary>
    public void Restart(ReadOnlySpan<TUnit> text, int position)
    {
        _threads.Clear();
        (Position, _preferred) = (position, 0);
        Advance(text, consumed: Neighbours.Edge);
    }

    /// <summary>Moves over the next character.</summary>
    public void Step(ReadOnlySpan<TUnit> text)
    {
        Character character = codec.Read(text, Position);
        Position += character.Width;
        Advance(text, character.Code);
    }

    /// <summary>Leaves the best match in the searcher's slots.</summary>
    public void Report()
    {
        Thread best = _best!.Value;
        best.Slots.CopyTo(state.Slots, 0);
        (state.Slots[0], state.Slots[1], state.AttemptStart) = (Math.Max(best.Start, best.Slots[0]), _bestEnd, best.Start);
    }

    private void Advance(ReadOnlySpan<TUnit> text, int consumed)
    {
        int before = consumed != Neighbours.Edge ? consumed : Position > 0 ? codec.ReadBefore(text, Position).Code : Neighbours.Edge;
        _neighbours = new(before, Position < text.Length ? codec.Read(text, Position).Code : Neighbours.Edge);
        _bounds?.MoveTo(text, Position, isNext: consumed != Neighbours.Edge);
        (_previous, _threads) = (_threads, _previous);
        _threads.Clear();
        _visits.Clear();
        _pending.Clear();

        (int preferredBefore, _ceiling) = (_best is null ? -1 : _preferred, Ceiling);
        for (int i = 0; i <= _previous.Count; i++)
        {
            if (i == preferredBefore && _bestEnd != Position)
            {
                (_preferred, _ceiling) = (_threads.Count, _best!.Value.Edits.Cost - 1);
            }

            if (i < _previous.Count)
            {
                Move(text, _previous[i], consumed);
            }
        }

        Follow(text, new(program.Nfa.Start, default, Position, _unset));
        DropOutdone();
    }

    private void Move(ReadOnlySpan<TUnit> text, in Thread thread, int consumed)
    {
        ref readonly NfaState at = ref _states[thread.State];
        if (at.Set?.Contains(consumed) == true)
        {
            Follow(text, thread with { State = at.Next });
        }
        else if (at.Kind == NfaKind.Consume)
        {
            Follow(text, thread with { State = at.Next, Edits = _prices.Substituting(thread.Edits) });
        }

        Follow(text, thread with { Edits = _prices.Inserting(thread.Edits) });
    }

    /// <summary>Takes a thread through all that consumes no text, and keeps a copy wherever it can wait for the next character.</summary>
    private void Follow(ReadOnlySpan<TUnit> text, Thread thread)
    {
        for (int empty = 0; ; (thread, empty) = _pending.Pop())
        {
            if (empty < 0)
            {
                _threads.Add(thread);
            }

            while (empty >= 0 && TryVisit(thread, empty) && TryPass(text, ref thread, ref empty))
            {
                // Each pass moves the thread on.
            }

            if (_pending.Count == 0)
            {
                return;
            }
        }
    }

    private bool TryPass(ReadOnlySpan<TUnit> text, ref Thread thread, ref int emptyIterations)
    {
        ref readonly NfaState at = ref _states[thread.State];
        int next = at.Next;
        switch (at.Kind)
        {
            case NfaKind.Consume:
                _threads.Add(thread);
                (thread, emptyIterations) = (thread with { Edits = _prices.Deleting(thread.Edits) }, 0);
                break;
            case NfaKind.ConsumeLigature:
                _threads.Add(thread);
                return false;
            case NfaKind.Split:
                _pending.Push((thread with { State = at.Other }, emptyIterations));
                break;
            case NfaKind.Assert:
                // Failing all that follows from here, the thread waits: after an insertion the assertion may hold.
                _pending.Push((thread, -1));
                if (!Holds(text, at.Assertion!))
                {
                    return false;
                }

                break;
            case NfaKind.Save:
                thread = thread with { Slots = [.. thread.Slots] };
                thread.Slots[at.Other] = Position;
                state.Budget.Fuel -= _unset.Length >> Budget.ScanShift;
                break;
            case NfaKind.BeginIteration:
                emptyIterations++;
                break;
            case NfaKind.EndIteration when emptyIterations > 0:
                (next, emptyIterations) = (at.Other, emptyIterations - 1);
                break;
            case NfaKind.Match:
                (_best, _bestEnd, _preferred, _ceiling) = (thread, Position, _threads.Count, thread.Edits.Cost - 1);
                return false;
        }

        thread = thread with { State = next };
        return true;
    }

    private bool Holds(ReadOnlySpan<TUnit> text, Node assertion) => assertion is Anchor anchor
        ? Assertions<TUnit, TCodec>.Holds(codec, text, Position, anchor.Kind, state)
        : _neighbours.Satisfy(assertion);

    private bool TryVisit(in Thread thread, int emptyIterations)
    {
        emptyIterations = _states[thread.State].Set is null ? emptyIterations : 0;
        if (thread.Edits.Cost + (_bounds?[thread.State] ?? 0) > _ceiling || !_prices.AllowsCounts(thread.Edits) ||
            IsOutdone(thread, emptyIterations, byCheaper: false))
        {
            return false;
        }

        if ((long)_visits.Count * (VisitBytes + (sizeof(int) * _unset.Length)) > state.Budget.StackLimit)
        {
            throw new RegexpLimitException(RegexpLimit.StackLimit, state.Budget.StackLimit);
        }

        int earlier = LastVisit(thread.State);
        Edits least = earlier < 0 ? thread.Edits : thread.Edits.Least(_visits[earlier].Least);
        _visits.Add(new(thread.State, thread.Edits, least, emptyIterations, earlier));
        _lastVisit[thread.State] = _visits.Count - 1;
        return true;
    }

    // An entry left from an earlier position points past the list, or at another state's visit.
    private int LastVisit(int index) => _lastVisit[index] is var last && last < _visits.Count && _visits[last].State == index ? last : -1;

    private bool IsOutdone(in Thread thread, int emptyIterations, bool byCheaper)
    {
        state.Budget.Spend(1);
        for (int index = LastVisit(thread.State); index >= 0; state.Budget.Fuel--)
        {
            Visit visit = _visits[index];
            if (!_prices.IsNoWorse(visit.Least, thread.Edits) || (byCheaper && visit.Least.Cost >= thread.Edits.Cost))
            {
                break;
            }

            if ((byCheaper ? visit.Edits.Cost < thread.Edits.Cost : visit.EmptyIterations == emptyIterations) &&
                _prices.IsNoWorse(visit.Edits, thread.Edits))
            {
                return true;
            }

            index = visit.Earlier;
        }

        return false;
    }

    private void DropOutdone()
    {
        (int kept, int preferred) = (0, 0);
        for (int i = 0; i < _threads.Count; i++)
        {
            if (!IsOutdone(_threads[i], 0, byCheaper: true))
            {
                _threads[kept++] = _threads[i];
                preferred += i < _preferred ? 1 : 0;
            }
        }

        _threads.RemoveRange(kept, _threads.Count - kept);
        _preferred = preferred;
    }

    /// <summary>One way through the pattern. Threads share their slots until one saves a position.</summary>
    private readonly record struct Thread(int State, Edits Edits, int Start, int[] Slots);

    /// <summary>How a state was reached. <c>Least</c> has the lowest of each figure in this visit and the earlier ones.</summary>
    private readonly record struct Visit(int State, Edits Edits, Edits Least, int EmptyIterations, int Earlier);
}

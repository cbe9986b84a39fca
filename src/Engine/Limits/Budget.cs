using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RubyRegex.Engine.Limits;

/// <summary>Counts a call's work in steps, enforces its limits, and notices when a search has stopped being linear.</summary>
/// <remarks>
/// Matchers only count <see cref="Fuel"/> down. All the checking waits for <see cref="Refuel"/>, once in thousands of steps.
/// </remarks>
internal sealed class Budget
{
    /// <summary>A scan is charged one step for this many units, as a power of two.</summary>
    public const int ScanShift = 3;

    /// <summary>The same for a vectorised scan.</summary>
    public const int VectorShift = 6;

    // Steps between checks: some tens of microseconds.
    private const int Grant = 2048;

    // What any search may spend before it is held to a number of steps for each unit that it has reached.
    private const int FreeSteps = 4 * Grant;

    // A step in a program of up to this weight takes about a microsecond at worst.
    private const int LightProgram = 512;

    private int _grant = Grant;
    private bool _isNewSearch;
    private bool _maySlowDown;
    private long _matchLimit = long.MaxValue;
    private Deadline _deadline;
    private int _granted = Grant;
    private long _spent;
    private long _spentBeforeSearch;
    private int _searchStart;
    private int _reach;

    /// <summary>The steps left until the next check.</summary>
    public int Fuel = Grant;

    /// <summary>The backtracks of the current search.</summary>
    public long Backtracks;

    /// <summary>The steps of all calls so far.</summary>
    public long Steps => _spent + _granted - Fuel;

    public long StackLimit { get; private set; } = CallLimits.DefaultStackLimit;

    /// <summary>Whether the call has set limits or taken memory. Most do neither, and their end has nothing to undo.</summary>
    public bool NeedsReset;

    public Deadline Deadline => _deadline;

    /// <summary>Whether a short search could meet no limit on its backtracks or its stack, and so need not count them.</summary>
    public bool AllowsAnyBacktracking => _matchLimit == long.MaxValue && StackLimit >= CallLimits.DefaultStackLimit;

    public void BeginCall(in CallLimits limits)
    {
        (_matchLimit, StackLimit, NeedsReset) = (limits.MatchLimit, limits.StackLimit, true);
        if (!limits.Deadline.IsNever || limits.MatchLimit < Grant)
        {
            _deadline = limits.Deadline;
            GrantSteps(_matchLimit);
        }
    }

    /// <summary>Goes back to the default limits, which lets go of the caller's cancellation token.</summary>
    public void EndCall() =>
        (_deadline, _matchLimit, StackLimit, NeedsReset) = (default, long.MaxValue, CallLimits.DefaultStackLimit, false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void BeginSearch(int start)
    {
        (Backtracks, _searchStart, _isNewSearch) = (0, start, true);
    }

    /// <summary>Lets the current search go on however slow it is, since nothing could do better.</summary>
    public void AllowSlowSearch() => (_maySlowDown, _isNewSearch) = (true, false);

    /// <summary>Judges the current search afresh, since another matcher has taken it over.</summary>
    public void ResetStepCount() => _spentBeforeSearch = _spent;

    /// <summary>Checks more often for a program whose steps can be long.</summary>
    public void AllowFor(long weight)
    {
        _grant = (int)Math.Min(_grant, 1 + ((long)Grant * LightProgram / weight));
        if (Fuel > _grant)
        {
            GrantSteps(_grant);
        }
    }

    /// <summary>Charges for work that is linear by construction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(int steps)
    {
        if ((Fuel -= steps) < 0)
        {
            Refuel(_searchStart, 0);
        }
    }

    /// <summary>Checks the limits and grants more steps.</summary>
    /// <param name="position">Where the matcher is.</param>
    /// <param name="stepsPerUnit">The most that a linear search would need, or 0 when there is no other matcher to turn to.</param>
    /// <returns>False when the search has spent more than that, and should be handed to a matcher that is sure to be linear.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Refuel(int position, int stepsPerUnit)
    {
        if (Backtracks > _matchLimit)
        {
            throw new RegexpLimitException(RegexpLimit.MatchLimit, _matchLimit);
        }

        CheckDeadline();
        if (_isNewSearch)
        {
            (_isNewSearch, _maySlowDown, _spentBeforeSearch, _reach) = (false, false, _spent, 0);
        }

        GrantSteps(_matchLimit - Backtracks);
        _reach = Math.Max(_reach, Math.Abs(position - _searchStart));
        return stepsPerUnit == 0 || _maySlowDown || _spent - _spentBeforeSearch <= FreeSteps + ((long)_reach * stepsPerUnit);
    }

    public void CheckDeadline() => _deadline.Check();

    /// <summary>Call it before the caller's own code runs, and pass the result to <see cref="RestartClock"/> afterwards.</summary>
    public long StopClock() => _deadline.Timestamp == 0 ? 0 : Stopwatch.GetTimestamp();

    /// <summary>Moves the deadline on by the time since <see cref="StopClock"/>, and checks it.</summary>
    public void RestartClock(long stoppedAt)
    {
        if (stoppedAt != 0)
        {
            _deadline = _deadline with { Timestamp = _deadline.Timestamp + (Stopwatch.GetTimestamp() - stoppedAt) };
        }

        CheckDeadline();
    }

    // A backtrack costs a step, so granting no more steps than there are backtracks left makes MatchLimit exact.
    private void GrantSteps(long backtracksLeft)
    {
        _spent = Steps;
        Fuel = _granted = (int)Math.Min(_grant, backtracksLeft);
    }
}

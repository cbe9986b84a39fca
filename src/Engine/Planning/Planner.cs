using System.Runtime.CompilerServices;
using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Codecs;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Routines;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// The one place that chooses a strategy. It starts with the VM, and builds more as the work done would have paid for it.
/// </summary>
/// <remarks>
/// First come the fully optimised program and a prefilter, and then the routine. If backtracking is still slow on the caller's text,
/// the DFA gets a trial, and whichever took fewer weighted steps stays. Steps are counted rather than timed.
/// </remarks>
internal sealed class Planner<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    private readonly TCodec _codec;
    private readonly Plan _plan;
    private readonly MatchState _state;

    private Program _program;
    private VirtualMachine<TUnit, TCodec> _machine = null!;
    private DfaMatcher<TUnit, TCodec>? _dfa;
    private UnitFrequencies? _sample;
    private Stage _stage;
    private bool _hasEmitted;
    private FirstBuild? _awaited;
    private int _searchesUntilReview;

    // The current stage's totals, and the cost for each unit in the backtracker's trial.
    private long _units;
    private long _steps;
    private long _callCosts;
    private long _dfaStepsBefore;
    private double _backtrackerCost;

    public Planner(TCodec codec, Plan plan, MatchState state, RoutineV1<TUnit>? generated)
    {
        (_codec, _plan, _state, _program, Starts) = (codec, plan, state, plan.ReadyProgram, new(state));
        UseMachine();
        if (generated is not null)
        {
            (Backtracker, HasRoutine) = (generated.BindTo(state, Starts, _machine), true);
        }

        if ((plan.Mode == ExecutionMode.Compiled && DynamicCode.IsCompiled) || plan.HasEmitted)
        {
            Emit();
        }

        Use(dfa: plan.Switches.Forces(EngineSwitches.ForceDfa));
    }

    private enum Stage
    {
        Cold,
        Filtered,
        BacktrackerTrial,
        DfaTrial,
        Settled,
    }

    public StartFinder<TUnit> Starts { get; }

    /// <summary>The strategy to use now.</summary>
    public Search<TUnit> Search { get; private set; } = null!;

    /// <summary>The routine, or else the VM.</summary>
    public Search<TUnit> Backtracker { get; private set; } = null!;

    public VirtualMachine<TUnit, TCodec> Machine => _machine;

    /// <summary>Whether there is nothing left to review.</summary>
    public bool IsSettled => _stage == Stage.Settled;

    /// <summary>What can be called in place of <see cref="Search"/> with no review around it, if anything can.</summary>
    public Search<TUnit>? Unreviewed => IsSettled ? Search : _awaited is null ? null : field ??= SearchWhileWaiting;

    public bool HasRoutine { get; private set; }

    /// <summary>What <see cref="Search"/> is made of.</summary>
    public Strategies InUse =>
        (UsesDfa ? Strategies.Dfa : _hasEmitted ? Strategies.Routine : HasRoutine ? Strategies.Generated : Strategies.Machine) |
            (Starts.HasPrefilter ? Strategies.Prefilter : 0);

    private bool UsesDfa { get; set; }

    /// <summary>
    /// Past this many steps for each unit, a backtracker is taken to have gone super-linear. Never, if a retry could be observed.
    /// </summary>
    private int StepsPerUnit => _plan.Pattern.Has(Traits.Callout) ? 0 : _program.LinearStepsPerUnit;

    private static bool CanEmit => DynamicCode.IsCompiled && (typeof(TCodec) == typeof(Utf16Codec) || typeof(TCodec) == typeof(Utf8Codec));

    // An emitted routine is faster than a generated one: it checks no index, and can leave out the groups.
    private bool MayEmit => CanEmit && _plan.Mode == ExecutionMode.Auto && !_hasEmitted && RoutineBuilder.CanBuild(_program);

    /// <summary>Notes a piece of a search, or of a batch of them.</summary>
    public void Record(int units, long steps)
    {
        _units += units + (Costs.UnitsPerCall * (_state.Recorded + 1L));
        (_steps, _callCosts) = (_steps + steps, _callCosts + Costs.ReviewedCall);
    }

    /// <summary>Has the routine built on the thread pool, if it would be the process's first.</summary>
    public bool StartFirstRoutine() => MayEmit && StartIfFirst(FirstBuild.Routine, static (plan, _) => plan.Emit<TUnit>());

    /// <summary>Moves to the next stage if it is time. Call it only between pieces of a search.</summary>
    public void AdvanceStage(ReadOnlySpan<TUnit> text)
    {
        if (_awaited is { IsPending: true })
        {
            return;
        }

        if (_awaited is not null && _plan.HasEmitted)
        {
            Emit();
            Use(UsesDfa);
        }

        _awaited = null;
        bool isDue = _stage switch
        {
            Stage.Cold =>
                (_units + Nanoseconds() > Costs.LeavingCold(_plan) || _plan.HasChosenPrefilter || IsPrefilterForced) && Sample(text),
            Stage.Filtered => _hasEmitted || Nanoseconds() + (_units * Costs.NegligiblePerUnit) + _callCosts > Costs.Compilation(_program),
            _ => _stage != Stage.Settled && _units > Costs.TrialUnits,
        };
        if (isDue)
        {
            using BuildScope scope = _state.Building();
            Advance();
        }
    }

    /// <summary>After a strategy has stepped aside: switches to another, if there is one.</summary>
    public bool TryReplace()
    {
        if (UseFinalProgram())
        {
            return true;
        }

        // If the DFA is in use, either it thrashed or it was its capturer that stepped aside.
        using BuildScope scope = _state.Building();
        bool usedDfa = UsesDfa;
        Enter(_stage is Stage.BacktrackerTrial or Stage.DfaTrial ? Stage.Settled : _stage, dfa: true);
        return UsesDfa != usedDfa;
    }

    /// <summary>Replaces the first program, if that was another.</summary>
    public bool UseFinalProgram()
    {
        using BuildScope scope = _state.Building();
        if (HasRoutine || _program == _plan.Program)
        {
            return false;
        }

        _program = _plan.Program;
        UseMachine();
        Use(UsesDfa);
        return true;
    }

    private bool IsPrefilterForced => _plan.Switches.Forces(EngineSwitches.ForcePrefilter);

    /// <summary>Says whether the sample for the prefilter is large enough. One short subject says too little of the next.</summary>
    private bool Sample(ReadOnlySpan<TUnit> text) =>
        !_plan.CanHavePrefilter || _plan.HasChosenPrefilter || _sample?.IsSampled == true || (_sample ??= new()).Add(text).IsSampled ||
        IsPrefilterForced;

    private void Advance()
    {
        switch (_stage)
        {
            case Stage.Filtered when StartFirstRoutine():
            case Stage.Cold when (!HasRoutine && StartFirstRoutine()) ||
                (_plan.CanHavePrefilter && StartIfFirst(FirstBuild.Prefilter, static (plan, sample) => plan.PrefilterFor(sample!))):
                break;
            case Stage.Cold:
                UseFinalProgram();
                if (_plan.PrefilterFor(_sample ?? new()) is { } prefilter)
                {
                    Starts.Use(prefilter);
                }

                _sample = null;
                Enter(MayEmit ? Stage.Filtered : UsesDfa ? Stage.Settled : Stage.BacktrackerTrial, UsesDfa);
                break;
            case Stage.Filtered:
                Emit();
                bool isForced = _plan.Switches.Forces(EngineSwitches.ForceDfa);
                Enter(isForced ? Stage.Settled : Stage.BacktrackerTrial, isForced);
                break;
            case Stage.BacktrackerTrial:
                _backtrackerCost = Nanoseconds() / _units;
                bool isSlow = _backtrackerCost > (_hasEmitted ? Costs.SlowPerUnit : Costs.NegligiblePerUnit);
                if (!(isSlow && StartIfFirst(FirstBuild.Automaton, static (plan, _) => plan.Automaton)))
                {
                    Enter(isSlow && _plan.Automaton is not null ? Stage.DfaTrial : Stage.Settled, isSlow);
                }

                break;
            default:
                Enter(Stage.Settled, dfa: Nanoseconds() / _units < Costs.DfaHandicap * _backtrackerCost);
                break;
        }
    }

    /// <summary>
    /// Says whether to go on without a stage for now. The thread pool gets only patterns whose stages are quick to build.
    /// </summary>
    private bool StartIfFirst(FirstBuild first, Func<Plan, UnitFrequencies?, object?> build)
    {
        WarmUp.Begin();
        (Plan plan, UnitFrequencies? sample) = (_plan, _sample);
        bool mayWait = plan.Switches == EngineSwitches.None && plan.Pattern.Root.Size <= Costs.MaxOfferedSize;
        return (_awaited = mayWait && first.StartIfFirst(() => build(plan, sample)) ? first : null) is not null;
    }

    [MethodImpl(Jit.Kernel)]
    private Verdict SearchWhileWaiting(ReadOnlySpan<TUnit> text, int first, int last)
    {
        if (last - first <= Costs.ReviewSlice && --_searchesUntilReview > 0)
        {
            return Search(text, first, last);
        }

        (_searchesUntilReview, _state.NextStart) = (Costs.SearchesBetweenReviews, first);
        return Verdict.Unfinished;
    }

    private double Nanoseconds()
    {
        long dfaSteps = (_dfa?.Steps ?? 0) - _dfaStepsBefore;
        double step = _hasEmitted ? Costs.EmittedStep : HasRoutine ? Costs.GeneratedStep : Costs.InterpretedStep;
        return (dfaSteps * Costs.DfaStep) + ((_steps - dfaSteps) * step);
    }

    private void Enter(Stage stage, bool dfa)
    {
        Use(dfa);
        (_stage, _units, _steps, _callCosts, _dfaStepsBefore) = (stage, 0, 0, 0, _dfa?.Steps ?? 0);
    }

    private void Use(bool dfa)
    {
        if (dfa && _dfa is null && _plan.Automaton is { } automaton)
        {
            _dfa = new(_codec, automaton, _state);
        }

        UsesDfa = dfa && _dfa is { HasGivenUp: false };
        Search = UsesDfa ? InWindows(_dfa!) : Backtracker;
        _dfa?.Capturer = _dfa.Automaton.GroupCount == 1 ? null : HasRoutine ? Backtracker : _machine.Anchored;
    }

    private void UseMachine() => Backtracker = InWindows(_machine = new(_codec, _program, _state, StepsPerUnit));

    private Search<TUnit> InWindows(Matcher<TUnit> matcher) =>
        new WindowSearch<TUnit, TCodec>(_codec, _program.Bounds, Starts, _state, matcher).Search;

    private void Emit()
    {
        if (CanEmit && !_hasEmitted && _plan.Mode != ExecutionMode.Interpreted && _plan.Emit<TUnit>() is { } routine)
        {
            UseFinalProgram();
            (Backtracker, HasRoutine, _hasEmitted) = (routine.BindTo(_state, Starts, _machine), true, true);
        }
    }
}

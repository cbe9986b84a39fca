using System.Runtime.CompilerServices;
using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Backtracking;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// The one place that chooses a strategy. It starts with the VM, and builds more as the work done would have paid for it.
/// </summary>
/// <remarks>
/// First come the fully optimised program and a prefilter. Then the backtracker and the DFA each get a trial on the caller's own text,
/// and the one that took fewer weighted steps stays. Once the regexp is hot the backtracker is compiled, and the trial is held again.
/// Steps are counted rather than timed, so the same calls always lead to the same choice.
/// </remarks>
internal sealed class Planner<TUnit, TCodec>
    where TCodec : struct, ICodec<TUnit>
{
    private readonly TCodec _codec;
    private readonly Plan _plan;
    private readonly MatchState _state;
    private Program _program;
    private Matcher<TUnit> _backtracker;
    private FilteredMatcher<TUnit, TCodec>? _filter;
    private DfaMatcher<TUnit, TCodec>? _dfa;
    private Stage _stage;
    private bool _usesDfa;
    private bool _isCompiled;

    // The current stage's totals, and the cost for each unit in the backtracker's trial.
    private long _units;
    private long _steps;
    private long _nextReview;
    private long _dfaStepsBefore;
    private double _backtrackerCost;

    public Planner(TCodec codec, Plan plan, MatchState state)
    {
        (_codec, _plan, _state) = (codec, plan, state);
        _program = plan.FirstProgram;
        Matcher = _backtracker = new VirtualMachine<TUnit, TCodec>(codec, _program, state, StepsPerUnit);
        if ((plan.Mode == ExecutionMode.Compiled && DynamicCode.IsCompiled) || plan.HasCompiled)
        {
            Compile();
        }

        if (plan.Switches.Forces(EngineSwitches.ForceDfa | EngineSwitches.ForceOnePass))
        {
            Use(dfa: true);
        }
    }

    private enum Stage
    {
        Cold,
        BacktrackerTrial,
        DfaTrial,
        WarmingUp,
        Settled,
    }

    public Matcher<TUnit> Matcher { get; private set; }

    /// <summary>The same, once there is nothing left to review.</summary>
    public Matcher<TUnit>? Settled { get; private set; }

    /// <summary>
    /// Past this many steps for each unit, a backtracker is taken to have gone super-linear. Never, if a retry could be observed.
    /// </summary>
    private int StepsPerUnit => _plan.Pattern.Has(Traits.Callout) ? 0 : Costs.LinearStepsPerUnit(_program);

    /// <summary>Notes a piece of a search.</summary>
    public void Record(int units, long steps) => (_units, _steps) = (_units + units + Costs.UnitsPerCall, _steps + steps);

    /// <summary>Moves to the next stage if it is time. Call it only between pieces of a search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Review(ReadOnlySpan<TUnit> text)
    {
        if (_units + _steps >= _nextReview)
        {
            _nextReview = _units + _steps + Costs.ReviewSlice;
            ReviewNow(text);
        }
    }

    /// <summary>After a matcher has stepped aside: switches to another, if there is one.</summary>
    public bool TryReplace()
    {
        using BuildScope scope = _state.Building();
        if (UseFinalProgram())
        {
            return true;
        }

        if (_usesDfa)
        {
            // Either the DFA thrashed, or it was the capturer that stepped aside.
            bool gaveUp = _dfa!.HasGivenUp;
            Enter(gaveUp && _stage == Stage.DfaTrial ? AfterTrials() : _stage, dfa: true);
            return gaveUp;
        }

        Enter(_stage == Stage.BacktrackerTrial ? AfterTrials() : _stage, dfa: true);
        return _usesDfa;
    }

    /// <summary>Replaces the first program, if that was another.</summary>
    public bool UseFinalProgram()
    {
        using BuildScope scope = _state.Building();
        if (_isCompiled || _program == _plan.Program)
        {
            return false;
        }

        _program = _plan.Program;
        Replace(new VirtualMachine<TUnit, TCodec>(_codec, _program, _state, StepsPerUnit));
        return true;
    }

    private void ReviewNow(ReadOnlySpan<TUnit> text)
    {
        using BuildScope scope = _state.Building();
        switch (_stage)
        {
            case Stage.Cold when _units + Nanoseconds() > Costs.LeavingCold(_plan) || _plan.Switches.Forces(EngineSwitches.ForcePrefilter):
                UseFinalProgram();
                _filter = _plan.PrefilterFor(text) is { } prefilter ? new(_codec, prefilter, _state, _backtracker) : null;
                Enter(_usesDfa ? Stage.Settled : Stage.BacktrackerTrial, _usesDfa);
                break;
            case Stage.BacktrackerTrial when _units > Costs.TrialUnits:
                _backtrackerCost = Nanoseconds() / _units;
                bool worthATrial = _backtrackerCost > Costs.NegligiblePerUnit && _plan.Automaton is not null;
                Enter(worthATrial ? Stage.DfaTrial : AfterTrials(), worthATrial);
                break;
            case Stage.DfaTrial when _units > Costs.TrialUnits:
                Enter(AfterTrials(), dfa: Nanoseconds() / _units < Costs.DfaHandicap * _backtrackerCost);
                break;
            case Stage.WarmingUp when Nanoseconds() > Costs.Compilation(_program):
                bool compiled = Compile();
                Enter(compiled ? Stage.BacktrackerTrial : Stage.Settled, _usesDfa && !compiled);
                break;
        }
    }

    private Stage AfterTrials() =>
        _plan.Mode == ExecutionMode.Auto && !_isCompiled && DynamicCode.IsCompiled ? Stage.WarmingUp : Stage.Settled;

    private double Nanoseconds()
    {
        long dfaSteps = (_dfa?.Steps ?? 0) - _dfaStepsBefore;
        double scanning = _stage == Stage.WarmingUp ? _units * Costs.NegligiblePerUnit : 0;
        return scanning + (dfaSteps * Costs.DfaStep) + ((_steps - dfaSteps) * (_isCompiled ? Costs.CompiledStep : Costs.InterpretedStep));
    }

    private void Enter(Stage stage, bool dfa)
    {
        Use(dfa);
        (_stage, _units, _steps, _nextReview, _dfaStepsBefore) = (stage, 0, 0, 0, _dfa?.Steps ?? 0);
        Settled = stage == Stage.Settled ? Matcher : null;
    }

    private void Use(bool dfa)
    {
        if (dfa && _dfa is null && _plan.Automaton is { } automaton)
        {
            _dfa = new DfaMatcher<TUnit, TCodec>(_codec, automaton, _state) { Capturer = Capturer(automaton) };
        }

        _usesDfa = dfa && _dfa is { HasGivenUp: false };
        Matcher<TUnit> core = _usesDfa ? _dfa! : _backtracker;
        _filter?.Inner = core;
        Matcher = _filter ?? core;
        Settled = Settled is null ? null : Matcher;
    }

    private Matcher<TUnit>? Capturer(Automaton automaton)
    {
        if (automaton.GroupCount == 1)
        {
            return null;
        }

        EngineSwitches switches = _plan.Switches;
        bool onePass = switches.Forces(EngineSwitches.ForceOnePass) || !(_isCompiled || switches.Forces(EngineSwitches.ForceDfa));
        return onePass ? new OnePassMatcher<TUnit, TCodec>(_codec, automaton, _state, _backtracker) : _backtracker;
    }

    private void Replace(Matcher<TUnit> backtracker)
    {
        _backtracker = backtracker;
        _dfa?.Capturer = Capturer(_dfa.Automaton);
        Use(_usesDfa);
    }

    private bool Compile()
    {
        if (_plan.Mode == ExecutionMode.Interpreted || _plan.Compile(typeof(TUnit), typeof(TCodec)) is not { } compiled)
        {
            return false;
        }

        // The VM of the same program makes the slots, and takes over when the stack is full.
        UseFinalProgram();
        _isCompiled = true;
        Replace(new CompiledMatcher<TUnit, TCodec>(_codec, compiled, _state, StepsPerUnit, _backtracker));
        return true;
    }
}

using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;
using RubyRegex.Text;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// Everything that strategies are built from, for one variant of a pattern in one text format, each part made on first use.
/// </summary>
/// <remarks>Shared between threads. Ask for a part only inside a <see cref="BuildScope"/>.</remarks>
internal sealed class Plan
{
    // Only slow searches need the program that remembers states. Refusing it would make a refusal depend on the subject, so it gets
    // more room than its few extra instructions for each choice can take.
    private const int MemoizedLimits = 4;

    private readonly TextFormat _format;
    private readonly SizeAccount _account;
    private readonly Part<Program> _first;
    private Part<Program?>? _final;
    private Part<Program>? _memoized;
    private Part<Automaton?>? _automaton;
    private Part<Prefilter?>? _prefilter;
    private Part<RequiredPieces?>? _requiredPieces;
    private Part<object?>? _emitted;

    public Plan(IrPattern pattern, Variant variant, TextFormat format, ExecutionMode mode, EngineSwitches switches, SizeAccount account)
    {
        (Variant, _format, _account) = (variant, format, account);
        Switches = Pipeline.Restrict(pattern, variant.Restrict(switches));
        Mode = variant.NeedsVirtualMachine ? ExecutionMode.Interpreted : mode;
        Pattern = variant.Of(pattern, Switches);
        CanMemoize = Switches.Allows(EngineSwitches.NoMemo) && Linearity.CanMemoize(Pattern);
        OriginReach = CanMemoize && Pattern.Has(Traits.OriginBehind)
            ? Node.Multiply(PatternFacts.Reach(Pattern.Root), format.MaxWidth)
            : 0;
        EngineSwitches first = FactorsLater ? Switches | EngineSwitches.NoFactoring : Switches;
        _first = new(account, BuildMeter.Current?.Left ?? account.Limit, () => CompileWith(first));
    }

    public Variant Variant { get; }

    public IrPattern Pattern { get; }

    public EngineSwitches Switches { get; }

    public ExecutionMode Mode { get; }

    public StartBounds Bounds => FirstProgram.Bounds;

    /// <summary>Whether there is a <see cref="MemoizedProgram"/> to turn to.</summary>
    public bool CanMemoize { get; }

    /// <summary>From how many units past the start of a search a look-behind can still see <c>\G</c>.</summary>
    public int OriginReach { get; }

    public bool HasEmitted => _emitted is { IsBuilt: true };

    public bool HasChosenPrefilter => _prefilter is { IsBuilt: true };

    public bool CanHavePrefilter => Switches.Allows(EngineSwitches.NoPrefilter) && !Bounds.AtTextStart && !Bounds.AtOrigin;

    // Factoring a large pattern costs more than its first searches would gain.
    private bool FactorsLater => Pattern.Root.Size > Costs.MaxEagerlyFactored;

    /// <summary>The program to begin with.</summary>
    public Program FirstProgram => _first.Value;

    /// <summary>The best program that takes no more building.</summary>
    public Program ReadyProgram => _final is { IsBuilt: true } ? Program : FirstProgram;

    /// <summary>The best program that is affordable.</summary>
    public Program Program => (FactorsLater ? (_final ??= Optional(() => CompileWith(Switches))).IfAffordable() : null) ?? FirstProgram;

    public Program MemoizedProgram => (_memoized ??= new(_account, MemoizedLimits * _account.Limit, CompileMemoized)).Value;

    /// <summary>What to look for when a search is slow; null when failing paths must be walked all the same.</summary>
    public RequiredPieces? RequiredPieces => Pattern.Has(Traits.ShowsFailures) || Variant.Goal >= Goal.Decided
        ? null
        : (_requiredPieces ??= Optional(() => new RequiredPieces(Pattern, _format))).IfAffordable();

    public Automaton? Automaton => Switches.Allows(EngineSwitches.NoAutomata) && (!FactorsLater || Program != FirstProgram)
        ? (_automaton ??= Optional(() => Automata.Automaton.Of(Pipeline.Factor(Pattern, Switches)))).IfAffordable()
        : null;

    /// <summary>The same if <see cref="TextEndPass"/> may be applied. It is the caller's to keep.</summary>
    public Automaton? NewTextEndAutomaton() => Switches.Allows(EngineSwitches.NoAutomata)
        ? Optional(() => Automata.Automaton.Of(Pipeline.Factor(new TextEndPass().Run(Pattern), Switches))).IfAffordable()
        : null;

    private bool IsFactored => !FactorsLater || _final is { IsBuilt: true };

    /// <summary>Builds the program that every search needs. For a large pattern, also the faster one that a busy regexp gets.</summary>
    public void Prepare() => _ = (FirstProgram, Program);

    /// <summary>The prefilter, chosen for the first sample that it is asked for.</summary>
    public Prefilter? PrefilterFor(UnitFrequencies sample)
    {
        bool isForced = Switches.Forces(EngineSwitches.ForcePrefilter);
        return CanHavePrefilter
            ? (_prefilter ??= Optional(() => Prefilter.Plan(Pattern, _format, sample.Finished(), isForced))).IfAffordable()
            : null;
    }

    public RoutineV1<TUnit>? Emit<TUnit>()
    {
        const double SecondsPerNanosecond = 1e-9, Margin = 4;
        Program program = Program;
        return (RoutineV1<TUnit>?)(
            _emitted ??= Optional<object>(() => EmittedRoutine<TUnit>.TryEmit(program, Variant.Goal == Goal.Decided)))
            .IfAffordable(leastSeconds: Margin * SecondsPerNanosecond * Costs.Compilation(program));
    }

    private Part<T?> Optional<T>(Func<T?> make)
        where T : class => new(_account, _account.Spare, make);

    private Program CompileWith(EngineSwitches switches) =>
        Compiler.Compile(Pipeline.ForBacktracking(Pattern, switches), _format, switches, memoized: false);

    // Loops made atomic would each be a scope to remember, which costs more than the backtracking that it saves.
    private Program CompileMemoized()
    {
        EngineSwitches switches = IsFactored ? Switches : Switches | EngineSwitches.NoFactoring;
        return Compiler.Compile(Pipeline.Factor(Pattern, switches), _format, switches, memoized: true);
    }
}

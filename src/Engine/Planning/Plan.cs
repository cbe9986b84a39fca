using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// Everything that strategies are built from, for one variant of a pattern in one text format, each part made on first use.
/// </summary>
/// <remarks>Shared between threads. A method that takes a deadline may have to build what it returns.</remarks>
internal sealed class Plan
{
    // The JIT takes as long over an instruction as the other builders over this many nodes.
    private const int WeightOfEmitting = 32;

    private readonly TextFormat _format;
    private readonly SizeAccount _account;
    private Part<Program>? _first;
    private Part<Program?>? _final;
    private Part<Program>? _memoized;
    private Part<Automaton?>? _automaton;
    private Part<Prefilter?>? _prefilter;
    private Part<RequiredPieces?>? _requiredPieces;
    private Part<CompiledProgram?>? _compiled;

    public Plan(IrPattern pattern, Variant variant, TextFormat format, ExecutionMode mode, EngineSwitches switches, SizeAccount account)
    {
        (Variant, _format, _account) = (variant, format, account);
        Switches = Pipeline.Restrict(pattern, variant.Restrict(switches));
        Mode = variant.NeedsVirtualMachine ? ExecutionMode.Interpreted : mode;
        Pattern = Pipeline.Normalize(variant.ApplyTo(Pipeline.Inline(pattern, Switches)), variant.Captures, Switches);
        Bounds = Switches.Allows(EngineSwitches.NoGuards) ? StartBounds.Of(Pattern.Root, format) : StartBounds.None;
        CanMemoize = Switches.Allows(EngineSwitches.NoMemo) && Linearity.CanMemoize(Pattern);
        OriginReach = CanMemoize && Pattern.Has(Traits.OriginBehind)
            ? Node.Multiply(PatternFacts.Reach(Pattern.Root), format.MaxWidth)
            : 0;
    }

    public Variant Variant { get; }

    public IrPattern Pattern { get; }

    public EngineSwitches Switches { get; }

    public ExecutionMode Mode { get; }

    public StartBounds Bounds { get; }

    /// <summary>Whether there is a <see cref="MemoizedProgram"/> to turn to.</summary>
    public bool CanMemoize { get; }

    /// <summary>From how many units past the start of a search a look-behind can still see <c>\G</c>.</summary>
    public int OriginReach { get; }

    public bool HasCompiled => _compiled is { IsBuilt: true };

    // Factoring a large pattern costs more than its first searches would gain.
    private bool FactorsLater => Pattern.Root.Size > Costs.MaxEagerlyFactored;

    /// <summary>The program to begin with.</summary>
    public Program FirstProgram(in Deadline deadline) =>
        (_first ??= Required(() => CompileWith(FactorsLater ? Switches | EngineSwitches.NoFactoring : Switches))).Get(in deadline);

    /// <summary>The best program that fits the size limit.</summary>
    public Program Program(in Deadline deadline) =>
        (FactorsLater ? (_final ??= Optional(() => CompileWith(Switches))).Get(in deadline) : null) ?? FirstProgram(in deadline);

    // Loops made atomic would each be a scope to remember, which costs more than the backtracking that it saves.
    public Program MemoizedProgram(in Deadline deadline)
    {
        EngineSwitches switches = IsFactored(in deadline) ? Switches : Switches | EngineSwitches.NoFactoring;
        return (_memoized ??= Required(() => Compiler.Compile(Pipeline.Factor(Pattern, switches), _format, switches, memoized: true)))
            .Get(in deadline);
    }

    /// <summary>What to look for when a search is slow; null when failing paths must be walked all the same.</summary>
    public RequiredPieces? RequiredPieces(in Deadline deadline) => Pattern.Has(Traits.ShowsFailures) || Variant.IsPartial
        ? null
        : (_requiredPieces ??= Optional(() => new RequiredPieces(Pattern, _format))).Get(in deadline);

    public Automaton? Automaton(in Deadline deadline) => Switches.Allows(EngineSwitches.NoAutomata) && IsFactored(in deadline)
        ? (_automaton ??= Optional(() => Automata.Automaton.Of(Pipeline.Factor(Pattern, Switches)))).Get(in deadline)
        : null;

    /// <summary>The prefilter, chosen for the first text that it is asked for.</summary>
    public Prefilter? PrefilterFor<TUnit>(ReadOnlySpan<TUnit> text, in Deadline deadline) =>
        Switches.Allows(EngineSwitches.NoPrefilter) && !Bounds.AtTextStart && !Bounds.AtOrigin
        ? (_prefilter ??= PrefilterPart(UnitFrequencies.Sample(text))).Get(in deadline)
        : null;

    public CompiledProgram? Compile(Type unit, Type codec, in Deadline deadline)
    {
        Program program = Program(in deadline);
        long weight = WeightOfEmitting * (long)program.Code.Length;
        return (_compiled ??= new(_account, weight, () => CompiledProgram.TryCompile(program, unit, codec), isOptional: true))
            .Get(in deadline);
    }

    private bool IsFactored(in Deadline deadline) => !FactorsLater || Program(in deadline) != FirstProgram(in deadline);

    private Part<Prefilter?> PrefilterPart(UnitFrequencies frequencies) =>
        Optional(() => Prefilter.Plan(Pattern, _format, frequencies, Switches.Forces(EngineSwitches.ForcePrefilter)));

    private Part<Program> Required(Func<Program> make) => new(_account, Pattern.Size, make);

    private Part<T?> Optional<T>(Func<T?> make)
        where T : class => new(_account, Pattern.Size, make, isOptional: true);

    private Program CompileWith(EngineSwitches switches) =>
        Compiler.Compile(Pipeline.ForBacktracking(Pattern, switches), _format, switches, memoized: false);
}

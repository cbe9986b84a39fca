using RubyRegex.Engine.Automata;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Engine.Planning;

/// <summary>
/// Everything that strategies are built from, for one variant of a pattern in one text format, each part made on first use.
/// </summary>
/// <remarks>Shared between threads. The parts are immutable, so a race at worst makes one twice.</remarks>
internal sealed class Plan
{
    private readonly TextFormat _format;
    private Made<Automaton>? _automaton;
    private Made<Prefilter>? _prefilter;
    private Made<CompiledProgram>? _compiled;
    private int? _originReach;

    public Plan(IrPattern pattern, Variant variant, TextFormat format, ExecutionMode mode, EngineSwitches switches)
    {
        (Variant, _format) = (variant, format);
        Switches = variant.Restrict(Pipeline.Restrict(pattern, switches));
        Mode = variant.NeedsVirtualMachine || !CompiledProgram.IsSupported ? ExecutionMode.Interpreted : mode;
        Pattern = Pipeline.Normalize(variant.ApplyTo(pattern), variant.Captures, Switches);
        Bounds = Switches.Allows(EngineSwitches.NoGuards) ? StartBounds.Of(Pattern.Root, format) : StartBounds.None;
        CanMemoize = Switches.Allows(EngineSwitches.NoMemo) && Linearity.CanMemoize(Pattern);
    }

    public Variant Variant { get; }

    public IrPattern Pattern { get; }

    public EngineSwitches Switches { get; }

    public ExecutionMode Mode { get; }

    public StartBounds Bounds { get; }

    public Program Program => field ??= CompileWith(Switches);

    /// <summary>The program to begin with. Factoring a large pattern costs more than its first searches would gain.</summary>
    public Program FirstProgram =>
        field ??= Pattern.Root.Size > Costs.MaxEagerlyFactored ? CompileWith(Switches | EngineSwitches.NoFactoring) : Program;

    /// <summary>Whether there is a <see cref="MemoizedProgram"/> to turn to.</summary>
    public bool CanMemoize { get; }

    /// <summary>From how many units past the start of a search a look-behind can still see <c>\G</c>.</summary>
    public int OriginReach => _originReach ??= Pattern.Has(Traits.SearchStart) && Pattern.Has(Traits.LookBehind)
        ? Node.Multiply(new PatternFacts(Pattern).MaxLookBehind, _format.MaxWidth)
        : 0;

    // Loops made atomic would each be a scope to remember, which costs more than the backtracking that it saves.
    public Program MemoizedProgram => field ??= Compiler.Compile(Pipeline.Factor(Pattern, Switches), _format, Switches, memoized: true);

    /// <summary>
    /// What to look for when a search is slow and cannot be memoised; null when failing paths must be walked all the same.
    /// </summary>
    public RequiredPieces? RequiredPieces => Pattern.Has(Traits.Callout) || Variant.IsPartial ? null : field ??= new(Pattern.Root, _format);

    public Automaton? Automaton =>
        (_automaton ??= new(Switches.Allows(EngineSwitches.NoAutomata) ? Automaton.Of(Pipeline.Factor(Pattern, Switches)) : null)).Value;

    public bool HasCompiled => _compiled is not null;

    /// <summary>The prefilter, chosen for the first text that it is asked for.</summary>
    public Prefilter? PrefilterFor<TUnit>(ReadOnlySpan<TUnit> text)
        where TUnit : unmanaged
    {
        bool wanted = Switches.Allows(EngineSwitches.NoPrefilter) && !Bounds.AtTextStart && !Bounds.AtOrigin;
        bool forced = Switches.Forces(EngineSwitches.ForcePrefilter);
        return (_prefilter ??= new(wanted ? Prefilter.Plan(Pattern, _format, UnitFrequencies.Sample(text), forced) : null)).Value;
    }

    public CompiledProgram? Compile(Type unit, Type codec) => (_compiled ??= new(CompiledProgram.TryCompile(Program, unit, codec))).Value;

    private Program CompileWith(EngineSwitches switches) =>
        Compiler.Compile(Pipeline.ForBacktracking(Pattern, switches), _format, switches, memoized: false);

    /// <summary>Tells "there is none" from "not asked yet".</summary>
    private sealed record Made<T>(T? Value)
        where T : class;
}

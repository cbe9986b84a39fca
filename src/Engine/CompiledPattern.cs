using RubyRegex.Engine.Ir;

namespace RubyRegex.Engine;

/// <summary>A pattern lowered for one encoding, with the programs and scratch state built for it so far. Thread-safe.</summary>
internal sealed class CompiledPattern(IrPattern pattern, ExecutionMode mode, EngineSwitches switches = EngineSwitches.None)
{
    public IrPattern Pattern { get; } = pattern;

    public ExecutionMode Mode { get; } = mode;

    public EngineSwitches Switches { get; } = switches;

    /// <summary>Whether every search takes time linear in the subject.</summary>
    public bool IsLinearTime => !Pattern.Has(Traits.GroupReference | Traits.Call | Traits.Range | Traits.Callout);

    /// <summary>Rents a searcher and starts the call's clock: <see cref="char"/> for UTF-16, <see cref="byte"/> for the pattern's encoding.</summary>
    public Searcher<TUnit> Rent<TUnit>(in CallLimits limits)
        where TUnit : unmanaged => throw new NotSupportedException($"No matcher for {Pattern.Encoding.Name}.");
}

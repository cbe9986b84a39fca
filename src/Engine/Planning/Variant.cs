using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Optimizer;

namespace RubyRegex.Engine.Planning;

/// <summary>What a search wants of a pattern. Each variant is optimised and compiled apart, so that none pays for another.</summary>
/// <param name="Captures">Whether the groups are wanted.</param>
/// <param name="Options">Those that matter to the pattern.</param>
/// <param name="Goal">Which match is wanted. <see cref="Goal.Last"/> and <see cref="Goal.Resumed"/> need no variant of their own.</param>
/// <param name="NeedsVirtualMachine">Whether the search has demands that only the VM knows.</param>
internal readonly record struct Variant(
    bool Captures, SearchOptions Options = SearchOptions.None, Goal Goal = Goal.First, bool NeedsVirtualMachine = false)
{
    // Each of these skips paths that cannot match, and a partial search must see whether such a path runs into the end of the subject.
    private const EngineSwitches UnfitForPartial =
        EngineSwitches.NoAutomata | EngineSwitches.NoPrefilter | EngineSwitches.NoGuards | EngineSwitches.NoAtomicLoops;

    // Each of these changes which paths run into the end, so a partial search has them on whatever the switches say.
    private const EngineSwitches FixedForPartial = EngineSwitches.NoInlining | EngineSwitches.NoMirroring;

    /// <summary>A number that no other variant has. The two plain ones have 0 and 1.</summary>
    public int Key => (Captures ? 1 : 0) | (NeedsVirtualMachine ? 2 : 0) | ((int)Goal << 2) | ((int)Options << 5);

    public bool IsPartial => Goal >= Goal.SoftPartial;

    /// <summary>The variant of a lowered pattern, after the passes that every strategy gains from.</summary>
    public IrPattern Of(IrPattern pattern, EngineSwitches switches) =>
        Pipeline.Normalize(ApplyTo(Pipeline.Inline(pattern, switches), switches), Captures, switches);

    public EngineSwitches Restrict(EngineSwitches switches) =>
        IsPartial ? (switches & ~FixedForPartial) | UnfitForPartial
        : NeedsVirtualMachine ? switches | EngineSwitches.NoAutomata
        : switches;

    private IrPattern ApplyTo(IrPattern pattern, EngineSwitches switches)
    {
        SearchOptions options = Options | (pattern.RejectsEmpty ? SearchOptions.NotEmpty : SearchOptions.None);

        // Once the probes are in, no two branches begin alike, and a list of words would be tried one by one.
        pattern = IsPartial ? new EndProbePass().Run(Pipeline.Factor(pattern, switches)) : pattern;
        pattern = options == SearchOptions.None ? pattern : SearchOptionsPass.Apply(pattern, options);
        pattern = Goal == Goal.ToEnd ? pattern with { Root = Sequence.Of(pattern.Root, new Anchor(AnchorKind.TextEnd)) } : pattern;
        return NeedsVirtualMachine && (Goal == Goal.AllEnds || pattern.FindsLongest)
            ? pattern with { Root = Sequence.Of(pattern.Root, new Signal(SignalKind.ReportEnd)) }
            : pattern;
    }
}

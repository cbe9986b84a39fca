using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Optimizer;

namespace RubyRegex.Engine.Planning;

/// <summary>What a search wants of a pattern. Each variant is optimised and compiled apart, so that none pays for another.</summary>
/// <param name="Captures">Whether the groups are wanted.</param>
/// <param name="Goal">Which match is wanted.</param>
/// <param name="RejectsEmpty">Whether some empty matches do not count.</param>
/// <param name="NeedsVirtualMachine">Whether the search has demands that only the VM knows.</param>
internal sealed record Variant(bool Captures, Goal Goal = Goal.First, bool RejectsEmpty = false, bool NeedsVirtualMachine = false)
{
    // Each of these skips paths that cannot match, and a partial search must see whether such a path runs into the end of the subject.
    private const EngineSwitches UnfitForPartial =
        EngineSwitches.NoAutomata | EngineSwitches.NoPrefilter | EngineSwitches.NoGuards | EngineSwitches.NoAtomicLoops;

    // Each of these changes which paths run into the end, so a partial search has them on whatever the switches say.
    private const EngineSwitches FixedForPartial = EngineSwitches.NoInlining | EngineSwitches.NoMirroring;

    public static Variant BoundsOnly { get; } = new(Captures: false);

    public static Variant WithCaptures { get; } = new(Captures: true);

    public bool IsPartial => Goal is Goal.SoftPartial or Goal.HardPartial;

    /// <summary>The pattern with the signals that this variant needs.</summary>
    public IrPattern ApplyTo(IrPattern pattern)
    {
        if (!NeedsVirtualMachine && !RejectsEmpty)
        {
            return pattern;
        }

        pattern = IsPartial ? new EndProbePass().Run(pattern) : pattern;
        return pattern with
        {
            Root = Sequence.Of(
                pattern.Root,
                SignalIf(RejectsEmpty, SignalKind.RejectEmpty),
                SignalIf(Goal == Goal.ToEnd, SignalKind.RequireEnd),
                SignalIf(Goal == Goal.AllEnds || pattern.FindsLongest, SignalKind.ReportEnd)),
        };
    }

    public EngineSwitches Restrict(EngineSwitches switches) =>
        IsPartial ? (switches & ~FixedForPartial) | UnfitForPartial
        : NeedsVirtualMachine ? switches | EngineSwitches.NoAutomata
        : switches;

    private static Node SignalIf(bool wanted, SignalKind kind) => wanted ? new Signal(kind) : Empty.Instance;
}

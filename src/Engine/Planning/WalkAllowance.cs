using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;

namespace RubyRegex.Engine.Planning;

/// <summary>How long a pattern is matched by walking its tree: until that has cost nearly what a plan would.</summary>
internal static class WalkAllowance
{
    private const int FewWalkers = 16;
    private const int MaxWalkedSize = 4096;

    private const Traits Walkable = Traits.Capture | Traits.Choice | Traits.Directed | Traits.LookAhead | Traits.LookBehind
        | Traits.SearchStart | Traits.OriginBehind;

    // The first plan of a process takes tens of milliseconds, in which the runtime loads and compiles the code that makes plans.
    public static bool HasPlanned;

    private static int s_walkers;

    /// <summary>Whether the next walker should find out how a match opens. A process with few patterns would not be repaid.</summary>
    public static bool SkipsStarts() => HasPlanned || s_walkers > FewWalkers || ++s_walkers > FewWalkers;

    /// <summary>No steps for a pattern whose plan could be refused for its size, since a refusal must not depend on the call.</summary>
    public static int StepsFor(IrPattern pattern, ExecutionMode mode, EngineSwitches switches, long sizeLimit)
    {
        Node root = pattern.Root;
        bool couldBeRefused = root.Size >= MaxWalkedSize || sizeLimit < PatternLimits.DefaultSize;
        if (couldBeRefused || root.Has(~Walkable) || pattern.HistoryGroups.Count > 0 || pattern.RejectsEmpty)
        {
            return 0;
        }

        return switches == EngineSwitches.ForceWalker ? 1_000_000
            : switches != EngineSwitches.None || mode != ExecutionMode.Auto ? 0
            : HasPlanned ? 400 + (20 * root.Size)
            : 20_000;
    }
}

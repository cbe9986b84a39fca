using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Syntax;

namespace RubyRegex.Engine.Searching;

/// <summary>How long a pattern is matched by walking its tree: until that has cost about half of what a plan would.</summary>
internal readonly struct WalkAllowance(int searches, int steps)
{
    public readonly int Searches = searches, Steps = steps;

    private const Traits Walkable = Traits.Capture | Traits.Choice | Traits.Directed | Traits.LookAhead | Traits.LookBehind
        | Traits.SearchStart | Traits.OriginBehind;

    // The first plan of a process takes tens of milliseconds, in which the runtime loads and compiles the code that makes plans.
    private static bool s_hasPlanned;

    public static void NotePlan() => s_hasPlanned = true;

    /// <summary>No searches for a pattern whose plan could be refused for its size, since a refusal must not depend on the call.</summary>
    public static WalkAllowance For(IrPattern pattern, PatternPrograms programs)
    {
        Node root = pattern.Root;
        bool couldBeRefused = root.Size >= Part.Heavy || programs.SizeLimit < PatternLimits.DefaultSize;
        if (couldBeRefused || root.Has(~Walkable) || pattern.HistoryGroups.Count > 0)
        {
            return default;
        }

        return programs.Switches == EngineSwitches.ForceWalker ? new(int.MaxValue, 1_000_000)
            : programs.Switches != EngineSwitches.None || programs.Mode != ExecutionMode.Auto ? default
            : s_hasPlanned ? new(8, 200 + (10 * root.Size))
            : new(64, 20_000);
    }
}

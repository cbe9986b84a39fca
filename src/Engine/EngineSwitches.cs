namespace RubyRegex.Engine;

/// <summary>Turns parts of the engine off, or forces them on, so that tests can compare them. No switch changes an answer.</summary>
[Flags]
internal enum EngineSwitches
{
    None = 0,
    NoInlining = 1 << 0,
    NoSimplifying = 1 << 1,
    NoFactoring = 1 << 2,
    NoAtomicLoops = 1 << 3,

    /// <summary>No peeking before choices, no dispatch tables, no skipping past a failed leading loop.</summary>
    NoGuards = 1 << 4,
    /// <summary>No prefilter, and no fast search ahead of a partial or backward one.</summary>
    NoPrefilter = 1 << 5,

    /// <summary>No lazy DFA.</summary>
    NoAutomata = 1 << 6,

    /// <summary>Never remember visited states, and so give up linear time.</summary>
    NoMemo = 1 << 7,

    /// <summary>Remember visited states from the first step, in every pattern that allows it.</summary>
    ForceMemo = 1 << 8,

    /// <summary>Use the lazy DFA from the first search, in every pattern that allows it.</summary>
    ForceDfa = 1 << 9,

    /// <summary>Use the best prefilter from the first search, however poor it is.</summary>
    ForcePrefilter = 1 << 10,

    /// <summary>Match a look-behind of variable length forwards from each start, never from right to left.</summary>
    NoMirroring = 1 << 11,

    /// <summary>With no other switch: match by walking the lowered tree for a million steps, in every pattern that allows it.</summary>
    ForceWalker = 1 << 12,

    NoOptimizer = NoInlining | NoSimplifying | NoFactoring | NoAtomicLoops | NoGuards | NoMirroring,

    /// <summary>The plain backtracking VM: the reference for every other path.</summary>
    Reference = NoOptimizer | NoPrefilter | NoAutomata,
}

internal static class EngineSwitchesExtensions
{
    /// <summary>Whether the part that <paramref name="off"/> would turn off is on.</summary>
    public static bool Allows(this EngineSwitches switches, EngineSwitches off) => (switches & off) == 0;

    public static bool Forces(this EngineSwitches switches, EngineSwitches force) => (switches & force) != 0;
}

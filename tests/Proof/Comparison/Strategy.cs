using RubyRegex.Engine;
using RubyRegex.Engine.Searching;
using static RubyRegex.Engine.EngineSwitches;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>One way to run the engine.</summary>
internal sealed record Strategy(EngineSwitches Switches, ExecutionMode Mode = ExecutionMode.Interpreted)
{
    /// <summary>The optimiser on and off, each pass alone and left out, and the memory on and off.</summary>
    public static Strategy[] Passes { get; } =
    [
        new(Reference | NoMemo), new(Reference | ForceMemo), new(NoMemo),
        .. new[] { NoInlining, NoSimplifying, NoFactoring, NoAtomicLoops, NoGuards, NoMirroring }
            .SelectMany(pass => new Strategy[] { new(pass), new(Reference & ~pass) }),
    ];

    public static Strategy[] Memory { get; } = [new(ForceMemo), new(Reference | ForceMemo)];

    /// <summary>The planner's own choice, and each strategy that emits no code forced in turn.</summary>
    public static Strategy[] Forced { get; } =
    [
        new(None, ExecutionMode.Auto), new(ForceMemo), new(ForceDfa), new(ForceOnePass), new(ForceWalker),
        new(ForcePrefilter), new(ForcePrefilter | ForceDfa),
    ];

    /// <summary>Each of these costs milliseconds for a pattern, so they get fewer.</summary>
    public static Strategy[] Compiled { get; } =
        [new(None, ExecutionMode.Compiled), new(ForcePrefilter | NoAutomata, ExecutionMode.Compiled)];

    public CompiledPattern For(Regexp regexp) => new(regexp.Pattern.MainProgram().Pattern, Mode, Switches);

    public override string ToString() => $"{Mode} with {Switches}";
}

using RubyRegex.Engine;
using RubyRegex.Engine.Matching;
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
        .. Enum.GetValues<EngineSwitches>().Where(flag => int.IsPow2((int)flag) && NoOptimizer.HasFlag(flag))
            .SelectMany(pass => new Strategy[] { new(pass), new(Reference & ~pass) }),
    ];

    public static Strategy[] Memory { get; } = [new(ForceMemo), new(Reference | ForceMemo)];

    /// <summary>The planner's own choice, and each strategy that emits no code forced in turn.</summary>
    public static Strategy[] Forced { get; } =
    [
        new(None, ExecutionMode.Auto),
        new(ForceMemo) { Expected = Strategies.Memory },
        new(ForceDfa) { Expected = Strategies.Dfa },
        new(ForceWalker) { Expected = Strategies.Walker },
        new(ForcePrefilter) { Expected = Strategies.Prefilter },
        new(ForcePrefilter | ForceDfa) { Expected = Strategies.Prefilter | Strategies.Dfa },
    ];

    /// <summary>Each of these costs milliseconds for a pattern, so they get fewer.</summary>
    public static Strategy[] Compiled { get; } =
    [
        new(None, ExecutionMode.Compiled) { Expected = Strategies.Routine },
        new(ForcePrefilter | NoAutomata, ExecutionMode.Compiled) { Expected = Strategies.Routine | Strategies.Prefilter },
    ];

    /// <summary>The planner's own choices, for long enough that it goes through its stages.</summary>
    public static Strategy Hot { get; } = new(None, ExecutionMode.Auto) { Expected = Strategies.Routine, Rounds = 12 };

    /// <summary>What should run for a fair share of all patterns. The others have constructs that it does not know.</summary>
    public Strategies Expected { get; init; }

    /// <summary>How often each question is asked.</summary>
    public int Rounds { get; init; } = 1;

    /// <summary>Whether it is the regexp's own program that runs, with any generated routine.</summary>
    public bool IsOwn { get; init; }

    public CompiledPattern For(Regexp regexp) =>
        IsOwn ? regexp.Pattern.MainProgram() : new(regexp.Pattern.MainProgram().Pattern, Mode, Switches);

    public override string ToString() => $"{Mode} with {Switches}";
}

using System.Globalization;
using System.Text;
using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Emit;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Prefilters;
using RubyRegex.Engine.Routines;

namespace RubyRegex.Engine.Planning;

/// <summary>Describes a plan for people: each stage, and which strategies are open to the pattern and why.</summary>
internal static class Explanation
{
    private static readonly (Traits Trait, string Name)[] Obstacles =
    [
        (Traits.GroupReference, "a back-reference or conditional"),
        (Traits.Call, "a recursive or very large subexpression call"),
        (Traits.Range, "an absent operator"),
        (Traits.Callout, "a callout"),
        (Traits.Verb, "a backtracking verb"),
        (Traits.QuadraticLookBehind, "a look-behind of unbounded length that must be matched forwards"),
        (Traits.Segment, "a text-segment boundary"),
        (Traits.CaptureAwareLoop, "a loop over groups that can match nothing"),
        (Traits.Keep, @"\K"),
        (Traits.SearchStart, @"\G"),
    ];

    public static string Of(Plan plan) => new StringBuilder()
        .Append("Optimised IR\n").Append(IrPrinter.Print(plan.Program.Pattern, indent: 1))
        .Append("\nBytecode\n").Append(ProgramPrinter.Print(plan.Program))
        .Append("\nPlan\n")
        .Append("  starts:   ").Append(Starts(plan)).Append('\n')
        .Append("  DFA:      ").Append(Dfa(plan)).Append('\n')
        .Append("  compiled: ").Append(Compilation(plan)).Append('\n')
        .Append("  linear:   ").Append(LinearTime(plan)).Append('\n')
        .ToString();

    private static string? Obstacle(Plan plan) => Array.Find(Obstacles, obstacle => plan.Pattern.Has(obstacle.Trait)).Name;

    private static string Starts(Plan plan)
    {
        if (plan.Bounds.AtTextStart || plan.Bounds.AtOrigin)
        {
            return "one, because the pattern is anchored";
        }

        if (plan.PrefilterFor(new()) is not { } prefilter)
        {
            return plan.Program.StartGuard is null
                ? "all, because a match can begin with anything"
                : "by first character, because nothing rarer is required";
        }

        string what = prefilter.Sieve.Kind switch
        {
            SieveKind.Equality or SieveKind.Words => "a literal's rarest characters",
            SieveKind.Buckets => "many literals at once",
            SieveKind.Ranges => "a range of characters",
            SieveKind.Run => "a run of one set",
            SieveKind.Grams => "the beginnings of many words",
            _ => "sets at fixed offsets",
        };
        string where = prefilter.End != EndLandmark.None ? "at the end of a line, then back to where the match could begin"
            : prefilter.MaxDistance <= 0 ? "at the start"
            : prefilter.MaxDistance == Node.Unbounded ? "inside the match, then back to where it could begin"
            : string.Format(CultureInfo.InvariantCulture, "{0} to {1} units into the match", prefilter.MinDistance, prefilter.MaxDistance);
        return $"by a {(prefilter.Sieve.Kind == SieveKind.Grams ? "hashing" : "vector")} scan for {what} {where}: "
            + "the rarest thing required, in typical text";
    }

    private static string LinearTime(Plan plan) =>
        Linearity.Holds(plan.Pattern) ? "yes" : $"no, because of {Obstacle(plan) ?? "capture history"}";

    private static string Dfa(Plan plan) => plan.Automaton is { } automaton
        ? string.Format(
            CultureInfo.InvariantCulture,
            "used if it takes fewer steps than backtracking in a trial on the text ({0} NFA states, {1} character classes)",
            automaton.Forward.States.Length,
            automaton.Partition.EdgeClass)
        : $"no, because of {Obstacle(plan) ?? @"its size, \Z, an atomic group or a look-around longer than a character"}";

    private static string Compilation(Plan plan) =>
        plan.Mode == ExecutionMode.Interpreted || !DynamicCode.IsCompiled ? "no, because emitting code is switched off or not possible here"
        : !RoutineBuilder.CanBuild(plan.Program)
            ? "no, because the program is too large or has an instruction that only the VM runs"
        : plan.Mode == ExecutionMode.Compiled ? "at the first search"
        : "once the work done would have paid for it";
}

using RubyRegex.Engine.Bytecode;

namespace RubyRegex.Engine.Planning;

/// <summary>The planner's price list, in rough nanoseconds. Only the ratios matter, and no answer depends on them.</summary>
internal static class Costs
{
    public const double InterpretedStep = 10;
    public const double GeneratedStep = 8;
    public const double EmittedStep = 6;

    /// <summary>A DFA is charged a step for every two units.</summary>
    public const double DfaStep = 3.4;

    /// <summary>The two trials see different text, so the DFA, which also takes more memory, must win by a margin.</summary>
    public const double DfaHandicap = 0.95;

    /// <summary>About what a vectorised scan takes. No other strategy can win much from one that costs less.</summary>
    public const double NegligiblePerUnit = 0.1;

    /// <summary>An emitted routine that costs less for each unit has no need to fear the DFA.</summary>
    public const double SlowPerUnit = 1;

    /// <summary>Planning a prefilter. Until then, looking for a start takes about a nanosecond for each unit.</summary>
    private const double Prefilter = 200_000;

    /// <summary>Optimising and compiling a program again, for each node.</summary>
    private const double ProgramNode = 1000;

    /// <summary>Up to this many nodes, a second program would cost more than factoring the first.</summary>
    public const int MaxEagerlyFactored = 100;

    /// <summary>How much text a trial covers: longer is fairer, and keeps the loser at work longer.</summary>
    public const int TrialUnits = 1 << 15;

    /// <summary>How many starts a search tries between reviews, until the planner has settled.</summary>
    public const int ReviewSlice = 1 << 12;

    /// <summary>What a call counts as, so that many short searches also lead somewhere.</summary>
    public const int UnitsPerCall = 4;

    /// <summary>What a review adds to a call.</summary>
    public const int ReviewedCall = 50;

    /// <summary>While the thread pool builds a stage, only one short search in this many looks whether it is ready.</summary>
    public const int SearchesBetweenReviews = 256;

    /// <summary>The nodes of the largest pattern that the thread pool gets, where no timeout would stop its build.</summary>
    public const int MaxOfferedSize = 2000;

    /// <summary>What each search of a scan may spend however little it moves on.</summary>
    public const int StepsPerMatch = 64;

    /// <summary>
    /// The steps that a scan may spend on looking ahead of its matches: a few milliseconds, since remembering states is slow enough to
    /// lose on a short text, and enough for a DFA to read the text eight times.
    /// </summary>
    public static long ScanAllowance(int length) => 500_000 + (4L * length);

    public static double LeavingCold(Plan plan) => Prefilter + (ProgramNode * plan.Pattern.Root.Size);

    public static double Compilation(Program program) => 1_000_000 + (60_000.0 * program.Code.Length);
}

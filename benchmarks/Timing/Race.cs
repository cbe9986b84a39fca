using System.Runtime;

namespace RubyRegex.Benchmarks;

/// <summary>Times trials in turns, so that a noisy moment costs each of them a sample and none of them its best.</summary>
internal static class Race
{
    public const int DefaultRounds = 8;

    private const double ShortestTurnSeconds = 0.025;
    private const double ShortestRoundSeconds = 0.6;
    private const int MostWarmUpRounds = 5;

    /// <summary>The runtime promotes hot methods in the background, and only after 100 ms without a new one.</summary>
    private static readonly TimeSpan TieringPause = TimeSpan.FromMilliseconds(250);

    /// <summary>Warms up until the JIT has gone quiet, then runs the given number of rounds; with none, does nothing.</summary>
    public static void Run(IReadOnlyList<Trial> trials, int rounds)
    {
        // A few trials get longer turns than many, which all warm the same code.
        double turn = Math.Max(ShortestTurnSeconds, ShortestRoundSeconds / trials.Count);
        long compiled = -1;
        for (int round = 0; rounds > 0 && round < MostWarmUpRounds && compiled != JitInfo.GetCompiledMethodCount(); round++)
        {
            compiled = JitInfo.GetCompiledMethodCount();
            RunRound(trials.Where(trial => round == 0 || trial.Best < 10 * turn), turn);
            Thread.Sleep(TieringPause);
        }

        for (int round = 0; round < rounds; round++)
        {
            // One run of a slow trial averages out the noise by itself, so two are enough.
            RunRound(trials.Where(trial => round < 2 || trial.Best < 10 * turn), turn);
        }
    }

    private static void RunRound(IEnumerable<Trial> trials, double seconds)
    {
        GC.Collect();
        foreach (Trial trial in trials)
        {
            // Otherwise the same trial would pay in every round for the garbage of those before it.
            GC.Collect(1);
            trial.Run(seconds);
        }
    }
}

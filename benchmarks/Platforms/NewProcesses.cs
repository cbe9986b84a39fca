using System.Globalization;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>The rows that time a new process for each sample, the engines taking turns.</summary>
internal static class NewProcesses
{
    private const int FirstMatchTurns = 9, FirstSecondTurns = 3;
    private const int FileLength = 15_000_000;

    private static readonly (string Pattern, string Subject)[] FirstMatches =
    [
        (@"(?<year>\d{4})-(?<month>\d\d)", "released in 2024-12"),
        (@"(?i)\b(?:select|insert|update)\s+\p{L}+", "then SELECT naïve"),
        (@"\A[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+\z", "post.box@mail.example"),
    ];

    public static IEnumerable<Timing> FirstMatch(RunnerBuild build) => FirstMatches.Select(example => Race(
        build,
        new("", $"`{example.Pattern}`", 0, 0),
        FirstMatchTurns,
        ["first", nameof(Regexp), example.Pattern, example.Subject],
        ["first", nameof(Regex), example.Pattern, example.Subject])).OfType<Timing>();

    /// <summary>Each of the runner's three generated patterns, and then two of them in one process.</summary>
    public static IEnumerable<Timing> FirstGenerated(RunnerBuild build) =>
        from names in (string[])["date", "email", "word", "date and email"]
        select Race(build, new("", names, 0, 0), FirstMatchTurns, ["first", nameof(Regexp), names], ["first", nameof(Regex), names])!;

    /// <summary>Each workload that goes line by line, on its text repeated to a large file.</summary>
    public static IEnumerable<Timing> FirstSecond(RunnerBuild build, IEnumerable<Workload> workloads)
    {
        string file = Path.GetTempFileName();
        try
        {
            return [.. workloads.Where(workload => workload.Model is Model.Grep or Model.GrepCaptures).Where(DotNetWork.CanRead)
                .Select(Time).OfType<Timing>()];
        }
        finally
        {
            File.Delete(file);
        }

        Timing? Time(Workload workload)
        {
            File.WriteAllLines(file, Enumerable.Repeat(workload.Text.TrimEnd('\n'), Math.Max(1, FileLength / workload.Text.Length)));
            string wantsGroups = $"{workload.Model == Model.GrepCaptures}";
            return Race(
                build,
                new(workload.Origin, workload.Name, 0, 0),
                FirstSecondTurns,
                ["second", nameof(Regexp), workload.Pattern, $"{(int)workload.Options}", wantsGroups, file],
                ["second", nameof(Regex), DotNetWork.PatternOf(workload), $"{(int)DotNetWork.OptionsOf(workload)}", wantsGroups, file]);
        }
    }

    /// <summary>A process prints its ticks, and then its result. The time does not count if the results differ.</summary>
    private static Timing? Race(RunnerBuild build, Timing named, int turns, string[] ours, string[] peer)
    {
        var runs = Enumerable.Range(0, turns).Select(_ => (Ours: build.Run(ours), Peer: build.Run(peer))).ToList();
        return runs[0].Ours.Skip(1).SequenceEqual(runs[0].Peer.Skip(1))
            ? named with { Ours = runs.Min(run => Seconds(run.Ours)), Peer = runs.Min(run => Seconds(run.Peer)) }
            : null;

        static double Seconds(string[] lines) => TimeSpan.FromTicks(long.Parse(lines[0], CultureInfo.InvariantCulture)).TotalSeconds;
    }
}

using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>The time from nothing to a first match, with the loading and compiling of the engine itself.</summary>
internal static class FirstMatch
{
    private const int Processes = 5;

    private static readonly string[] Engines = ["auto", "net-interpreter", "net-compiled"];

    private static readonly (string Pattern, string Subject)[] Examples =
    [
        (@"(?<year>\d{4})-(?<month>\d\d)", "released in 2024-12"),
        (@"(?i)\b(?:select|insert|update)\s+\p{L}+", "then SELECT naïve"),
    ];

    public static void PrintTable()
    {
        var table = new Table(["first match in a new process", .. Engines]);
        foreach ((string pattern, string subject) in Examples)
        {
            table.Add([$"`{pattern}`", .. Engines.Select(engine => BestTime(engine, pattern, subject))]);
        }

        table.Print();
    }

    /// <summary>The new process's side. Each engine has a method of its own, so that its assemblies load inside the timed part.</summary>
    public static (TimeSpan Elapsed, string Result) Measure(string engine, string pattern, string subject)
    {
        long start = Stopwatch.GetTimestamp();
        bool found = engine == "auto" ? WithRegexp(pattern, subject) : WithRegex(pattern, subject, engine == "net-compiled");
        return (Stopwatch.GetElapsedTime(start), found.ToString());
    }

    private static string BestTime(string engine, string pattern, string subject)
    {
        (double seconds, string result) =
            Enumerable.Range(0, Processes).Min(_ => FreshProcess.Run(nameof(FirstMatch), engine, pattern, subject));
        return result == bool.TrueString ? Table.Time(seconds) : "WRONG";
    }

    private static bool WithRegexp(string pattern, string subject) => new Regexp(pattern).Match(subject) is not null;

    private static bool WithRegex(string pattern, string subject, bool isCompiled) =>
        new Regex(pattern, DotNetWork.LikeRuby | (isCompiled ? RegexOptions.Compiled : 0)).Match(subject) is { Success: true };
}

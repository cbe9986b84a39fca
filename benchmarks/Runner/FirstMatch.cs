using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>The time from nothing to a first match, with the loading and compiling of the engine itself.</summary>
internal static class FirstMatch
{
    /// <summary>Prints the ticks taken. Each engine has a method of its own, so that its assemblies load inside the timed part.</summary>
    public static int Print(string engine, string pattern, string subject)
    {
        long start = Stopwatch.GetTimestamp();
        bool found = engine == nameof(Regexp) ? WithRegexp(pattern, subject) : WithRegex(pattern, subject);
        long ticks = Stopwatch.GetElapsedTime(start).Ticks;
        Console.WriteLine(ticks);
        return found ? 0 : 1;
    }

    private static bool WithRegexp(string pattern, string subject) => new Regexp(pattern).Match(subject) is not null;

    private static bool WithRegex(string pattern, string subject) =>
        new Regex(pattern, DotNetWork.LikeRuby).Match(subject) is { Success: true };
}

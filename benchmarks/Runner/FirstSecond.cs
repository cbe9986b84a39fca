using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>The time of a new process from a constructor to the end of a large file's lines.</summary>
internal static class FirstSecond
{
    /// <summary>
    /// Prints the ticks taken and the count. Each engine has a method of its own, so that its assemblies load in the timed part.
    /// </summary>
    public static int Print(string engine, string pattern, int options, bool wantsGroups, string file)
    {
        string[] lines = File.ReadAllLines(file);
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        long count =
            engine == nameof(Regexp) ? WithRegexp(pattern, options, wantsGroups, lines) : WithRegex(pattern, options, wantsGroups, lines);
        long ticks = Stopwatch.GetElapsedTime(start).Ticks;
        Console.WriteLine(ticks);
        Console.WriteLine(count);
        return 0;
    }

    private static long WithRegexp(string pattern, int options, bool wantsGroups, string[] lines)
    {
        var regexp = new Regexp(pattern, (RegexpOptions)options);
        long count = 0;
        foreach (string line in lines)
        {
            count += wantsGroups ? regexp.Match(line)?.Group(regexp.GroupCount).Length ?? 0 : regexp.IsMatch(line) ? 1 : 0;
        }

        return count;
    }

    private static long WithRegex(string pattern, int options, bool wantsGroups, string[] lines)
    {
        var regex = new Regex(pattern, (RegexOptions)options | RegexOptions.Compiled);
        long count = 0;
        foreach (string line in lines)
        {
            count += wantsGroups ? regex.Match(line) is { Success: true } match ? match.Groups[^1].Length : 0 : regex.IsMatch(line) ? 1 : 0;
        }

        return count;
    }
}

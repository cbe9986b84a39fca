using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary>The time from nothing to a first match, with the loading and compiling of the engine itself.</summary>
internal static partial class FirstMatch
{
    private const string DatePattern = @"(?<year>\d{4})-(?<month>\d\d)", EmailPattern = @"\A[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+\z";

    [GeneratedRegexp(DatePattern)]
    private static partial Regexp Date { get; }

    [GeneratedRegex(DatePattern, DotNetWork.LikeRuby)]
    private static partial Regex DatePeer { get; }

    [GeneratedRegexp(EmailPattern)]
    private static partial Regexp Email { get; }

    [GeneratedRegex(EmailPattern, DotNetWork.LikeRuby)]
    private static partial Regex EmailPeer { get; }

    [GeneratedRegexp("x+")]
    private static partial Regexp Word { get; }

    [GeneratedRegex("x+", DotNetWork.LikeRuby)]
    private static partial Regex WordPeer { get; }

    /// <summary>Prints the ticks taken. Each engine has a method of its own, so that its assemblies load inside the timed part.</summary>
    public static int Print(string engine, string pattern, string subject)
    {
        long start = Stopwatch.GetTimestamp();
        bool found = engine == nameof(Regexp) ? WithRegexp(pattern, subject) : WithRegex(pattern, subject);
        long ticks = Stopwatch.GetElapsedTime(start).Ticks;
        Console.WriteLine(ticks);
        return found ? 0 : 1;
    }

    /// <summary>The same for the generated patterns that are named.</summary>
    public static int PrintGenerated(string engine, string names)
    {
        (bool date, bool email, bool word) = (Has("date"), Has("email"), Has("word"));
        long start = Stopwatch.GetTimestamp();
        bool found = engine == nameof(Regexp) ? WithRegexp(date, email, word) : WithRegex(date, email, word);
        long ticks = Stopwatch.GetElapsedTime(start).Ticks;
        Console.WriteLine(ticks);
        return found ? 0 : 1;

        bool Has(string name) => names.Contains(name, StringComparison.Ordinal);
    }

    private static bool WithRegexp(bool date, bool email, bool word) =>
        (!date || Date.Match("released in 2024-12")?["month"] == "12") && (!email || Email.IsMatch("post.box@mail.example")) &&
        (!word || Word.IsMatch("a box"));

    private static bool WithRegex(bool date, bool email, bool word) =>
        (!date || DatePeer.Match("released in 2024-12").Groups["month"].Value == "12") &&
        (!email || EmailPeer.IsMatch("post.box@mail.example")) && (!word || WordPeer.IsMatch("a box"));

    private static bool WithRegexp(string pattern, string subject) => new Regexp(pattern).Match(subject) is not null;

    private static bool WithRegex(string pattern, string subject) =>
        new Regex(pattern, DotNetWork.LikeRuby).Match(subject) is { Success: true };
}

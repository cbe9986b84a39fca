using System;
using System.Diagnostics;
using System.Linq;
using System.Text;
using RubyRegex;

/// <summary>
/// Holds generated matchers to the answers of the ordinary engine, and prints how many times as fast they are on this host.
/// </summary>
internal static partial class Program
{
    private const int Turns = 5;
    private const double SecondsPerTurn = 0.01;

    private static readonly string[] Lines =
    {
        "2026-03-14 09:26:53 INFO  mail sent to ada.king@mail.example from 10.0.14.7 in 53 ms",
        "2026-03-14 09:26:58 WARN  the the cache of Zoë's café is 97% full: size=\"12 GB\" limit='13 GB'",
        "2026-03-14 09:27:01 ERROR Соединение разорвано, retry 3 of 5 (timeout after 30000 ms)",
        "    at Queue.Take(Int32 count) in queue.cs:line 118",
    };

    [GeneratedRegexp(@"\A(?<date>\d{4}-\d\d-\d\d) (?<time>[\d:]+) (?<level>[A-Z]+) +(?<text>.*)")]
    private static partial Regexp Entry();

    [GeneratedRegexp(@"[\w.+-]+@[a-z\d-]+(?:\.[a-z]+)+")]
    private static partial Regexp Address();

    [GeneratedRegexp(@"\b(?:\d{1,3}\.){3}\d{1,3}\b")]
    private static partial Regexp Host();

    [GeneratedRegexp(@"\b\p{L}+\b")]
    private static partial Regexp Word();

    [GeneratedRegexp(@"timeout|разорвано|full", RegexpOptions.IgnoreCase)]
    private static partial Regexp Trouble();

    [GeneratedRegexp(@"(\w+)=(['""])(.*?)\g2", Syntax = nameof(RegexpSyntax.Pcre))]
    private static partial Regexp Setting();

    [GeneratedRegexp(@"\b(\w+) \1\b", Syntax = nameof(RegexpSyntax.Oniguruma))]
    private static partial Regexp Doubled();

    [GeneratedRegexp(@"\A(a|a?)+\1b")]
    private static partial Regexp Exponential();

    private static void Main()
    {
        Expect("Size { Width = 3, Height = 4 }", Size.Parse("3x4").ToString());
        Expect("True", $"{StackAtLimit(Exponential()).Contains("RubyRegex.Generated.")}");
        double[] speeds = new[] { Entry(), Address(), Host(), Word(), Trouble(), Setting(), Doubled() }.Select(Compare).ToArray();
        double mean = Math.Exp(speeds.Select(each => Math.Log(each)).Average());
        Console.WriteLine(
            FormattableString.Invariant($"{mean:0.00} times as fast as new Regexp: {speeds.Min():0.00} to {speeds.Max():0.00}"));
    }

    /// <summary>A limit is thrown from inside the matcher, so the stack tells which matcher ran.</summary>
    private static string StackAtLimit(Regexp regexp)
    {
        try
        {
            return $"{regexp.WithLimits(matchLimit: 1000).IsMatch(new string('a', 60) + "-b")}";
        }
        catch (RegexpLimitException limit)
        {
            return limit.StackTrace!;
        }
    }

    private static double Compare(Regexp generated)
    {
        var ordinary = new Regexp(generated.Source, new RegexpSettings(generated.Options, generated.Syntax));
        string all = string.Concat(Enumerable.Repeat(string.Join("\n", Lines) + "\n", 50));
        foreach (string text in Lines.Append(all))
        {
            Expect(Describe(ordinary, text), Describe(generated, text));
        }

        (double Generated, double Ordinary)[] turns = Enumerable.Range(0, Turns).Select(_ => (Speed(generated), Speed(ordinary))).ToArray();
        return turns.Max(turn => turn.Generated) / turns.Max(turn => turn.Ordinary);
    }

    private static string Describe(Regexp regexp, string text) =>
        $"{regexp.Count(Encoding.UTF8.GetBytes(text))} " + string.Join(" ", regexp.Matches(text).Select(match => match.Inspect()));

    /// <summary>Passes over the lines in a second.</summary>
    private static double Speed(Regexp regexp)
    {
        var clock = Stopwatch.StartNew();
        int passes = 0;
        for (; clock.Elapsed.TotalSeconds < SecondsPerTurn; passes++)
        {
            for (int i = 0; i < 10 * Lines.Length; i++)
            {
                regexp.Count(Lines[i % Lines.Length].AsSpan());
            }
        }

        return passes / clock.Elapsed.TotalSeconds;
    }

    private static void Expect(string expected, string actual)
    {
        if (actual != expected)
        {
            throw new InvalidOperationException($"expected {expected}, but got {actual}");
        }
    }
}

[GeneratedRegexp(@"\A(?<width>\d+)x(?<height>\d+)\z")]
internal sealed partial record Size(int Width, int Height)
{
    // Without these, the compiler would write init accessors, for which .NET Framework lacks a type.
    public int Width { get; } = Width;

    public int Height { get; } = Height;
}

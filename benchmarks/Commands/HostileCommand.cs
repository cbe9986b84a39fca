using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using static RubyRegex.Benchmarks.Huge;

namespace RubyRegex.Benchmarks;

/// <summary><c>hostile</c>: shows that no call outlasts its timeout by much, and that such calls still get a list built.</summary>
internal sealed class HostileCommand : Command
{
    private const double MostToConstruct = 3, MostOverrun = 0.4, Growth = 1.4;
    private const int MostCalls = 10, MostCallsOfList = 200;
    private const int SmallStack = 256 * 1024;
    private const int Longest = 4_000_000;

    private static readonly TimeSpan Timeout = TimeSpan.FromMilliseconds(100);

    private static readonly Example[] Examples =
    [
        new("4,000 caseless classes", () => "(?i)" + Join(4000, index => $@"[\p{{L}}\u{{{0xF0000 + (2 * index):X}}}]", "")),
        new("230,000 caseless classes", () => "(?i)" + Join(230_000, index => $@"[\p{{L}}\u{{{0x60000 + (2 * index):X}}}]", "")),
        new("460,000 caseless words", () => "(?i)" + Join(460_000, Word, "|")),
        new("460,000 words", () => Join(460_000, Word, "|")),
        new("ßſﬃ, caseless, 300,000 times", () => "(?i)" + Repeat("ßſﬃ", 300_000)),
        new("50,000 words nested 782 deep", () => Nest("(?:", Join(50_000, Word, "|"), ")", 782)),
        new("50,000 words at each depth", () => Repeat($"(?:{Join(50, Word, "|")}|", 1000) + Repeat(")", 1000)),
        new("one literal", () => Repeat("ab", Longest / 2)),
        new("too many dots", () => Repeat(".", Longest)),
        new("dots", () => Repeat(".", Longest / 2)),
        new("optional letters", () => Repeat("a?b?", Longest / 8)),
        new("empty branches", () => Repeat("|", Longest / 2)),
        new("small alternations", () => Repeat(@"(?:.a|\wb|\Sc|\Dd)", Longest / 36)),
        new("intersections", () => "(?i)" + Repeat(@"[\p{L}&&\p{Lu}]", Longest / 15)),
        new("one class of properties", () => $"[{Repeat(@"\P{L}\P{Lu}", Longest / 11)}]"),
        new("one class of scattered characters", () => $"(?i)[{Join(500_000, index => char.ConvertFromUtf32(0x10000 + (2 * index)), "")}]"),
        new("caseless classes in look-behinds", () => "(?i)" + Repeat(@"(?<=[\p{L}x])", Longest / 13)),
        new("graphemes", () => Repeat(@"\X", Longest / 2)),
        new("groups of one name", () => Repeat("(?<n>a)?", 4000) + Repeat(@"\k<n>", 4000)),
        new("a chain of calls", () => Join(30_000, index => $@"(?<g{index}>a\g<g{(index + 1) % 30_000}>?)", "")),
        new("nested groups, all copied", () => Nest("(", ".*", ")", 4000), Subject: 1_000_000),
        new("unbounded look-behinds", () => Repeat(@"(?<=a\w+)", Longest / 11), RegexpSyntax.Oniguruma),
        new("nested unbounded look-behinds", () => Nest("(?<=(a)b*", "", ")", 1000), RegexpSyntax.Oniguruma),
        new("a look-behind that calls nested groups", () => Nest("(", Repeat("^", 150_000), ")", 1500) +
            $"(?<={Join(1500, index => $"(?{index + 1})", "")})", RegexpSyntax.Pcre),
        new("nested bounded look-behinds", () => Nest("(?<=a?", Repeat("^", 150_000), ")", 1500), RegexpSyntax.Pcre),
        new("nested groups, all called", () => Nest("(", Repeat("a|b", 50_000), ")", 1500) + Join(1500, index => $"(?{index + 1})", ""),
            RegexpSyntax.Pcre),
        new("nested branch resets", () => Nest("(?|(a)|", Repeat("(b)", 30_000), ")", 2000), RegexpSyntax.Pcre),
        new("verbs", () => Repeat("(?:a(*THEN)|b(*:m))", Longest / 40), RegexpSyntax.Pcre),
        new("a list of nested counts", () => "(?:(?:(?:(?:[ab]{6,}){6,}){6,}){6,}){6,}", Rules: 25),
        new("a list of 30,000 rules", () => @"(?i)\b#[=:]\s*(?:#key|#token)-\w{8}", Rules: 30_000),
        new("a list of long alternations", () => Join(3000, index => "#" + Word(index), "|"), Rules: 100),
    ];

    private readonly Argument<string?> _filter = new("FILTER") { Arity = ArgumentArity.ZeroOrOne, Description = "Part of a name." };

    public HostileCommand()
        : base("hostile", "Call huge patterns and lists with timeouts from 100 ms up, each in a new process with a 1 GB heap.")
    {
        Add(_filter);
        SetAction(Run);
    }

    /// <summary>The new process's side: the longest overrun, then the constructor's seconds and what each operation came to.</summary>
    public static (TimeSpan Elapsed, string Result) Measure(string name)
    {
        Example example = Examples.First(each => each.Name == name);
        (TimeSpan, string) result = default;
        var thread = new Thread(() => result = Measure(example, example.Pattern()), SmallStack);
        thread.Start();
        thread.Join();
        return result;
    }

    private static (TimeSpan Longest, string Result) Measure(Example example, string pattern)
    {
        Regexp[] regexps = [];
        var settings = new RegexpSettings { Timeout = Timeout, Syntax = example.Syntax ?? RegexpSyntax.Ruby };
        (TimeSpan constructing, string outcome) = Time(() => regexps =
            [.. Enumerable.Range(0, Math.Max(1, example.Rules)).Select(rule => new Regexp(pattern.Replace("#", Word(rule)), settings))]);
        string text = Repeat("abé ", example.Subject / 4);
        var set = new RegexpSet(regexps);
        Action<TimeSpan>[] operations = regexps switch
        {
            [] => [],
            [var only] =>
            [
                timeout => only.WithLimits(timeout).Scan(text), timeout => only.WithLimits(timeout).MatchPartial(text),
                timeout => only.WithLimits(timeout).MatchApproximate(text, new(2)),
            ],
            _ => [timeout => set.MatchFirst(text, out _), timeout => set.Search(text, 0, out _)],
        };
        TimeSpan longest = default;
        List<string> outcomes = regexps is [] ? [outcome] : [];
        foreach (Action<TimeSpan> operation in operations)
        {
            int calls = 0;
            do
            {
                // A stage that runs out of time begins again, so only longer timeouts reach the later parts of a build.
                TimeSpan timeout = example.Rules > 0 ? Timeout : Timeout * Math.Pow(Growth, calls);
                TimeSpan paused = GC.GetTotalPauseDuration();
                (TimeSpan elapsed, outcome) = Time(() => operation(timeout));

                // Those fill most of the heap, and then one collection can take a second.
                elapsed -= timeout > Timeout ? GC.GetTotalPauseDuration() - paused : default;
                longest = elapsed - timeout > longest ? elapsed - timeout : longest;
            }
            while (++calls < (example.Rules > 0 ? MostCallsOfList : MostCalls) && outcome == "timeout");

            outcomes.Add($"{outcome} at call {calls}");
        }

        return (longest, string.Create(CultureInfo.InvariantCulture, $"{constructing.TotalSeconds} {string.Join("; ", outcomes)}"));
    }

    private static (TimeSpan Elapsed, string Outcome) Time(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        string outcome = "answer";
        try
        {
            action();
        }
        catch (Exception error)
            when (error is RegexpTimeoutException or RegexpLimitException or RegexpSyntaxException or NotSupportedException)
        {
            outcome = error is RegexpLimitException limit ? limit.Limit.ToString() : error is TimeoutException ? "timeout" : "refused";
        }

        return (Stopwatch.GetElapsedTime(start), outcome);
    }

    private int Run(ParseResult parsed)
    {
        var table = new Table("pattern", "constructor", "longest overrun", "each operation", "verdict");
        bool isAllWell = true;
        foreach (Example example in Examples.Where(each => each.Name.Contains(parsed.GetValue(_filter) ?? "")))
        {
            (double longest, string result) = FreshProcess.Run(nameof(HostileCommand), example.Name);
            string[] parts = double.IsInfinity(longest) ? ["0", result] : result.Split(' ', 2);
            double constructing = double.Parse(parts[0], CultureInfo.InvariantCulture);
            bool isWell = constructing <= MostToConstruct && longest <= MostOverrun;
            table.Add(example.Name, Table.Time(constructing), Table.Time(longest), parts[1], isWell ? "ok" : "SLOW");
            isAllWell &= isWell;
        }

        table.Print();
        return isAllWell ? 0 : 1;
    }

    /// <summary>A pattern, or with <c>Rules</c> a list of its copies, each with a word of its own in place of <c>#</c>.</summary>
    private sealed record Example(string Name, Func<string> Pattern, RegexpSyntax? Syntax = null, int Subject = 400, int Rules = 0);
}

using System.CommandLine;
using System.Diagnostics;
using static RubyRegex.Benchmarks.Huge;

namespace RubyRegex.Benchmarks;

/// <summary><c>oversized</c>: shows that huge and deep inputs get their answer or a refusal quickly, in little memory and stack.</summary>
internal sealed class OversizedCommand : Command
{
    private const double MostSeconds = 2;
    private const int SmallStack = 256 * 1024;
    private const string Matched = "match", NotMatched = "no match", Refused = "refused";

    private static readonly Example[] Examples =
    [
        new("groups nested 1,000 deep", () => Nest("(", "a", ")", 1000), () => "a", Matched),
        new("loops nested 1,000 deep", () => Nest("(?:", "a", "b?)+", 1000), () => "ab", Matched),

        // Matching these costs a power of the depth: at 1,000, neither Ruby nor this engine answers in seconds.
        new("loops that can be empty, nested 1,000 deep", () => Nest("(?:", "a", "b?)*", 1000), () => "ab", Matched),
        new("look-aheads nested 1,000 deep", () => Nest("(?=", "a", ")", 1000), () => "a", Matched),
        new("classes nested 1,000 deep", () => Nest("[", "a", "]", 1000), () => "a", Matched),
        new("groups nested 100,000 deep", () => Nest("(?:", "a", ")", 100_000), () => "a", Refused),
        new("(?:(?:a{1000}){1000}){1000}", () => "(?:(?:a{1000}){1000}){1000}", () => Repeat("a", 5000), NotMatched),
        new("a{100000}", () => "a{100000}", () => Repeat("a", 100_000), Matched),
        new("a{100001}", () => "a{100001}", () => "a", Refused),
        new("50,000 alternatives", () => Join(50_000, index => $@"{Word(index)}\d+", "|"), () => $"- {Word(49_999)}7", Matched),
        new("a union of 100,000 words", () => Join(100_000, Word, "|"), () => $"- {Word(99_999)}", Matched),
        new("10,000 groups", () => Repeat("(a)", 10_000), () => Repeat("a", 10_000), Matched),
        new("5,000 named groups", () => Join(5000, index => $"(?<g{index}>{Word(index)})", "|"), () => Word(4999), Matched),
        new("10,000 case-insensitive ß", () => "(?i)" + Repeat("ß", 10_000), () => Repeat("ß", 10_000), Matched),
        new(@"5,000 case-insensitive \p{L}", () => "(?i)" + Repeat(@"\p{L}", 5000), () => Repeat("я", 5000), Matched),
        new("60 groups that each call the next twice", () => CallChain(60), () => "aaaa", NotMatched),
        new("(a|b)*c over 10 MB", () => "(a|b)*c", () => Repeat("ab", 5_000_000) + "c", Matched),
        new("recursion 100,000 deep", () => @"\A(?<p>\(\g<p>?\))\z", () => Nest("(", "", ")", 100_000), Matched),
    ];

    public OversizedCommand()
        : base("oversized", "Build and run huge patterns, each in a new process with a 1 GB heap and a 256 KB stack.") =>
        SetAction(_ => Run());

    /// <summary>The new process's side.</summary>
    public static (TimeSpan Elapsed, string Result) Measure(string name)
    {
        Example example = Examples.First(each => each.Name == name);
        string pattern = example.Pattern(), subject = example.Subject(), result = "";
        var thread = new Thread(() => result = Answer(pattern, subject), SmallStack);
        long start = Stopwatch.GetTimestamp();
        thread.Start();
        thread.Join();
        return (Stopwatch.GetElapsedTime(start), result);
    }

    private static int Run()
    {
        var table = new Table("input", "time", "result", "verdict");
        bool isAllWell = true;
        foreach (Example example in Examples)
        {
            (double seconds, string result) = FreshProcess.Run(nameof(OversizedCommand), example.Name);
            string verdict = result != example.Expected ? $"WRONG, not {example.Expected}" : seconds > MostSeconds ? "SLOW" : "ok";
            table.Add(example.Name, Table.Time(seconds), result, verdict);
            isAllWell &= verdict == "ok";
        }

        table.Print();
        return isAllWell ? 0 : 1;
    }

    private static string Answer(string pattern, string subject)
    {
        try
        {
            return new Regexp(pattern).Match(subject) is null ? NotMatched : Matched;
        }
        catch (RegexpSyntaxException)
        {
            return Refused;
        }
        catch (RegexpLimitException error)
        {
            return error.Limit.ToString();
        }
    }

    private static string CallChain(int length) =>
        Join(length, index => $@"(?<g{index}>\g<g{index + 1}>\g<g{index + 1}>){{0}}", "") + $@"(?<g{length}>a){{0}}\g<g0>";

    private sealed record Example(string Name, Func<string> Pattern, Func<string> Subject, string Expected);
}

using System.CommandLine;
using System.Diagnostics;

namespace RubyRegex.Benchmarks;

/// <summary><c>tool-growth</c>: <c>rbre</c> on inputs that invite quadratic time, at two sizes and beside a plain literal.</summary>
internal sealed class ToolGrowthCommand : Command
{
    private const int Runs = 3;
    private const int LogLines = 100_000;
    private const string RunsOn = @"(?:\w+\W+)+fatal|took";

    public ToolGrowthCommand()
        : base("tool-growth", "Time rbre on long lines and on patterns that run on, at one and ten times the size.") => SetAction(Run);

    private void Run(ParseResult parsed)
    {
        string log = string.Concat(SampleText.Lines("service.log").Take(LogLines)
            .Select((line, index) => index % 10 == 0 ? $"{line} took 5\n" : $"{line}\n"));
        string oneLine = string.Concat(Enumerable.Repeat("a1,", 4_000_000 / 3));
        (string Text, string[] Arguments, string[] Literal)[] cases =
        [
            (log, ["search", "-c", RunsOn], ["search", "-c", "took"]),
            (log, ["replace", RunsOn, "x"], ["replace", "took", "x"]),
            (oneLine, ["replace", ",", ",\n"], ["replace", ",", ";"]),
            (oneLine, ["replace", "a.*z|a", "x"], ["replace", "a", "x"]),
            (log[..1_000_000], ["search", "-U", "-c", RunsOn], ["search", "-U", "-c", "took"]),
        ];
        var table = new Table("Command", "Size", "Time", "Ten times the size", "Over a literal's time", "At ten times");
        foreach ((string text, string[] arguments, string[] literal) in cases)
        {
            double[] small = Seconds(text, 1, arguments, literal), large = Seconds(text, 10, arguments, literal);
            table.Add(
                $"`{string.Join(' ', arguments).Replace("\n", "⏎")}`",
                $"{text.Length / 1e6:0} MB",
                Table.Time(small[0]),
                Table.Time(large[0]),
                $"{small[0] / small[1]:0.0}",
                $"{large[0] / large[1]:0.0}");
        }

        table.Print();
    }

    private static double[] Seconds(string text, int copies, params string[][] commands)
    {
        string path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, string.Concat(Enumerable.Repeat(text, copies)));
            return Array.ConvertAll(commands, arguments => Enumerable.Range(0, Runs).Min(_ => Seconds([.. arguments, path])));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static double Seconds(string[] arguments)
    {
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo(FreshProcess.Host, [Path.Combine(AppContext.BaseDirectory, "rbre.dll"), .. arguments])
            {
                RedirectStandardOutput = true,
            })!;
        process.StandardOutput.BaseStream.CopyTo(Stream.Null);
        process.WaitForExit();
        return process.ExitCode == 0
            ? Stopwatch.GetElapsedTime(start).TotalSeconds
            : throw new IOException($"rbre {string.Join(' ', arguments)} ended with status {process.ExitCode}");
    }
}

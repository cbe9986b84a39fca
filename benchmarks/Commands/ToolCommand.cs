using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace RubyRegex.Benchmarks;

/// <summary><c>tool</c>: <c>rbre search</c> beside <c>ruby -ne</c> and ripgrep on a generated log, start-up included.</summary>
internal sealed class ToolCommand : Command
{
    private const int Runs = 3;
    private const int LinesInBlock = 100_000;

    /// <summary>Patterns that all three read alike.</summary>
    private static readonly string[] Patterns =
        ["TimeoutException", @"status=5\d\d duration=\d{4}ms", @"(?i)connection (?:refused|reset)", @"[a-z]+\.[a-z]+99@\w+\.example"];

    private readonly Option<int> _megabytes = new("--megabytes") { Description = "The size of the log.", DefaultValueFactory = _ => 2048 };

    public ToolCommand()
        : base("tool", "Time rbre search beside ruby -ne and ripgrep on a generated log, with the peak memory of each.")
    {
        Add(_megabytes);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string log = Path.GetTempFileName();
        try
        {
            WriteLog(log, (long)parsed.GetValue(_megabytes) << 20);
            var table = new Table($"{new FileInfo(log).Length >> 20} MB", "lines", "rbre", "ruby -ne", "ripgrep", "times as fast as Ruby");
            bool isAgreed = true;
            foreach (string pattern in Patterns)
            {
                Usage ours = Best(Runs, FreshProcess.Host, Path.Combine(AppContext.BaseDirectory, "rbre.dll"), "search", pattern, log)!;
                Usage? ruby = Best(1, "ruby", "-ne", $"print if /{pattern}/", log), ripgrep = Best(Runs, "rg", "--no-mmap", pattern, log);
                bool agrees = new[] { ruby, ripgrep }.All(other => other is null || other.Lines == ours.Lines);
                string lines = agrees ? $"{ours.Lines}" : $"WRONG: {ours.Lines}, {ruby?.Lines}, {ripgrep?.Lines}";
                table.Add($"`{pattern}`", lines, Describe(ours), Describe(ruby), Describe(ripgrep), $"{ruby?.Seconds / ours.Seconds:0.0}");
                isAgreed &= agrees;
            }

            table.Print();
            return isAgreed ? 0 : 1;
        }
        finally
        {
            File.Delete(log);
        }
    }

    private static string Describe(Usage? usage) =>
        usage is null ? "not installed" : $"{Table.Time(usage.Seconds)}, {usage.PeakBytes >> 20} MB";

    private static void WriteLog(string path, long length)
    {
        byte[] block = Encoding.UTF8.GetBytes(string.Join('\n', SampleText.Lines("service.log").Take(LinesInBlock)) + "\n");
        using FileStream file = File.Create(path);
        do
        {
            file.Write(block);
        }
        while (file.Length < length);
    }

    private static Usage? Best(int runs, string program, params string[] arguments)
    {
        try
        {
            return Enumerable.Range(0, runs).Select(_ => Measure(program, arguments)).MinBy(usage => usage.Seconds);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    private static Usage Measure(string program, string[] arguments)
    {
        long start = Stopwatch.GetTimestamp(), lines = 0, peak = 0, lastLook = 0;
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = process.StandardOutput.BaseStream.Read(buffer)) > 0;)
        {
            lines += buffer.AsSpan(0, count).Count((byte)'\n');

            // The peak can be read only while the process lives, and reading it is slow.
            if (Stopwatch.GetElapsedTime(lastLook).TotalMilliseconds > 50)
            {
                peak = Math.Max(peak, PeakMemory(process));
                lastLook = Stopwatch.GetTimestamp();
            }
        }

        process.WaitForExit();
        return new Usage(Stopwatch.GetElapsedTime(start).TotalSeconds, lines, peak);
    }

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private sealed record Usage(double Seconds, long Lines, long PeakBytes);
}

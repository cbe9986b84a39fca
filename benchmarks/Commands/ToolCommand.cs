using System.CommandLine;

namespace RubyRegex.Benchmarks;

/// <summary><c>tool</c>: <c>rbre search</c> beside <c>ruby -ne</c> and ripgrep on a generated log, start-up included.</summary>
internal sealed class ToolCommand : Command
{
    private const int Runs = 3;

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
            SampleText.Write("service.log", log, (long)parsed.GetValue(_megabytes) << 20);
            var table = new Table($"{new FileInfo(log).Length >> 20} MB", "lines", "rbre", "ruby -ne", "ripgrep", "times as fast as Ruby");
            bool isAgreed = true;
            foreach (string pattern in Patterns)
            {
                Usage ours = Usage.OfTool(Runs, "search", pattern, log);
                Usage? ruby = Usage.Best(1, "ruby", "-ne", $"print if /{pattern}/", log);
                Usage? ripgrep = Usage.Best(Runs, "rg", "--no-mmap", pattern, log);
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
}

using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using BenchmarkDotNet.Running;

namespace RubyRegex.Benchmarks;

internal static class Program
{
    public static Option<int> NewRoundsOption() => new("--rounds", "-r")
    {
        Description = "How many turns each engine gets after warming up. With 0, each runs once, which only checks its result.",
        DefaultValueFactory = _ => Race.DefaultRounds,
    };

    // A fresh measurement comes first, before anything else is loaded.
    private static int Main(string[] arguments) => arguments switch
    {
        [FreshProcess.Verb, .. var rest] => FreshProcess.Measure(rest),
        ["suites", .. var rest] => RunSuites(rest),
        _ => RunCommand(arguments),
    };

    private static int RunSuites(string[] arguments) =>
        BenchmarkSwitcher.FromAssembly(typeof(Program).Assembly).Run(arguments)
            .Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;

    private static int RunCommand(string[] arguments)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var folder = new Argument<string>("FOLDER");
        var export = new Command("export", "Write the built-in workloads and their texts as a workload folder.") { folder };
        export.SetAction(parsed => WorkloadSets.ExportBuiltIn(parsed.GetRequiredValue(folder)));
        var root = new RootCommand("Measures RubyRegex beside other engines.")
        {
            new PlatformsCommand(),
            new QuickCommand(),
            new LinearCommand(),
            new OversizedCommand(),
            new HostileCommand(),
            new ConstructCommand(),
            new TextMateCommand(),
            new HighlightCommand(),
            new RulesCommand(),
            new ScanCommand(),
            new HostCommand(),
            new ToolCommand(),
            new ToolGrowthCommand(),
            new ApproximateCommand(),
            new Command("suites", "Run the BenchmarkDotNet suites. The arguments that follow are BenchmarkDotNet's."),
            export,
        };
        try
        {
            return root.Parse(arguments).Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
        }
        catch (Exception error) when (error is IOException or JsonException or FormatException or ArgumentException)
        {
            Console.Error.WriteLine($"error: {error.Message}");
            return 2;
        }
    }
}

using System.Diagnostics;

namespace RubyRegex.Benchmarks;

/// <summary>Takes a measurement in a new copy of this program, where nothing is loaded or compiled yet.</summary>
internal static class FreshProcess
{
    /// <summary>The first argument of the new copy.</summary>
    public const string Verb = "fresh";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>The path of the <c>dotnet</c> host.</summary>
    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>The new copy's side: takes the measurement, and prints its seconds and its result.</summary>
    public static int Measure(string[] arguments)
    {
        (TimeSpan elapsed, string result) = arguments[0] switch
        {
            nameof(OversizedCommand) => OversizedCommand.Measure(arguments[1]),
            nameof(HostileCommand) => HostileCommand.Measure(arguments[1]),
            _ => TextMateCommand.MeasureCold(arguments[1], arguments[2]),
        };
        Console.Write($"{elapsed.Ticks} {result}");
        return 0;
    }

    /// <summary>Runs a measurement under a 1 GB heap limit. The seconds are infinite when the process dies or hangs.</summary>
    public static (double Seconds, string Result) Run(params string[] arguments)
    {
        var command = new ProcessStartInfo(Host, [typeof(FreshProcess).Assembly.Location, Verb, .. arguments])
        {
            RedirectStandardOutput = true,
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000" },
        };
        using Process process = Process.Start(command)!;
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            return (double.PositiveInfinity, "hung");
        }

        return process.StandardOutput.ReadToEnd().Split(' ', 2) is [var ticks, var result] && long.TryParse(ticks, out long count)
            ? (TimeSpan.FromTicks(count).TotalSeconds, result)
            : (double.PositiveInfinity, $"died with status {process.ExitCode}");
    }
}

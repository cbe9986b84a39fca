using System.Diagnostics;
using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>Runs cases in a second copy of this program, so that a crash or a hang fails one case and not the run.</summary>
internal sealed class EngineWorker(IEnumerable<ExecutionMode> modes, EngineSwitches switches, TimeSpan patience) : IDisposable
{
    /// <summary>The first argument of the second copy.</summary>
    public const string Verb = "serve";

    /// <summary>2 GB, so that a runaway allocation is an exception in the worker and not a danger to the machine.</summary>
    private const string HeapLimit = "0x80000000";

    private readonly LineServer _server = new(
        new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(EngineWorker).Assembly.Location, Verb, switches.ToString(), .. modes.Select(mode => mode.ToString())])
        {
            Environment = { ["DOTNET_GCHeapHardLimit"] = HeapLimit },
        },
        patience);

    /// <summary>The second copy's side: reads cases, and writes for each its failure as a JSON string, or null.</summary>
    public static int Serve(string[] arguments)
    {
        var runner = new CaseRunner([.. arguments[1..].Select(Enum.Parse<ExecutionMode>)], Enum.Parse<EngineSwitches>(arguments[0]));
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        output.WriteLine(LineServer.Greeting);
        while (input.ReadLine() is { } line)
        {
            output.WriteLine(JsonWriter.Write(runner.Check(line)));
        }

        return 0;
    }

    /// <summary>For each line of a case file: what is wrong, or <see langword="null"/> when it passes.</summary>
    public List<string?> Check(IEnumerable<string> lines) =>
        _server.Ask([.. lines]).ConvertAll(reply => reply.IsAnswer ? (string?)JsonReader.Parse(reply.Text) : reply.Text);

    public void Dispose() => _server.Dispose();
}

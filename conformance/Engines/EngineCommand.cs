using System.Diagnostics;
using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>How to start a process that speaks the <see cref="Protocol"/>.</summary>
/// <param name="Label">What the user called it.</param>
/// <param name="StartInfo">Makes the command.</param>
/// <param name="IfMissing">The message for when there is no such program.</param>
internal sealed record EngineCommand(string Label, Func<ProcessStartInfo> StartInfo, string IfMissing)
{
    /// <summary>The first argument of a copy of this program that is to be an engine.</summary>
    public const string ServeVerb = "serve";

    /// <summary>2 GB, so that a runaway allocation is an exception in the worker and not a danger to the machine.</summary>
    private const string HeapLimit = "0x80000000";

    public static EngineCommand DotNet { get; } = Self("dotnet", []);

    public static EngineCommand Library(IEnumerable<ExecutionMode> modes, EngineSwitches switches) =>
        Self("library", [switches.ToString(), .. modes.Select(mode => mode.ToString())]);

    /// <summary>The side of the copy that <see cref="DotNet"/> and <see cref="Library"/> start.</summary>
    public static void Serve(string[] arguments)
    {
        if (arguments is ["library", var switches, .. var modes])
        {
            var runner = new CaseRunner([.. modes.Select(Enum.Parse<ExecutionMode>)], Enum.Parse<EngineSwitches>(switches));
            Protocol.Serve($"RubyRegex {typeof(Regexp).Assembly.GetName().Version!.ToString(3)}", runner.Answer);
        }
        else
        {
            Protocol.Serve($".NET {Environment.Version.Major} Regex", DotNetRegex.Answer);
        }
    }

    /// <summary>A program's path, or else a line for the system's shell.</summary>
    public static EngineCommand Shell(string line) => new(
        line,
        () => File.Exists(line) ? new(Path.GetFullPath(line))
            : OperatingSystem.IsWindows() ? new("cmd.exe", $"/d /s /c \"{line}\"")
            : new("/bin/sh", ["-c", line]),
        $"Cannot run '{line}'. Make it executable, or put its interpreter before it, as in --engine 'node adapter.mjs'.");

    // An installed tool has a launcher of its own, and dotnet need not be on the PATH.
    private static EngineCommand Self(string label, string[] arguments)
    {
        string host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(EngineCommand).Assembly.Location] : [];
        return new(
            label,
            () => new(host, [.. program, ServeVerb, label, .. arguments]) { Environment = { ["DOTNET_GCHeapHardLimit"] = HeapLimit } },
            $"Cannot run '{host}'.");
    }
}

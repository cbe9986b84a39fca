using System.Diagnostics;
using System.Reflection;

namespace RubyRegex.Benchmarks;

/// <summary>The runner, with the library, as one way of publishing makes them. It is built from the checkout when first run.</summary>
internal sealed class RunnerBuild(string name, params string[] properties)
{
    public static readonly string Root = typeof(RunnerBuild).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(entry => entry.Key == "RepositoryRoot").Value!;

    public static RunnerBuild Jit { get; } = new("jit", "LibraryFrameworks=net10.0");

    public static RunnerBuild ReadyToRun { get; } = new("ready-to-run", "LibraryFrameworks=net10.0", "PublishReadyToRun=true");

    public static RunnerBuild Net8 { get; } = new("net8", "LibraryFrameworks=net8.0");

    public static RunnerBuild Standard { get; } = new("netstandard", "LibraryFrameworks=netstandard2.0");

    /// <summary>The project's folder in <c>benchmarks/</c>, and the name of its program.</summary>
    public (string Folder, string Program) Project { get; init; } = ("Runner", "RubyRegex.Benchmarks.Runner");

    /// <summary>The bytes of its program.</summary>
    public long Size => new FileInfo(Executable).Length;

    private string Executable => field ??= Publish();

    /// <summary>Runs it in a new process, and returns the lines that it prints.</summary>
    public string[] Run(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var command = new ProcessStartInfo(Executable, arguments);
        Array.ForEach(environment, variable => command.Environment[variable.Name] = variable.Value);
        return Output(command).Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries);
    }

    private static string Output(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = true;
        using Process process = Process.Start(command)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new IOException($"{command.FileName} ended with status {process.ExitCode}\n{output}");
    }

    private string Publish()
    {
        string folder = Path.Combine(Root, "artifacts", "platforms", name);
        Output(new(
            FreshProcess.Host,
            [
                "publish", Path.Combine(Root, "benchmarks", Project.Folder), "--use-current-runtime", "--artifacts-path", folder,
                "--output", Path.Combine(folder, "runner"), "-p:RunAnalyzers=false", .. properties.Select(property => $"-p:{property}"),
            ]));
        return Path.Combine(folder, "runner", Project.Program);
    }
}

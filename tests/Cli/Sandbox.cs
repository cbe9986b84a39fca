using System.Diagnostics;
using System.Text;

namespace RubyRegex.Tests.Cli;

/// <summary>A temporary folder in which the project's real commands run.</summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Hang = TimeSpan.FromMinutes(3);
    private static readonly string Host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public string Folder { get; } = Directory.CreateTempSubdirectory("rubyregex-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
        File.WriteAllBytes(PathOf(name), bytes);
        return name;
    }

    public byte[] Read(string name) => File.ReadAllBytes(PathOf(name));

    public CommandResult Rbre(params string[] arguments) => Run("rbre", "", arguments);

    public string Text(string name) => Encoding.UTF8.GetString(Read(name));

    public CommandResult Run(string program, string input, params string[] arguments) => Finish(Start(program, arguments), input);

    /// <summary>Runs a script of the POSIX shell, in which <c>rbre</c> is the tool, and <c>"$0" "$1"</c> is its command line.</summary>
    public CommandResult Shell(string script) =>
        Finish(Launch("sh", ["-c", $"host=$0 tool=$1; rbre() {{ \"$host\" \"$tool\" \"$@\"; }}\n{script}", Host, Library("rbre")]), "");

    // Under Wine there is no host, and the programs are self-contained.
    public Process Start(string program, params string[] arguments) => OperatingSystem.IsWindows()
        ? Launch(Path.ChangeExtension(Library(program), "exe"), arguments)
        : Launch(Host, [Library(program), .. arguments]);

    public void Dispose()
    {
        // .NET cannot delete a file whose name is not UTF-8.
        if (OperatingSystem.IsWindows())
        {
            Directory.Delete(Folder, recursive: true);
        }
        else
        {
            Finish(Launch("rm", ["-rf", Folder]), "");
        }
    }

    private static string Library(string program) => Path.Combine(AppContext.BaseDirectory, $"{program}.dll");

    private static CommandResult Finish(Process started, string input)
    {
        using Process process = started;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input));
        process.StandardInput.Close();
        if (!process.WaitForExit(Hang))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"It does not end: {string.Join(' ', process.StartInfo.ArgumentList)}");
        }

        return new CommandResult(process.ExitCode, output.Result, errors.Result);
    }

    private Process Launch(string program, string[] arguments) => Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        })!;
}

internal sealed record CommandResult(int Status, string Output, string Errors = "");

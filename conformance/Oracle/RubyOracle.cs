using System.ComponentModel;
using System.Diagnostics;

namespace RubyRegex.Conformance;

/// <summary>A real Ruby that answers cases: the user's own, or the WebAssembly build of Ruby 4.0 under Node.</summary>
internal sealed class RubyOracle : IDisposable
{
    private const string PackageVersion = "2.10.1";
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly LineServer _server;

    /// <param name="rubyPath">A Ruby executable; <see langword="null"/> for the WebAssembly build, installed on first use.</param>
    /// <exception cref="InvalidOperationException">Ruby, Node or npm cannot be run; the message says what to do.</exception>
    public RubyOracle(string? rubyPath)
    {
        string script = Asset("oracle.rb");
        _server = new LineServer(
            rubyPath is null ? new("node", ["--no-warnings", Asset("launch.mjs"), InstallPackages(), script]) : new(rubyPath, [script]),
            Patience);
        try
        {
            Version = _server.Ask(["""{"op":"version"}"""])[0].Text.Trim('"');
        }
        catch (Win32Exception error)
        {
            throw rubyPath is null
                ? NodeIsMissing("node", error)
                : new InvalidOperationException(
                    $"Cannot run the Ruby at '{rubyPath}'. Leave out --ruby to use Ruby 4.0 under Node.", error);
        }

        if (!Version.StartsWith("4.0.", StringComparison.Ordinal))
        {
            Console.Error.WriteLine($"warning: this is Ruby {Version}, and some of its answers differ from Ruby 4.0's");
        }
    }

    public string Version { get; }

    /// <summary>Each case with Ruby's answer as its expectation; <see langword="null"/> where Ruby timed out or crashed.</summary>
    public List<TestCase?> Answer(IReadOnlyList<TestCase> cases) =>
        [.. _server.Ask([.. cases.Select(testCase => testCase.Question)]).Zip(cases, WithAnswer)];

    public void Dispose() => _server.Dispose();

    private static TestCase? WithAnswer(Reply reply, TestCase question)
    {
        if (!reply.IsAnswer || reply.Text.Contains("\"error\":\"Regexp::TimeoutError\"", StringComparison.Ordinal))
        {
            return null;
        }

        object? answer = JsonReader.Parse(reply.Text);
        return answer is JsonObject fields && fields.Has("unknown_operation")
            ? throw new FormatException($"unknown operation in {question}")
            : question.With("expect", answer);
    }

    private static string Asset(string name) => Path.Combine(AppContext.BaseDirectory, "Oracle", name);

    private static string InstallPackages()
    {
        string userData = Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.Create);
        string folder = Path.Combine(userData, "RubyRegex", $"ruby-wasm-{PackageVersion}");
        string marker = Path.Combine(folder, "installed");
        if (File.Exists(marker))
        {
            return folder;
        }

        Console.Error.WriteLine($"Installing Ruby 4.0 for WebAssembly in {folder}");
        Directory.CreateDirectory(folder);
        string[] packages = [$"@ruby/4.0-wasm-wasi@{PackageVersion}", $"@ruby/wasm-wasi@{PackageVersion}"];
        string[] arguments =
            ["install", "--prefix", folder, "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error", .. packages];
        try
        {
            using Process npm = Process.Start(OperatingSystem.IsWindows() ? "npm.cmd" : "npm", arguments);
            npm.WaitForExit();
            if (npm.ExitCode != 0)
            {
                throw new InvalidOperationException($"npm could not install {packages[0]}. Try again, or name a Ruby 4.0 with --ruby.");
            }
        }
        catch (Win32Exception error)
        {
            throw NodeIsMissing("npm", error);
        }

        File.WriteAllText(marker, "");
        return folder;
    }

    private static InvalidOperationException NodeIsMissing(string program, Exception cause) =>
        new($"Cannot run '{program}'. Install Node.js 20 or later with npm, or name a Ruby 4.0 with --ruby.", cause);
}

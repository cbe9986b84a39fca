using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace RubyRegex.Conformance;

/// <summary>A real Ruby as an engine: the user's own, or the WebAssembly build of Ruby 4.0 under Node.</summary>
/// <remarks>With a time limit, Ruby gives up a search by itself, which is far cheaper than replacing its process.</remarks>
internal static class RubyCommands
{
    private const string PackageVersion = "2.10.1";

    public static EngineCommand Installed(string program, TimeSpan? timeLimit = null) => new(
        program,
        () => new(program, Script(timeLimit)),
        $"Cannot run the Ruby at '{program}'. Install it, or give its whole path. Ruby 4.0 for WebAssembly, the default of record and "
        + "compare, needs only Node.js.");

    /// <exception cref="InvalidOperationException">The package cannot be installed; the message says what to do.</exception>
    public static EngineCommand WebAssembly(TimeSpan? timeLimit = null)
    {
        string packages = InstallPackages();
        return new("ruby-wasm", () => new("node", ["--no-warnings", Asset("launch.mjs"), packages, .. Script(timeLimit)]), Missing("node"));
    }

    private static string[] Script(TimeSpan? timeLimit) =>
        [Asset("oracle.rb"), .. timeLimit is { } limit ? [limit.TotalSeconds.ToString(CultureInfo.InvariantCulture)] : (string[])[]];

    private static string Asset(string name) => Path.Combine(AppContext.BaseDirectory, "Oracle", name);

    private static string Missing(string program) =>
        $"Cannot run '{program}'. Install Node.js 20 or later with npm, or name a Ruby 4.0 with --ruby.";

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
            throw new InvalidOperationException(Missing("npm"), error);
        }

        File.WriteAllText(marker, "");
        return folder;
    }
}

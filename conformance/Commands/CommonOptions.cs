using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace RubyRegex.Conformance;

/// <summary>The options, and the checks on them, that the commands share.</summary>
internal static class CommonOptions
{
    private const int MostWorkers = 1024;

    public static Option<int?> Workers() =>
        Number("--workers", "How many processes an engine gets. By default, one for each core.", least: 1, MostWorkers);

    public static Option<string> Ruby() => new("--ruby")
    {
        Description = "The Ruby whose answers count. By default, Ruby 4.0 for WebAssembly, installed with npm on first use.",
        HelpName = "PATH",
    };

    public static Option<string> Html() => Output("--html", "Write the report by feature as one HTML page.");

    public static Option<int?> Number(string name, string description, int least = 0, int most = int.MaxValue)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        string range = most == int.MaxValue ? $"from {least}" : $"from {least} to {most}";
        option.Validators.Add(result => Require(result, value => value >= least && value <= most, $"a whole number {range}"));
        return option;
    }

    public static Option<string> Output(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = "FILE" };

    /// <summary>The file that an option names, with its folder made, so that a long run does not end in a path that is no good.</summary>
    public static string? PrepareOutput(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } path)
        {
            return null;
        }

        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new FormatException($"{option.Name} needs the name of a file.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return path;
    }

    public static void Require(OptionResult result, Func<double, bool> accepts, string what)
    {
        if (result.Tokens is [var token]
            && !(double.TryParse(token.Value, CultureInfo.InvariantCulture, out double value) && accepts(value)))
        {
            result.AddError($"{result.Option.Name} must be {what}.");
        }
    }
}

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

        if (Path.GetFileName(path).Length == 0 || path.StartsWith("--", StringComparison.Ordinal) || Directory.Exists(path))
        {
            throw new FormatException($"{option.Name} needs the name of a file.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return path;
    }

    /// <summary>Refuses a report that would replace one of the other files that the command reads or writes.</summary>
    public static void KeepApart(string? report, IEnumerable<string?> others)
    {
        static string Identity(string path) =>
            (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) : null)?.FullName
            ?? Path.GetFullPath(path);

        if (report is not null && others.OfType<string>().FirstOrDefault(other => Identity(other) == Identity(report)) is { } victim)
        {
            throw new FormatException($"the report would overwrite {victim}. Give it another name.");
        }
    }

    /// <summary>An option that takes names alone, where the parser would also take any number.</summary>
    public static Option<TEnum[]> Names<TEnum>(string name, string description)
        where TEnum : struct, Enum => new(name)
        {
            Description = description,
            CustomParser = result =>
            {
                string[] words = [.. result.Tokens.SelectMany(token => token.Value.Split(',', StringSplitOptions.TrimEntries))];
                if (Array.Find(words, word => !Enum.GetNames<TEnum>().Contains(word, StringComparer.OrdinalIgnoreCase)) is { } unknown)
                {
                    result.AddError($"{name} does not take '{unknown}', but one of {string.Join(", ", Enum.GetNames<TEnum>())}.");
                    return [];
                }

                return Array.ConvertAll(words, word => Enum.Parse<TEnum>(word, ignoreCase: true));
            },
            HelpName = "NAME",
        };

    public static void Require(OptionResult result, Func<double, bool> accepts, string what)
    {
        if (result.Tokens is [var token]
            && !(double.TryParse(token.Value, CultureInfo.InvariantCulture, out double value) && accepts(value)))
        {
            result.AddError($"{result.Option.Name} must be {what}.");
        }
    }
}

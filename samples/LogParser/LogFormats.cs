using System.Text.Json;
using System.Text.Json.Nodes;
using RubyRegex;

namespace LogParser;

/// <summary>The formats of a configuration file. The first that matches a line turns its named groups into fields.</summary>
internal sealed class LogFormats(List<(string Name, Regexp Regexp)> formats)
{
    private static readonly RegexpSettings Settings =
        new() { Timeout = TimeSpan.FromSeconds(10), WarningHandler = Console.Error.WriteLine };

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <exception cref="RegexpSyntaxException">A pattern is not valid, or uses a name that the file does not define.</exception>
    public static LogFormats Load(string path)
    {
        Configuration configuration = JsonSerializer.Deserialize<Configuration>(File.ReadAllText(path), Strict)
            ?? throw new JsonException($"{path} holds no configuration.");

        var patterns = new PatternDictionary();
        foreach ((string name, string text) in configuration.Patterns)
        {
            // An entry is a literal with flags, such as /warn|error/i, or else a bare source.
            patterns.Add(name, Regexpish.ToRegexp(text) ?? new Regexp(text));
        }

        return new([.. configuration.Formats.Select(format => (format.Key, patterns.Compile(format.Value, Settings)))]);
    }

    public JsonObject Parse(string line)
    {
        foreach ((string name, Regexp regexp) in formats)
        {
            if (regexp.MatchWhole(line) is not { } match)
            {
                continue;
            }

            var entry = new JsonObject { ["format"] = name };
            foreach ((string field, string? value) in match.NamedCaptures)
            {
                entry[field] = value;
            }

            return entry;
        }

        return new JsonObject { ["unparsed"] = line };
    }

    private sealed record Configuration(Dictionary<string, string> Patterns, OrderedDictionary<string, string> Formats);
}

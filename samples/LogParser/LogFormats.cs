using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using RubyRegex;

namespace LogParser;

/// <summary>The formats of a configuration file. The first that matches a line turns its named groups into fields.</summary>
internal sealed class LogFormats(LogFormats.Format[] formats)
{
    private static readonly RegexpSettings Settings =
        new() { Timeout = TimeSpan.FromSeconds(10), WarningHandler = Console.Error.WriteLine };

    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    private readonly RegexpSet _rules = new(formats.Select(format => format.Regexp));

    /// <param name="path">The configuration file.</param>
    /// <param name="patternFiles">More patterns, in Logstash's format.</param>
    /// <exception cref="RegexpSyntaxException">A pattern is not valid, or uses a name that no file defines.</exception>
    public static LogFormats Load(string path, IEnumerable<string> patternFiles)
    {
        Configuration configuration = JsonSerializer.Deserialize<Configuration>(File.ReadAllText(path), Strict)
            ?? throw new JsonException($"{path} holds no configuration.");

        var patterns = new PatternDictionary();
        foreach (string file in patternFiles)
        {
            using StreamReader reader = File.OpenText(file);
            patterns.AddFrom(reader);
        }

        foreach ((string name, string text) in configuration.Patterns ?? [])
        {
            // An entry is a literal with flags, such as /warn|error/i, or else a bare source.
            patterns.Add(name, Regexpish.ToRegexp(text) ?? new Regexp(text));
        }

        return new([.. configuration.Formats.Select(format =>
            new Format(format.Key, patterns.Compile($@"\A(?:{format.Value})\z", Settings)))]);
    }

    public JsonObject Parse(string line)
    {
        if (_rules.MatchFirst(line, out int index) is not { } match)
        {
            return new JsonObject { ["unparsed"] = line };
        }

        var entry = new JsonObject { ["format"] = formats[index].Name };
        foreach ((string field, object value) in PatternDictionary.Fields(match))
        {
            entry[field] = value is BigInteger large ? JsonNode.Parse($"{large}") : JsonSerializer.SerializeToNode(value);
        }

        return entry;
    }

    internal sealed record Format(string Name, Regexp Regexp);

    private sealed record Configuration(OrderedDictionary<string, string> Formats, Dictionary<string, string>? Patterns = null);
}

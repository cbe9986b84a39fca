using System.IO.Compression;
using System.Text.Json.Nodes;

namespace RubyRegex.Benchmarks;

/// <summary>A list of rules, and the subjects to classify with it.</summary>
internal sealed record RuleWorkload(string Name, RuleWorkload.Rule[] Rules, string[] Subjects)
{
    private const int SubjectCount = 500;

    private static readonly string[] Syllables =
        ["an", "ber", "co", "da", "el", "fi", "gor", "ha", "in", "ju", "ka", "lo", "mi", "nes", "or", "pa", "ri", "st", "tu", "vo"];

    private static readonly string[] CommonWords = ["text", "list", "data", "cloud", "stream", "index", "line", "match", "code", "base"];

    public RegexpSyntax Syntax { get; init; } = RegexpSyntax.Ruby;

    /// <summary>Reads JSON, which may be gzipped: a list of rules, each a pattern and its flags, alone or with subjects.</summary>
    public static RuleWorkload Read(string path, RegexpSyntax syntax)
    {
        using Stream stored = File.OpenRead(path);
        JsonNode file =
            JsonNode.Parse(path.EndsWith(".gz", StringComparison.Ordinal) ? new GZipStream(stored, CompressionMode.Decompress) : stored)!;
        return new(
            Path.GetFileName(path),
            [.. (file as JsonArray ?? file["rules"]?.AsArray() ?? throw new FormatException($"{path} has no \"rules\""))
                .Select(static rule => new Rule((string)rule![0]!, (string)rule[1]!))],
            [.. ((file as JsonObject)?["subjects"]?.AsArray() ?? []).Select(static subject => (string)subject!)])
        {
            Syntax = syntax,
        };
    }

    /// <summary>A secret scanner's list, with findings as its subjects. A few rules have no literal, and many have common words.</summary>
    public static RuleWorkload Secrets(int count) => Generate("secrets", count, Secret) with { Syntax = RegexpSyntax.Pcre };

    public Regexp[] Build() => Array.ConvertAll(Rules, rule => new Regexp(
        rule.Pattern,
        new RegexpSettings(
            (rule.Flags.Contains('i') ? RegexpOptions.IgnoreCase : 0) | (rule.Flags.Contains('s') ? RegexpOptions.Multiline : 0), Syntax)));

    public static IEnumerable<RuleWorkload> BuiltIn() =>
    [
        Generate("log routes", 100, Route),
        Generate("log routes", 1000, Route),
        Generate("log routes", 10_000, Route),
        Generate("devices", 600, Device),
    ];

    // Three subjects in four are meant for some rule of the list.
    private static RuleWorkload Generate(string name, int count, Func<Random, (Rule Rule, string Subject)> make)
    {
        var random = new Random(count);
        (Rule Rule, string Subject)[] pairs = [.. Enumerable.Range(0, count + (count / 3)).Select(_ => make(random))];
        string[] subjects = [.. random.GetItems(pairs, SubjectCount).Select(static pair => pair.Subject)];
        return new(name, [.. pairs[..count].Select(static pair => pair.Rule)], subjects);
    }

    private static (Rule, string) Route(Random random)
    {
        (string service, string thing, int number) = (Word(random, 4), Word(random, 3), random.Next(100_000));
        (string pattern, string message) = random.Next(4) switch
        {
            0 => ($@"{service}\[\d+\]: connection (?:lost|refused) from (\S+)", $"{service}[{number}]: connection lost from 10.0.3.7"),
            1 => ($@"\b(\w+) failed to open {thing}/{service}", $"worker failed to open {thing}/{service}.db after {number} ms"),
            2 => ($@"(?i)\b{service}\s+timed? ?out.*id=(\d+)", $"request to {service.ToUpperInvariant()} timed out, id={number}"),
            _ => ($@"(?:GET|POST) /(?:{thing}|{service})/(\d+) 5\d\d", $"POST /{service}/{number} 503 in 12 ms"),
        };
        return (new(pattern, Flags: ""), $"2031-04-09T11:32:{number % 60:00}Z node-{number % 40} level=warning {message}");
    }

    private static (Rule, string) Device(Random random)
    {
        (string brand, string series, int model) = (Word(random, 3), Word(random, 1).ToUpperInvariant(), random.Next(100, 999));
        string pattern = random.Next(3) switch
        {
            0 => $@"; *{brand}[ _\-]?([^;/]+?)(?: Build|\) WebKit)",
            1 => $@"; *(?:{brand} |)({series}-{model / 10}\d[A-Z]?)(?: Build|\) WebKit)",
            _ => $@"^.{{0,200}}?\b({brand})[^;]*? ([A-Z]{{2,3}}-\d{{3}})",
        };
        return (new(pattern, random.Next(3) == 0 ? "i" : ""),
            $"Agent/5.0 (Linux; Mobile 14; {brand} {series}-{model} Build/QP{model}) WebKit/537.36 View/120.0");
    }

    private static (Rule, string) Secret(Random random)
    {
        string vendor = random.Next(10) == 0 ? Word(random, 1) + random.GetItems(CommonWords, 1)[0] : Word(random, random.Next(3, 5));
        (string tag, int length) = (new(random.GetItems("abcdefghijklmnopqrstuvwxyz".AsSpan(), 3)), random.Next(20, 48));
        string key = new(random.GetItems("0123456789abcdef".AsSpan(), length));
        (string pattern, string flags, string finding) = random.Next(400) switch
        {
            0 => ($@"\b\d{{{length % 8 + 4}}}-[0-9a-f]{{{length}}}\b", "", $"{new string('7', (length % 8) + 4)}-{key}"),
            < 140 => ($@"\b({tag}_[0-9a-zA-Z]{{{length}}})\b", "", $"{tag}_{key}"),
            < 280 => ($@"{vendor}[\w .-]{{0,20}}[=:]\s*['""]?([0-9a-f]{{{length}}})\b", "i", $"{vendor.ToUpperInvariant()}_KEY = '{key}'"),
            < 340 => ($@"([a-z0-9-]+)\.{vendor}\.(?:com|io)\b", "", $"https://{tag}.{vendor}.io/"),
            _ => ($@"{vendor}[_-]?(?:api[_-]?key|secret|token)\s*[=:]\s*(\S+)", "i", $"{vendor}-token: {key}"),
        };
        return (new(pattern, flags), finding);
    }

    private static string Word(Random random, int syllables) => string.Concat(random.GetItems(Syllables, syllables));

    public sealed record Rule(string Pattern, string Flags);
}

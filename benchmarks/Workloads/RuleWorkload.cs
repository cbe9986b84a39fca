using System.Text.Json.Nodes;

namespace RubyRegex.Benchmarks;

/// <summary>A list of rules, and the subjects to classify with it.</summary>
internal sealed record RuleWorkload(string Name, RuleWorkload.Rule[] Rules, string[] Subjects)
{
    private const int SubjectCount = 500;

    private static readonly string[] Syllables =
        ["an", "ber", "co", "da", "el", "fi", "gor", "ha", "in", "ju", "ka", "lo", "mi", "nes", "or", "pa", "ri", "st", "tu", "vo"];

    public static RuleWorkload Read(string path)
    {
        JsonNode file = JsonNode.Parse(File.ReadAllText(path))!;
        return new(
            Path.GetFileName(path),
            [.. file["rules"]!.AsArray().Select(static rule => new Rule((string)rule![0]!, ((string)rule[1]!).Contains('i')))],
            [.. file["subjects"]!.AsArray().Select(static subject => (string)subject!)]);
    }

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
        return (new(pattern, IsCaseless: false), $"2031-04-09T11:32:{number % 60:00}Z node-{number % 40} level=warning {message}");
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
        return (new(pattern, random.Next(3) == 0),
            $"Agent/5.0 (Linux; Mobile 14; {brand} {series}-{model} Build/QP{model}) WebKit/537.36 View/120.0");
    }

    private static string Word(Random random, int syllables) => string.Concat(random.GetItems(Syllables, syllables));

    public sealed record Rule(string Pattern, bool IsCaseless);
}

using System.Globalization;
using RubyRegex;

namespace ScriptHost;

/// <summary>Runs a script that nobody has vetted. A bad or costly pattern fails its own line, and the script goes on.</summary>
/// <remarks>
/// The statements: <c>text WORDS</c>, <c>append WORDS</c>, <c>puts WORDS</c>, <c>match /PATTERN/</c>, <c>mask /PATTERN/</c>,
/// <c>shift /PATTERN/</c> and <c>gsub /PATTERN/ with TEMPLATE</c>.
/// </remarks>
internal sealed class Interpreter(TextWriter output, CancellationToken cancellationToken)
{
    private static readonly Regexp Statement = new(@"\A\s*(?:(?<verb>\w+)\s*(?<rest>.*)|#.*|)\z");
    private static readonly Regexp Substitution = new(@"\A(?<pattern>/.*/\w*) with (?<template>.*)");
    private static readonly Regexp Variable = new(@"\$(?:(?<number>\d)|\{(?<name>\w+)\}|[_~&`'])");

    // The match limit stops a search at the same point on every machine. The timeout is the backstop for everything else.
    private static readonly RegexpishOptions Untrusted = new()
    {
        Settings = new RegexpSettings { MatchLimit = 1_000_000, StackLimit = 1 << 20, Timeout = TimeSpan.FromSeconds(10) },
    };

    private readonly MutableString _text = new();

    public void Run(IEnumerable<string> script)
    {
        // The script's $~ lives as long as this scope, so scripts on other threads never see it.
        using LastMatchScope frame = LastMatchScope.Open();
        foreach ((int index, string line) in script.Index())
        {
            try
            {
                Execute(line);
            }
            catch (Exception error) when (RubyNameOf(error) is { } name)
            {
                output.WriteLine($"line {index + 1}: {error.Message} ({name})");
            }
        }
    }

    private static string? RubyNameOf(Exception error) => error switch
    {
        RegexpSyntaxException or RegexpLimitException => "RegexpError",
        RegexpTimeoutException => "Regexp::TimeoutError",
        RegexpEncodingException => "Encoding::CompatibilityError",
        RegexpIndexException => "IndexError",
        FormatException => "SyntaxError",
        _ => null,
    };

    /// <summary>Runs the host's own matching in a scope of its own, which keeps it out of the script's <c>$~</c>.</summary>
    private static T Privately<T>(Func<T> work)
    {
        using LastMatchScope scope = LastMatchScope.Open();
        return work();
    }

    private void Execute(string line)
    {
        MatchData statement = Privately(() => Statement.Match(line)) ?? throw new FormatException("not a statement");
        string rest = statement["rest"] ?? "";
        switch (statement["verb"])
        {
            case null:
                break;
            case "text":
                _text.Replace(rest);
                break;
            case "append":
                _text.Append(rest);
                break;
            case "mask":
                _text.Mask(Compile(rest));
                break;
            case "shift":
                _text.DeletePrefix(Compile(rest));
                break;
            case "match":
                // $~ keeps the text as it is now, so it gets a copy.
                Compile(rest).Match(_text.ToString());
                break;
            case "gsub":
                MatchData parts = Privately(() => Substitution.Match(rest))
                    ?? throw new FormatException("expected /PATTERN/ with TEMPLATE");
                _text.Replace(Compile(parts["pattern"]!).Gsub(_text.ToString(), parts["template"]!));
                break;
            case "puts":
                MatchData? last = Regexp.LastMatch;
                output.WriteLine(Privately(() => Variable.Gsub(rest, variable => ValueOf(variable, last) ?? "")));
                break;
            case string verb:
                throw new FormatException($"unknown statement '{verb}'");
        }
    }

    private Regexp Compile(string literal) =>
        Privately(() => Regexpish.ToRegexp(literal, Untrusted))?.WithLimits(cancellationToken: cancellationToken)
            ?? throw new FormatException($"not a regexp literal: {literal}");

    private string? ValueOf(MatchData variable, MatchData? last) => variable.Value switch
    {
        "$_" => _text.ToString(),
        "$~" => last?.Inspect() ?? "nil",
        "$&" => last?.Value,
        "$`" => last?.PreMatch,
        "$'" => last?.PostMatch,
        _ when variable["name"] is { } name => last?[name],
        _ => last?[int.Parse(variable["number"]!, CultureInfo.InvariantCulture)],
    };
}

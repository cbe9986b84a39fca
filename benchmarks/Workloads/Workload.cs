using System.Text.Json.Serialization;

namespace RubyRegex.Benchmarks;

/// <summary>One entry of a <c>workloads.json</c>: a pattern, a text, what to do with them, and Ruby's result.</summary>
/// <param name="Name">What the tables call it.</param>
/// <param name="Model">What is done, and what <paramref name="Count"/> counts.</param>
/// <param name="Pattern">In Ruby's syntax.</param>
/// <param name="Haystack">The name of the text.</param>
/// <param name="Count">Ruby's result. A timing counts only when the engine returns it.</param>
/// <param name="Flags">Ruby's letters.</param>
/// <param name="Perl">The pattern for PCRE2 and .NET, where it is spelt differently.</param>
/// <param name="Dotnet">The pattern for .NET, where that is different again.</param>
/// <param name="Replacement">Ruby's template, for <see cref="Model.Gsub"/>.</param>
/// <param name="Lines">How many of the text's first lines to keep.</param>
internal sealed record Workload(
    string Name,
    Model Model,
    string Pattern,
    string Haystack,
    long Count,
    string Flags = "",
    string? Perl = null,
    string? Dotnet = null,
    string Replacement = "",
    int? Lines = null)
{
    /// <summary>Where the workload is from: a folder, or the built-in set.</summary>
    public string Origin { get; init; } = "";

    public string Text { get; init; } = "";

    [JsonIgnore]
    public RegexpOptions Options => Choose(RegexpOptions.IgnoreCase, RegexpOptions.Multiline, RegexpOptions.Extended).Aggregate(
        RegexpOptions.None, (all, one) => all | one);

    /// <summary>In Ruby one named group stops the plain ones from capturing, which other engines have to be told.</summary>
    [JsonIgnore]
    public bool HasNamedGroups => new Regexp(Pattern, Options).Names.Count > 0;

    /// <summary>An engine's own values for the flags that are set.</summary>
    public IEnumerable<T> Choose<T>(T ignoreCase, T dotMatchesNewline, T extended) =>
        Flags.Select(letter => letter switch
        {
            'i' => ignoreCase,
            'm' => dotMatchesNewline,
            'x' => extended,
            _ => throw new FormatException($"{Name}: unknown flag '{letter}'"),
        });

    /// <summary>The text's lines, without their ends.</summary>
    public string[] SplitLines() => [.. (Text.EndsWith('\n') ? Text[..^1] : Text).Split('\n').Select(line => line.TrimEnd('\r'))];
}

internal enum Model
{
    /// <summary>The matches.</summary>
    Count,

    /// <summary>The groups that took part in each match, group 0 included.</summary>
    CountCaptures,

    /// <summary>The lines that match.</summary>
    Grep,

    /// <summary><see cref="CountCaptures"/>, line by line.</summary>
    GrepCaptures,

    /// <summary>The length of the text with every match replaced.</summary>
    Gsub,

    /// <summary>The fields, trailing empty ones included.</summary>
    Split,
}

namespace RubyRegex.Conformance;

/// <summary>A way in which Ruby contradicts itself, and how to ask it the same question so that the accident does not happen.</summary>
/// <param name="Kind">The name in docs/compatibility.md and in the list of known differences.</param>
/// <param name="Respell">A pattern that means the same as a question's; <see langword="null"/> where the accident cannot apply.</param>
internal sealed record RubyAccident(string Kind, Func<Spelling, string?> Respell)
{
    /// <summary>The narrower ones come first, because the last respelling also avoids some of them.</summary>
    public static IReadOnlyList<RubyAccident> All { get; } =
    [
        // Ruby keeps no cache for a pattern with an absent operator.
        new("cache", spelling => $"{spelling.Group}(?:(?!)(?~)|)"),

        // Ruby restores a group on backtracking when something refers to it.
        new("stale-capture", spelling => spelling.References is [_, ..] all ? $"{spelling.Group}(?:(?!){all}|)" : null),

        // Negating goes wrong at the two ends of the range of codes, which no subject reaches.
        new("inner-negation", spelling => spelling.Text.Contains("[^") ? spelling.Text.Replace("[^", $"[^\u0001-{spelling.Highest}&&") : null),

        // Ruby works out nothing about where a match can begin when one alternative tells it nothing.
        new("optimizer", spelling => $"(?:(?!)|{spelling.Group})"),
    ];

    /// <summary>The question in other words, if the accident can apply to it.</summary>
    public TestCase? Restate(TestCase question) =>
        Spelling.Of(question) is { } spelling && Respell(spelling) is { } other ? question.With("pattern", spelling.Encode(other)) : null;
}

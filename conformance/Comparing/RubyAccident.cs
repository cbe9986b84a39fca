namespace RubyRegex.Conformance;

/// <summary>A way in which Ruby contradicts itself, and how to ask it the same question so that the accident does not happen.</summary>
/// <param name="Kind">The name in docs/compatibility.md and in the list of known differences.</param>
/// <param name="Respell">The questions that mean the same as a given one; none where the accident cannot apply.</param>
internal sealed record RubyAccident(string Kind, Func<TestCase, IEnumerable<TestCase>> Respell)
{
    public static IReadOnlyList<RubyAccident> All { get; } =
    [
        // Onigmo works out nothing about where a match can begin when one alternative tells it nothing.
        new("optimizer", question => WithPattern(question, pattern => [$"(?:(?!)|{pattern})"])),
    ];

    private static IEnumerable<TestCase> WithPattern(TestCase question, Func<string, string[]> respell) =>
        question["pattern"] is string pattern ? respell(pattern).Select(other => question.With("pattern", other)) : [];
}

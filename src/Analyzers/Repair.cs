using System.Collections.Immutable;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace RubyRegex.Analyzers;

/// <summary>Changes to a diagnostic's file that would settle it. They travel to the code fix as the diagnostic's properties.</summary>
internal sealed record Repair(string Title, IReadOnlyList<TextChange> Changes)
{
    public static Repair? Of(Diagnostic diagnostic) => diagnostic.Properties.TryGetValue(nameof(Title), out string? title)
        ? new(title!, [.. diagnostic.Properties.Where(entry => entry.Key != nameof(Title)).Select(Change)])
        : null;

    public ImmutableDictionary<string, string?> ToProperties() => Changes
        .ToImmutableDictionary(change => FormattableString.Invariant($"{change.Span.Start}+{change.Span.Length}"), change => change.NewText)
        .Add(nameof(Title), Title);

    private static TextChange Change(KeyValuePair<string, string?> entry)
    {
        int[] numbers = Array.ConvertAll(entry.Key.Split('+'), digits => int.Parse(digits, CultureInfo.InvariantCulture));
        return new(new(numbers[0], numbers[1]), entry.Value!);
    }
}

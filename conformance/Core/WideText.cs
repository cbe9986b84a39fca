using System.Text;

namespace RubyRegex.Conformance;

/// <summary>The known difference that needs no list: Ruby garbles what it quotes from a UTF-16 or UTF-32 pattern.</summary>
internal static class WideText
{
    public const string Kind = "wide-text";

    private const string ActualLabel = "actual   ";

    /// <summary>Whether the two answers in a failure differ only in such a quotation: in a message, or in a group's name.</summary>
    public static bool Explains(TestCase testCase, string failure)
    {
        // Two lines mean that every form of text and every mode gave the one answer.
        if (!(IsWide(testCase["pattern"]) || (testCase.Operation is "union" or "strscan" && testCase.Arguments.Any(IsWide))) ||
            failure.Split('\n') is not [_, string line] || !line.StartsWith(ActualLabel, StringComparison.Ordinal))
        {
            return false;
        }

        string actual = line.Substring(ActualLabel.Length);
        if (testCase.Operation == "warnings" && testCase.Expected is List<object?> warnings)
        {
            return JsonReader.Parse(actual) is List<object?> ours && ours.Select(Reason).SequenceEqual(warnings.Select(Reason));
        }

        if (testCase.Operation == "strscan")
        {
            return WithoutPadding(actual) == WithoutPadding(JsonWriter.Write(testCase.Expected));
        }

        if (testCase.Expected is not JsonObject expected)
        {
            return false;
        }

        if (expected["message"] is not JsonObject message)
        {
            return WithoutPadding(actual) == WithoutPadding(JsonWriter.Write(expected));
        }

        string quoted = Encoding.ASCII.GetString(RubyValues.FromHex((string)message["hex"]!));
        return JsonReader.Parse(actual) is JsonObject error && Equals(error["error"], expected["error"]) &&
            Reason(error["message"]) == Reason(quoted);
    }

    /// <summary>A message as far as the pattern, or as far as a name, as in "undefined name &lt;n&gt; reference".</summary>
    private static string? Reason(object? message) => (message as string)?.Split([": /", "<", "{"], StringSplitOptions.None)[0];

    private static bool IsWide(object? value) => value switch
    {
        JsonObject fields => fields["encoding"] is "UTF-16LE" or "UTF-16BE" or "UTF-32LE" or "UTF-32BE" || IsWide(fields["pattern"]),
        List<object?> step => step.Any(IsWide),
        _ => false,
    };

    private static string WithoutPadding(string json) => json.Replace(@"\u0000", "");
}

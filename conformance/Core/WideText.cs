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
        if (!IsWide(testCase["pattern"]) || testCase.Expected is not JsonObject expected ||
            failure.Split('\n') is not [_, string line] || !line.StartsWith(ActualLabel, StringComparison.Ordinal))
        {
            return false;
        }

        string actual = line.Substring(ActualLabel.Length);
        if (expected["message"] is not JsonObject message)
        {
            return WithoutPadding(actual) == WithoutPadding(JsonWriter.Write(expected));
        }

        // The reason is plain ASCII as far as the pattern, or a name as in "undefined name <n> reference".
        string text = Encoding.ASCII.GetString(RubyValues.FromHex((string)message["hex"]!));
        string reason = text.Split([": /", "<", "{"], StringSplitOptions.None)[0];
        string start = JsonWriter.Write(new JsonObject { ["error"] = expected["error"], ["message"] = reason }).TrimEnd('"', '}');
        return actual.StartsWith(start, StringComparison.Ordinal);
    }

    private static bool IsWide(object? text) => text is JsonObject bytes && bytes["encoding"] is "UTF-16LE" or "UTF-16BE" or "UTF-32LE" or "UTF-32BE";

    private static string WithoutPadding(string json) => json.Replace(@"\u0000", "");
}

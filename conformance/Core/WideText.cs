using System.Text;

namespace RubyRegex.Conformance;

/// <summary>The known difference that needs no list: Ruby garbles what it quotes from a UTF-16 or UTF-32 pattern.</summary>
internal static class WideText
{
    public const string Kind = "wide-text";

    /// <summary>Whether an answer differs from Ruby's only in such a quotation: in a message, or in a group's name.</summary>
    public static bool Explains(TestCase testCase, Reply reply)
    {
        if (!reply.IsAnswer || !(IsWide(testCase["pattern"]) || (testCase.Operation is "union" or "strscan" && IsWide(testCase["args"]))))
        {
            return false;
        }

        return (testCase.Expected, reply.Answer) switch
        {
            (List<object?> expected, List<object?> actual) when testCase.Operation == "warnings" =>
                actual.Select(Reason).SequenceEqual(expected.Select(Reason)),
            (JsonObject expected, JsonObject actual) when expected["message"] is JsonObject message =>
                Equals(actual["error"], expected["error"])
                && Reason(actual["message"]) == Reason(Encoding.ASCII.GetString(RubyValues.FromHex(message["hex"]) ?? [])),
            var (expected, actual) =>
                (expected is JsonObject || testCase.Operation == "strscan") && Judge.Same(WithoutPadding(expected), WithoutPadding(actual)),
        };
    }

    /// <summary>A message as far as the pattern, or as far as a name, as in "undefined name &lt;n&gt; reference".</summary>
    private static string? Reason(object? message) => (message as string)?.Split([": /", "<", "{"], StringSplitOptions.None)[0];

    private static bool IsWide(object? value) => value switch
    {
        JsonObject fields => fields["encoding"] is "UTF-16LE" or "UTF-16BE" or "UTF-32LE" or "UTF-32BE" || IsWide(fields["pattern"]),
        List<object?> step => step.Any(IsWide),
        _ => false,
    };

    private static object? WithoutPadding(object? value) => value switch
    {
        string text => text.Replace("\0", ""),
        List<object?> items => items.ConvertAll(WithoutPadding),
        JsonObject fields => new JsonObject(fields.Select(member => (member.Key.Replace("\0", ""), WithoutPadding(member.Value)))),
        _ => value,
    };
}

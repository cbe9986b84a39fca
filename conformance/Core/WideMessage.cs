using System.Text;

namespace RubyRegex.Conformance;

/// <summary>The known difference that needs no list: Ruby's message for a bad UTF-16 or UTF-32 pattern is not text in any encoding.</summary>
internal static class WideMessage
{
    public const string Kind = "wide-message";

    /// <summary>Whether Ruby's answer is such a message, and this engine's, as a failure shows it, gives the same reason.</summary>
    public static bool Explains(TestCase testCase, string failure)
    {
        if (testCase.Expected is not JsonObject answer || answer["message"] is not JsonObject message ||
            message["encoding"] is not ("UTF-16LE" or "UTF-16BE" or "UTF-32LE" or "UTF-32BE"))
        {
            return false;
        }

        string ascii = Encoding.ASCII.GetString(RubyValues.FromHex((string)message["hex"]!));
        int reasonEnd = ascii.IndexOf(": /", StringComparison.Ordinal);
        if (reasonEnd < 0)
        {
            return false;
        }

        // A name in the reason, as in "undefined name <n> reference", is garbled too.
        string reason = ascii.Substring(0, reasonEnd).Split('<', '{')[0];
        string expected = JsonWriter.Write(new JsonObject { ["error"] = answer["error"], ["message"] = reason }).TrimEnd('"', '}');

        // Two lines mean that every form of text and every mode gave the one answer.
        return failure.Split('\n') is [_, string actual] && actual.Contains(expected);
    }
}

namespace RubyRegex.Conformance;

/// <summary>
/// A case fails for a reason other than a wrong answer: it is malformed, or two members of the API contradict each other.
/// </summary>
internal sealed class CaseException(string message) : Exception(message)
{
    public static void ThrowIfDifferent(object? first, object? second, string what)
    {
        if (!Equals(first, second))
        {
            throw new CaseException($"{what} disagree: {Json.Write(first)} and {Json.Write(second)}");
        }
    }
}

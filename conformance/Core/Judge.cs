namespace RubyRegex.Conformance;

/// <summary>Compares any engine's reply with the recorded answer.</summary>
internal static class Judge
{
    /// <summary>The results that are prose, which an engine may give in Unicode where Ruby's are bytes.</summary>
    private static readonly string[] Messages = ["message", "inspect"];

    /// <summary>What is wrong, with both answers; <see langword="null"/> when they agree.</summary>
    public static string? Failure(TestCase testCase, Reply reply)
    {
        if (!reply.IsAnswer)
        {
            return testCase.Operation == "set" ? reply.Reason : $"expected {Json.Write(testCase.Expected)}\nbut {reply.Reason}";
        }

        (object? expected, object? actual) = Comparable(testCase, reply.Answer);
        if (Same(expected, actual))
        {
            return null;
        }

        return testCase.Operation == "set" && actual is List<object?> results && results.Count == testCase.List("calls").Count
            ? new GrammarReplay(testCase).DescribeFirstDifference(results)
            : $"expected {Json.Write(expected)}\nactual   {Json.Write(actual)}";
    }

    /// <summary>Whether two values are equal, whatever the order of their members.</summary>
    public static bool Same(object? first, object? second) => Json.Write(Json.Normalize(first)) == Json.Write(Json.Normalize(second));

    private static (object? Expected, object? Actual) Comparable(TestCase testCase, object? answer)
    {
        switch (testCase.Expected, answer)
        {
            case (JsonObject recorded, JsonObject given) when recorded.Has("error") && given.Has("error")
                && (testCase.IsOtherDialect || recorded["message"] is null || given["message"] is null):
                return (recorded.Without("message"), given.Without("message"));
            case (JsonObject recorded, JsonObject given):
                return (recorded, new JsonObject(given.Select(member =>
                    (member.Key, Messages.Contains(member.Key) ? AsRecorded(member.Value, recorded[member.Key]) : member.Value))));
            case (List<object?> recorded, List<object?> warnings) when testCase.Operation == "warnings":
                return (recorded, warnings.Select((warning, index) => AsRecorded(warning, recorded.ElementAtOrDefault(index))).ToList());
            case var both:
                return both;
        }
    }

    /// <summary>A message in the recorded one's spelling, where that is bytes that say the same.</summary>
    private static object? AsRecorded(object? actual, object? recorded) =>
        actual is string message && recorded is JsonObject bytes && RubyValues.SpellsBytes(message, bytes["hex"]) ? bytes : actual;
}

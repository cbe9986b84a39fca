using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>Puts a case through the public API in every form of text that can hold it, in each of the given execution modes.</summary>
/// <remarks>
/// Everything in this folder also runs under Native AOT and on .NET Framework, so it uses no reflection and no newer API.
/// </remarks>
internal sealed class CaseRunner(IReadOnlyList<ExecutionMode> modes, EngineSwitches switches = EngineSwitches.None)
{
    private const int StackLinesShown = 8;

    private static readonly StringForm Strings = new();
    private static readonly ByteForm Bytes = new();

    /// <summary>The results that are .NET strings in every form, where Ruby's can be bytes.</summary>
    private static readonly string[] Messages = ["message", "inspect"];

    /// <summary>The scanner's methods that can tell bytes from chars.</summary>
    private static readonly string[] ByteSteps = ["get_byte", "scan_byte", "peek_byte", "peek", "pos=", "pointer=", "inspect"];

    public static IReadOnlyList<ExecutionMode> AllModes { get; } = [ExecutionMode.Auto, ExecutionMode.Interpreted, ExecutionMode.Compiled];

    /// <summary>What is wrong with a line of a case file, with both answers; <see langword="null"/> when it passes.</summary>
    public string? Check(string line)
    {
        try
        {
            return Check(TestCase.Parse(line));
        }
        catch (Exception error) when (error is FormatException or InvalidCastException)
        {
            return $"not a case: {error.Message}";
        }
    }

    public string? Check(TestCase testCase)
    {
        if (!testCase.Has("expect") && testCase.Operation != "set")
        {
            return "no answer is recorded";
        }

        bool fitsStrings = FitsStrings(testCase);
        List<(string Variant, string? Failure)> results = [];
        foreach (ExecutionMode mode in modes)
        {
            var settings = new RegexpSettings { Execution = mode, Switches = switches };
            if (fitsStrings)
            {
                results.Add(($"string {mode}", Check(testCase, Strings, settings)));
            }

            // A RegexpSet searches strings alone.
            if (testCase.Operation != "set")
            {
                results.Add(($"bytes {mode}", Check(testCase, Bytes, settings)));
            }
        }

        string[] failures =
        [
            .. results.Where(result => result.Failure is not null).GroupBy(result => result.Failure, result => result.Variant)
                .Select(same => same.Count() == results.Count ? same.Key! : $"{same.Key}\nwith {string.Join(", ", same)}"),
        ];
        return failures.Length == 0 ? null : string.Join("\n", failures);
    }

    private static string? Check<TText>(TestCase testCase, TextForm<TText> form, RegexpSettings settings)
        where TText : class
    {
        try
        {
            if (testCase.Operation == "set")
            {
                return new GrammarReplay(testCase).Check(settings);
            }

            return Compare(testCase, testCase.IsOniguruma
                ? new OnigurumaQuestion<TText>(testCase, form, settings).Answer()
                : new RubyQuestion<TText>(testCase, form, settings).Answer());
        }
        catch (Exception error)
        {
            string reason = error is CaseException ? error.Message : string.Join("\n", error.ToString().Split('\n').Take(StackLinesShown));
            return testCase.Has("expect") ? $"expected {JsonWriter.Write(testCase.Expected)}\nbut {reason}" : reason;
        }
    }

    private static string? Compare(TestCase testCase, object? answer)
    {
        object? recorded = testCase.Expected;
        if (answer is JsonObject fields && recorded is JsonObject recordedFields)
        {
            foreach (string name in Messages.Where(fields.Has))
            {
                fields[name] = AsRecorded(fields[name], recordedFields[name]);
            }

            recorded = testCase.IsOniguruma ? recordedFields.Without("message") : recorded;
        }
        else if (answer is List<string> warnings && recorded is List<object?> recordedWarnings)
        {
            answer = warnings.Select((warning, index) => AsRecorded(warning, recordedWarnings.ElementAtOrDefault(index)));
        }

        string expected = JsonWriter.Write(recorded), actual = JsonWriter.Write(answer);
        return actual == expected ? null : $"expected {expected}\nactual   {actual}";
    }

    /// <summary>A message in the recorded one's spelling, where that is bytes that say the same.</summary>
    private static object? AsRecorded(object? actual, object? recorded) =>
        actual is string message && recorded is JsonObject bytes && RubyValues.SpellsBytes(message, (string)bytes["hex"]!) ? bytes : actual;

    private static bool FitsStrings(TestCase testCase)
    {
        bool showsRegexp = testCase.Operation is "describe" or "union";
        if (HasBytes(testCase["subject"]) || HasBytes(testCase["args"])
            || (showsRegexp && (HasBytes(testCase["pattern"]) || HasBytes(testCase.Expected))))
        {
            return false;
        }

        return testCase.Operation != "strscan"
            || (IsAscii(testCase["subject"]) && IsAscii(testCase["args"]))
            || !testCase.Arguments.Any(step => step is List<object?> and [string method, ..] && ByteSteps.Contains(method));
    }

    private static bool IsAscii(object? json) => json switch
    {
        string text => text.All(unit => unit < 0x80),
        List<object?> items => items.All(IsAscii),
        _ => true,
    };

    private static bool HasBytes(object? json) => json switch
    {
        JsonObject fields => (fields.Has("hex") && fields.Has("encoding")) || fields.Any(member => HasBytes(member.Value)),
        List<object?> items => items.Any(HasBytes),
        _ => false,
    };
}

using RubyRegex.Engine;

namespace RubyRegex.Conformance;

/// <summary>Puts a case through the public API in every form of text that can hold it, in each of the given execution modes.</summary>
/// <remarks>
/// Everything in this folder also runs under Native AOT and on .NET Framework, so it uses no reflection and no newer API.
/// </remarks>
internal sealed class CaseRunner(IReadOnlyList<ExecutionMode> modes, EngineSwitches switches = EngineSwitches.None)
{
    private const int StackLinesShown = 8;

    /// <summary>The scanner's methods that can tell bytes from chars.</summary>
    private static readonly string[] ByteSteps = ["get_byte", "scan_byte", "peek_byte", "peek", "pos=", "pointer=", "inspect"];

    public static IReadOnlyList<ExecutionMode> AllModes { get; } = [ExecutionMode.Auto, ExecutionMode.Interpreted, ExecutionMode.Compiled];

    /// <summary>The answer on which all the forms and modes agree, or a fault that gives each one's.</summary>
    public Reply Answer(TestCase testCase)
    {
        bool fitsStrings = FitsStrings(testCase);
        List<(string Variant, Reply Reply)> replies = [];
        foreach (ExecutionMode mode in modes)
        {
            var settings = new RegexpSettings { Execution = mode, Switches = switches };

            // A grammar's lines are strings.
            if (testCase.Operation != "set")
            {
                Reply onBytes = Answer<ByteString>(testCase, settings);
                replies.Add(($"bytes {mode}", onBytes));
                fitsStrings &= !(testCase.Operation is "describe" or "union" && HasBytes(onBytes.Answer));
            }

            if (fitsStrings)
            {
                replies.Add(($"string {mode}", Answer<string>(testCase, settings)));
            }
        }

        var alike = replies.GroupBy(each => each.Reply.IsAnswer ? Json.Write(each.Reply.Answer) : each.Reply.Reason).ToList();
        IEnumerable<string> accounts = alike.Select(same => $"{string.Join(", ", same.Select(each => each.Variant))}: {same.Key}");
        return alike.Count > 1 ? Reply.None(ReplyKind.Fault, $"the answers differ\n{string.Join("\n", accounts)}")
            : replies[0].Reply.IsAnswer ? Reply.Of(Json.Parse(alike[0].Key))
            : replies[0].Reply;
    }

    private static Reply Answer<TText>(TestCase testCase, RegexpSettings settings)
        where TText : class
    {
        try
        {
            return Reply.Of(
                testCase.Operation == "set" ? new GrammarReplay(testCase).Answer(settings)
                : testCase.IsOtherDialect ? new DialectQuestion<TText>(testCase, settings).Answer()
                : new RubyQuestion<TText>(testCase, settings).Answer());
        }
        catch (Exception error)
        {
            string reason = error is CaseException ? error.Message : string.Join("\n", error.ToString().Split('\n').Take(StackLinesShown));
            return Reply.None(ReplyKind.Fault, reason);
        }
    }

    private static bool FitsStrings(TestCase testCase)
    {
        // A host's strings are bytes.
        if (testCase.Operation is "frame" or "literal" or "new" ||
            testCase.Arguments.Any(step => step is List<object?> and ["string.replace", ..]))
        {
            return false;
        }

        bool showsRegexp = testCase.Operation is "describe" or "union";
        if (HasBytes(testCase["subject"]) || HasBytes(testCase["args"]) || (showsRegexp && HasBytes(testCase["pattern"])))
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

using System.Text.RegularExpressions;

namespace RubyRegex.Conformance;

/// <summary>.NET's own engine, given each pattern as it stands. Only the flags and the units of offsets are converted.</summary>
internal static class DotNetRegex
{
    public static Reply Answer(TestCase question)
    {
        string flags = question["flags"] as string ?? "";
        if (question.Operation is not ("match" or "scan" or "partition" or "start_with?" or "members"))
        {
            return Reply.None(ReplyKind.Unsupported, question.IsOtherDialect ? "other dialects" : $"the operation {question.Operation}");
        }

        if (question["pattern"] is not string pattern || (question["subject"] ?? "") is not string subject || flags.Any("nf".Contains))
        {
            return Reply.None(ReplyKind.Unsupported, "encodings");
        }

        // Ruby's ^ and $ always match at lines, and its m is .NET's s.
        RegexOptions options = RegexOptions.Multiline | RegexOptions.CultureInvariant
            | (flags.Contains('i') ? RegexOptions.IgnoreCase : 0)
            | (flags.Contains('m') ? RegexOptions.Singleline : 0)
            | (flags.Contains('x') ? RegexOptions.IgnorePatternWhitespace : 0);
        try
        {
            return Reply.Of(Operate(new Regex(pattern, options), subject, question));
        }
        catch (RegexParseException)
        {
            return Reply.Of(new JsonObject { ["error"] = "RegexpError" });
        }
    }

    private static object? Operate(Regex regex, string subject, TestCase question) => question.Operation switch
    {
        "match" => Match(regex, subject, question.Arguments is [long position] ? position : 0),
        "scan" => regex.Matches(subject).Select(object (match) => match.Groups.Count == 1
            ? match.Value
            : match.Groups.Values.Skip(1).Select(group => group.Success ? group.Value : null)).ToList(),
        "partition" => regex.Match(subject) is { Success: true } match
            ? (string[])[subject[..match.Index], match.Value, subject[(match.Index + match.Length)..]]
            : [subject, "", ""],
        "start_with?" => regex.Match(subject) is { Success: true, Index: 0 },
        _ => RubyValues.Census(new Regex($"(?>(?:{regex})+)", regex.Options).Matches(RubyValues.AllCharacters).Select(run => run.Value)),
    };

    private static List<int[]?>? Match(Regex regex, string subject, long position)
    {
        int Characters(int end) => subject[..end].EnumerateRunes().Count();
        long start = position < 0 ? position + Characters(subject.Length) : Math.Min(position, subject.Length);
        return start >= 0 && regex.Match(subject, EitherText.CharIndex(subject, (int)start)) is { Success: true } match
            ? [.. match.Groups.Values.Select(group =>
                group.Success ? new[] { Characters(group.Index), Characters(group.Index + group.Length) } : null)]
            : null;
    }
}

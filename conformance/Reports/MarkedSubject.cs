using System.Xml.Linq;

namespace RubyRegex.Conformance;

/// <summary>Shows an answer that is offsets on the subject's own text, with a line for each group on which two answers differ.</summary>
internal static class MarkedSubject
{
    private const int MostGroups = 6, Context = 30;

    /// <summary>The lines; <see langword="null"/> unless both answers are offsets in a Unicode subject, or no match.</summary>
    public static List<object>? Difference(TestCase testCase, object? actual)
    {
        if (testCase.Operation is not ("match" or "rindex" or "search" or "match_at") || testCase["subject"] is not string subject ||
            !IsOffsets(testCase.Expected) || !IsOffsets(actual))
        {
            return null;
        }

        string[] characters = [.. subject.EnumerateRunes().Select(rune => Display.Line(rune.ToString()))];
        (List<object?>? right, List<object?>? wrong) = (testCase.Expected as List<object?>, actual as List<object?>);
        IEnumerable<int> groups = right is null || wrong is null ? [0] : Enumerable.Range(0, Math.Max(right.Count, wrong.Count))
            .Where(group => group >= Math.Min(right.Count, wrong.Count) || !Judge.Same(right[group], wrong[group]));
        return
        [
            .. groups.Take(MostGroups).SelectMany(IEnumerable<object> (group) =>
            [
                group == 0 ? "" : $"\ngroup {group}", "\nexpected ", .. Mark(characters, right, group), "\nactual   ",
                    .. Mark(characters, wrong, group),
            ]),
        ];
    }

    private static bool IsOffsets(object? answer) =>
        answer is null || (answer is List<object?> groups && groups.TrueForAll(group => group is null or List<object?> and [long, long]));

    private static object[] Mark(string[] characters, List<object?>? answer, int group)
    {
        if (answer?.ElementAtOrDefault(group) is not List<object?> { Count: 2 } place)
        {
            return [new XElement("i", answer is null ? "no match" : group < answer.Count ? "unset" : "no such group")];
        }

        (long first, long last) = ((long)place[0]!, (long)place[1]!);
        if (first < 0 || first > last || last > characters.Length)
        {
            return [new XElement("i", $"{first} to {last}, which is not in the text")];
        }

        (int start, int end) = ((int)first, (int)last);
        return
        [
            (start > Context ? "…" : "") + string.Concat(characters[Math.Max(start - Context, 0)..start]),
            new XElement("mark", Display.Line(string.Concat(characters[start..end])), ""),
            string.Concat(characters.Skip(end).Take(Context)) + (characters.Length - end > Context ? "…" : ""),
            new XElement("small", $"  {start}–{end}"),
        ];
    }
}

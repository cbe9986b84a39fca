using System.Globalization;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Makes text from a case or an engine safe to show in a terminal, a page or XML.</summary>
internal static class Display
{
    private const int LongestLine = 1000;

    /// <summary>A text of several lines, each as <see cref="Line"/> gives it.</summary>
    public static string Lines(string text, string separator = "\n") =>
        string.Join(separator, text.Split('\n').Select(line => Line(line.TrimEnd('\r'))));

    /// <summary>One line, cut short, with JSON's escapes for whatever is invisible or could move or reorder the text around it.</summary>
    public static string Line(string text, int longest = LongestLine)
    {
        var shown = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (shown.Length >= longest)
            {
                return $"{shown}…";
            }

            bool isHidden = rune.Value is 0xFFFE or 0xFFFF || Rune.GetUnicodeCategory(rune) is UnicodeCategory.Control
                or UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
            shown.Append(isHidden ? string.Concat(rune.ToString().Select(unit => $"\\u{(int)unit:x4}")) : rune.ToString());
        }

        return shown.ToString();
    }

    /// <summary>A question much as a Ruby programmer would write it: <c>/\d+/i match "12"</c>.</summary>
    public static string Question(TestCase testCase)
    {
        IEnumerable<string> parts = testCase.Request().Select(member => member.Key switch
        {
            "pattern" => $"/{member.Value as string ?? Json.Write(member.Value)}/{testCase["flags"]}",
            "flags" => "",
            "op" => testCase.Operation,
            "subject" => Json.Write(member.Value),
            _ => $"{member.Key}: {Json.Write(member.Value)}",
        });
        return Line(string.Join(' ', parts.Where(part => part.Length > 0)));
    }
}

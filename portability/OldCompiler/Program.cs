using System;
using System.IO;
using System.Linq;
using System.Text;
using RubyRegex;

internal static class Program
{
    private const string Text = "due 2024-05, paid 2024-06";

    private static void Main()
    {
        var date = new Regexp(@"(?<year>\d{4})-(?<month>\d\d)");
        MatchData match = date.Match(Text);
        Expect("2024-05 2024 3", $"{match[0]} {match["year"]} {match.Size}");
        Expect("4 (9, 11) (4, 11)", $"{match.Begin(1)} {match.Offset("month")} {match.ByteOffset(0)}");
        Expect("05", match.Group(2).ValueSpan.ToString());

        Expect("due 05/2024, paid 06/2024", date.Gsub(Text, @"\k<month>/\k<year>"));
        Expect("due 05, paid 2024-06", date.Sub(Text, each => each["month"]));
        Expect("06", date.Scan(Text)[1][1]);
        Expect("a|b|", string.Join("|", new Regexp(",").Split("a,b,", -1)));
        Expect(@"/a\.|(?i-mx:b)/", Regexp.Union("a.", new Regexp(Regexp.Escape("b"), RegexpOptions.IgnoreCase)).Inspect());

        Expect("True 2", $"{date.IsMatch(Text.AsSpan())} {date.Count(Encoding.UTF8.GetBytes(Text))}");
        int end = 0;
        foreach (MatchRange range in date.EnumerateMatches(Text.AsSpan()))
        {
            end = range.End;
        }

        Expect("25", $"{end}");
        Expect("18 18 18", $"{date.Matches(Text).Last().Index} {date.Search(Text, 5).Index} {date.MatchAt(Text, 18).Index}");
        Expect("2024-06", date.Matches(new StringReader(Text)).Last().Value);
        Expect("paid 1", $"{new RegexpSet(new[] { date, new Regexp("paid") }).Search(Text, 5, out int winner)} {winner}");
        Expect("due", new StringScanner(Text).Scan(new Regexp(@"\w+")));

        var settings = new RegexpSettings(RegexpOptions.IgnoreCase, RegexpSyntax.Perl, timeout: TimeSpan.FromMinutes(1));
        Expect("due", new Regexp(@"\QDUE\E", settings).WithLimits(matchLimit: 1000).Match(Text).Value);
        Console.WriteLine("C# 7.3: every answer is right");
    }

    private static void Expect(string expected, string actual)
    {
        if (actual != expected)
        {
            throw new InvalidOperationException($"expected {expected}, but got {actual}");
        }
    }
}

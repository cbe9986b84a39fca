using System.Globalization;
using System.Text;

namespace RubyRegex.Cli;

/// <summary>Lays out a match for <c>rbre match</c>: its text with marks under it, some context on either side, and its groups.</summary>
/// <param name="palette">For the match's colour.</param>
/// <param name="context">How many characters to show on each side.</param>
/// <param name="width">The columns at which the text wraps.</param>
internal sealed class MatchView(Palette palette, int context, int width)
{
    private const string Ellipsis = "…";

    /// <summary>Each line of the text, followed by a line of marks if some of the match is on it.</summary>
    public IEnumerable<string> InContext(MatchData match)
    {
        var line = new List<(string Text, bool IsInside)>();
        int column = 0;
        foreach ((string text, bool isInside) in Cells(match))
        {
            int cellWidth = Terminal.Width(text);
            if (column > 0 && column + Math.Max(cellWidth, text.Length == 0 ? 1 : 0) > width)
            {
                yield return Render(line);
                line.Clear();
                column = 0;
            }

            line.Add((text, isInside));
            column += cellWidth;
        }

        yield return Render(line);
    }

    /// <summary>A row for each group. With <paramref name="cuts"/>, a row that is too wide loses its end.</summary>
    public IEnumerable<string> Groups(MatchData match, bool cuts)
    {
        string?[] names = GroupNaming.NamesByNumber(match.Regexp);
        List<string[]> rows = [["group", "name", "begin", "end", "text"]];
        for (int group = 0; group < match.Size; group++)
        {
            string text = match[group] is { } value ? new ByteString(value).Inspect() : "nil";
            rows.Add([Number(group), names[group] ?? "", Number(match.Begin(group)), Number(match.End(group)), text]);
        }

        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => Terminal.Width(row[column])))];
        string Padded(string cell, int column) => cell + new string(' ', widths[column] - Terminal.Width(cell) + 2);
        IEnumerable<string> lines = rows.Select(row => string.Concat(row[..^1].Select(Padded)) + row[^1]);
        return (match.Mark is { } mark ? lines.Append($"mark: {Terminal.Visible(mark)}") : lines).Select(line => cuts ? Cut(line) : line);
    }

    private static string Number(int? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";

    private static IEnumerable<string> Characters(string text) => text.EnumerateRunes().Select(rune => Terminal.Visible(rune.ToString()));

    /// <summary>What to show, a character at a time. An empty match is an empty cell.</summary>
    private IEnumerable<(string Text, bool IsInside)> Cells(MatchData match)
    {
        (string text, int start, int end) = (match.Text, match.Index, match.Index + match.Length);
        (int from, int to) = (start, end);
        for (int count = 0; count < context && (from > 0 || to < text.Length); count++)
        {
            from -= from == 0 ? 0 : from > 1 && char.IsSurrogatePair(text, from - 2) ? 2 : 1;
            to += to == text.Length ? 0 : char.IsSurrogatePair(text, to) ? 2 : 1;
        }

        return Characters((from > 0 ? Ellipsis : "") + text[from..start]).Select(cell => (cell, false))
            .Concat(Characters(match.Value).DefaultIfEmpty("").Select(cell => (cell, true)))
            .Concat(Characters(text[end..to] + (to < text.Length ? Ellipsis : "")).Select(cell => (cell, false)));
    }

    private string Render(List<(string Text, bool IsInside)> cells)
    {
        (int first, int last) = (cells.FindIndex(cell => cell.IsInside), cells.FindLastIndex(cell => cell.IsInside));
        string Join(int start, int end) => string.Concat(cells[start..end].Select(cell => cell.Text));
        if (first < 0)
        {
            return Join(0, cells.Count);
        }

        (string before, string inside) = (Join(0, first), Join(first, last + 1));
        string marks = inside.Length == 0 ? "^ (empty)" : new string('^', Math.Max(1, Terminal.Width(inside)));
        return $"{before}{palette.Match}{inside}{palette.Plain}{Join(last + 1, cells.Count)}\n"
            + new string(' ', Terminal.Width(before)) + marks;
    }

    private string Cut(string line)
    {
        int column = 0;
        Rune[] kept = [.. line.EnumerateRunes().TakeWhile(rune => (column += Terminal.Width(rune.ToString())) < width)];
        return Terminal.Width(line) <= width ? line : string.Concat(kept) + Ellipsis;
    }
}

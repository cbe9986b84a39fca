using System.CommandLine;
using System.Globalization;

namespace RubyRegex.Cli;

/// <summary><c>rbre match</c>.</summary>
internal sealed class MatchCommand : Command
{
    private readonly PatternOptions _pattern;
    private readonly Argument<string> _text = new("TEXT") { Description = "The subject, which may have several lines." };
    private readonly Option<bool> _all = new("--all") { Description = "Show every match, not only the first." };
    private readonly Option<ColorChoice> _color = Palette.NewOption();

    public MatchCommand()
        : base("match", "Show a match in its context, with a table of its groups. Offsets count characters, as in Ruby.")
    {
        _pattern = new PatternOptions(this);
        Add(_text);
        Add(_all);
        Add(_color);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Palette palette = Palette.For(parsed.GetValue(_color));
        IEnumerable<MatchData> matches = _pattern.Build(parsed).Matches(PatternOptions.Typed(parsed, _text, isBytes: false).ToString());
        string[] shown =
            [.. (parsed.GetValue(_all) ? matches : matches.Take(1)).Select(match => InContext(match, palette) + GroupTable(match))];
        using var output = new StandardOutput();
        output.Write(shown is [] ? "no match\n" : string.Join('\n', shown));
        output.Flush();
        return shown is [] ? ExitStatus.NotFound : ExitStatus.Found;
    }

    private static string InContext(MatchData match, Palette palette)
    {
        string before = Terminal.Visible(match.PreMatch), inside = Terminal.Visible(match.Value);
        string marks = inside.Length == 0 ? "^ (empty)" : new string('^', Math.Max(1, Terminal.Width(inside)));
        return $"{before}{palette.Match}{inside}{palette.Plain}{Terminal.Visible(match.PostMatch)}\n"
            + $"{new string(' ', Terminal.Width(before))}{marks}\n";
    }

    private static string GroupTable(MatchData match)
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
        return string.Concat(rows.Select(row => $"{string.Concat(row[..^1].Select(Padded))}{row[^1]}\n"));
    }

    private static string Number(int? value) => value?.ToString(CultureInfo.InvariantCulture) ?? "";
}

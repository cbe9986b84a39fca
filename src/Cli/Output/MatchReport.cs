namespace RubyRegex.Cli;

/// <summary>Prints each match that is not empty on a line of its own.</summary>
internal sealed class MatchReport(LinePrinter printer) : Report
{
    public override Detail Detail => Detail.Matches;

    public override bool ShowsText => true;

    public override void BinaryMatch() => printer.BinaryMatch(File.Name);

    public override bool Select(in Stretch lines)
    {
        for (int index = 0; index < lines.MatchCount; index++)
        {
            ReadOnlySpan<int> match = lines.Match(index);
            if (match[0] < match[1])
            {
                printer.Begin(File.Name, printer.ShowsNumbers ? LineAt(lines.Block, match[0]) : 0, isSelected: true);
                printer.Match(lines.Block.Text.Span[match[0]..match[1]]);
                printer.End();
            }
        }

        return true;
    }
}

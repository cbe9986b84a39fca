namespace RubyRegex.Cli;

/// <summary>Prints each match that is not empty on a line of its own.</summary>
internal sealed class MatchReport(LinePrinter printer) : Report
{
    public override Detail Detail => Detail.Matches;

    public override bool ShowsText => true;

    public override void BinaryMatch() => printer.BinaryMatch(File.Name);

    public override bool Select(in Stretch lines)
    {
        for (int index = 0, printedTo = 0; index < lines.MatchCount; index++)
        {
            // Of a list's matches that overlap, grep prints the longest of those that begin first.
            ReadOnlySpan<int> match = lines.Match(index);
            for (; !lines.Rules.IsEmpty && index + 1 < lines.MatchCount && lines.Match(index + 1)[0] == match[0]; index++)
            {
                match = lines.Match(index + 1)[1] > match[1] ? lines.Match(index + 1) : match;
            }

            if (match[0] < match[1] && (lines.Rules.IsEmpty || match[0] >= printedTo))
            {
                printedTo = match[1];
                printer.Begin(File.Name, printer.ShowsNumbers ? LineAt(lines.Block, match[0]) : 0, isSelected: true);
                printer.Match(lines.Block.Text.Span[match[0]..match[1]]);
                printer.End();
            }
        }

        return true;
    }
}

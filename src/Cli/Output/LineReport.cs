namespace RubyRegex.Cli;

/// <summary>Prints the selected lines, with some lines of context before and after them.</summary>
internal sealed class LineReport(LinePrinter printer, int before, int after) : Report
{
    /// <summary>Copies of the latest skipped lines, which may come from an earlier block.</summary>
    private readonly Queue<(long Number, byte[] Text)> _waiting = [];

    private int _afterLeft;
    private long _lastPrinted;
    private bool _hasPrinted;

    public override Detail Detail => printer.IsColored ? Detail.Matches : Detail.Lines;

    public override bool ShowsText => true;

    private bool HasContext => before > 0 || after > 0;

    public override void BeginFile(TextFile file)
    {
        base.BeginFile(file);
        _waiting.Clear();
        (_afterLeft, _lastPrinted) = (0, -1);
    }

    public override void BinaryMatch() => printer.BinaryMatch(File.Name);

    public override bool Select(in Stretch lines)
    {
        if (printer.IsPlain && !HasContext)
        {
            printer.Text(lines.Content);
            printer.End();
            return true;
        }

        while (_waiting.TryDequeue(out (long Number, byte[] Text) line))
        {
            PrintContext(line.Number, line.Text);
        }

        long number = LineAt(lines.Block, lines.Start);
        int nextMatch = 0;
        foreach (Range line in lines.Content.Split((byte)'\n'))
        {
            Begin(number++, isSelected: true);
            PrintHighlighted(lines, lines.Start + line.Start.Value, lines.Start + line.End.Value, ref nextMatch);
            printer.End();
        }

        _afterLeft = after;
        return true;
    }

    public override void Skip(in Stretch lines)
    {
        if (_afterLeft == 0 && before == 0)
        {
            return;
        }

        ReadOnlySpan<byte> content = lines.Content;
        long number = LineAt(lines.Block, lines.Start), firstKept = number + lines.LineCount - before;
        foreach (Range line in content.Split((byte)'\n'))
        {
            if (_afterLeft > 0)
            {
                _afterLeft--;
                PrintContext(number, content[line]);
            }
            else if (number >= firstKept)
            {
                _waiting.Enqueue((number, content[line].ToArray()));
            }

            number++;
        }

        while (_waiting.Count > before)
        {
            _waiting.Dequeue();
        }
    }

    private void PrintHighlighted(in Stretch lines, int start, int end, ref int nextMatch)
    {
        ReadOnlySpan<byte> text = lines.Block.Text.Span;
        for (; nextMatch < lines.MatchCount && lines.Match(nextMatch) is [int first, int last, ..] && first <= end; nextMatch++)
        {
            (int from, int to) = (Math.Max(first, start), Math.Min(last, end));
            if (from < to)
            {
                printer.Text(text[start..from]);
                printer.Match(text[from..to]);
                start = to;
            }

            if (last > end)
            {
                break;
            }
        }

        printer.Text(text[start..end]);
    }

    private void PrintContext(long number, ReadOnlySpan<byte> text)
    {
        Begin(number, isSelected: false);
        printer.Text(text);
        printer.End();
    }

    private void Begin(long number, bool isSelected)
    {
        if (HasContext && _hasPrinted && number != _lastPrinted + 1)
        {
            printer.Gap();
        }

        (_lastPrinted, _hasPrinted) = (number, true);
        printer.Begin(File.Name, number, isSelected);
    }
}

namespace RubyRegex.Cli;

/// <summary>Searches one file after another, and tells a report which lines are selected.</summary>
internal sealed class FileSearch(
    Func<TextBlock, IReadOnlyList<Stretch>> find, ReadingSettings reading, bool isInverted, Report report, StandardOutput output)
{
    private bool _isFound;

    /// <summary>Returns whether any line was selected.</summary>
    public bool Run(Source source)
    {
        using InputFile input = source.Open();
        var file = new TextFile(input, reading);

        // Only reading tells: the files of /proc have contents, and a length of zero.
        if (file.IsEmpty && !source.IsNamed)
        {
            return false;
        }

        _isFound = false;
        report.BeginFile(file);
        try
        {
            while (file.Read() is { } block && Search(file, block))
            {
                // The next read may wait for a slow writer, and what has been found should not wait with it.
                output.Flush();
            }

            report.EndFile();
        }
        finally
        {
            output.Flush();
        }

        return _isFound;
    }

    /// <summary>Returns whether the rest of the file matters.</summary>
    private bool Search(TextFile file, TextBlock block)
    {
        report.BeginBlock(block);
        int position = 0;
        foreach (Stretch hit in find(block))
        {
            if (!Take(file, new(block, position, hit.Start), isMatch: false) || !Take(file, hit, isMatch: true))
            {
                return false;
            }

            position = hit.End;
        }

        bool goesOn = Take(file, new(block, position, block.Text.Length), isMatch: false);
        report.EndBlock(block);
        return goesOn;
    }

    private bool Take(TextFile file, in Stretch stretch, bool isMatch)
    {
        if (stretch.Start == stretch.End)
        {
            return true;
        }

        if (isMatch == isInverted)
        {
            if (!file.IsBinary)
            {
                report.Skip(stretch);
            }

            return true;
        }

        _isFound = true;
        if (file.IsBinary && report.ShowsText)
        {
            report.BinaryMatch();
            return false;
        }

        return report.Select(stretch);
    }
}

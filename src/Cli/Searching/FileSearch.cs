namespace RubyRegex.Cli;

/// <summary>Searches one file after another, and tells a report which lines are selected.</summary>
internal sealed class FileSearch(LineMatcher matcher, bool isInverted, Report report, StandardOutput output) : IStretchSink
{
    private TextFile? _file;
    private bool _isFound;

    public bool NeedsMatches => report.NeedsMatches && !isInverted;

    /// <summary>Returns whether any line was selected.</summary>
    public bool Run(TextFile file)
    {
        (_file, _isFound) = (file, false);
        report.BeginFile(file);
        try
        {
            while (file.Read() is { } block && Search(block))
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

    public bool Take(in Stretch stretch, bool isMatch)
    {
        if (isMatch == isInverted)
        {
            if (!_file!.IsBinary)
            {
                report.Skip(stretch);
            }

            return true;
        }

        _isFound = true;
        if (_file!.IsBinary && report.ShowsText)
        {
            report.BinaryMatch();
            return false;
        }

        return report.Select(stretch);
    }

    private bool Search(TextBlock block)
    {
        report.BeginBlock(block);
        bool goesOn = matcher.Divide(block, this);
        report.EndBlock(block);
        return goesOn;
    }
}

namespace RubyRegex.Cli;

/// <summary>Prints how many lines of each file are selected.</summary>
internal sealed class CountReport(StandardOutput output, Palette palette, bool showsNames) : Report
{
    private long _count;

    public override void BeginFile(TextFile file)
    {
        base.BeginFile(file);
        _count = 0;
    }

    public override bool Select(in Stretch lines)
    {
        _count += lines.LineCount;
        return true;
    }

    public override void EndFile() => output.Write(showsNames ? $"{palette.Name}{File.Name}{palette.Plain}:{_count}\n" : $"{_count}\n");
}

/// <summary>Stops at the first selected line of each file, and prints the file's name if it has an output.</summary>
internal sealed class NameReport(StandardOutput? output, Palette palette) : Report
{
    public override Detail Detail => Detail.FirstLine;

    public override bool Select(in Stretch lines)
    {
        output?.Write($"{palette.Name}{File.Name}{palette.Plain}\n");
        return false;
    }
}

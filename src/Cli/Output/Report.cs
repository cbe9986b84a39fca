namespace RubyRegex.Cli;

/// <summary>One form of a search's output. It is told of every line of every file, in order, as selected or skipped.</summary>
internal abstract class Report
{
    private int _countedTo;
    private long _lineNumber;

    public virtual Detail Detail => Detail.Lines;

    /// <summary>Whether it prints from the file, which it must not do from a binary one.</summary>
    public virtual bool ShowsText => false;

    protected TextFile File { get; private set; } = null!;

    public virtual void BeginFile(TextFile file) => File = file;

    public virtual void BeginBlock(TextBlock block) => (_countedTo, _lineNumber) = (0, block.FirstLine);

    /// <summary>Returns whether the rest of the file matters.</summary>
    public abstract bool Select(in Stretch lines);

    public virtual void Skip(in Stretch lines)
    {
    }

    /// <summary>Takes the place of <see cref="Select"/> in a binary file, when <see cref="ShowsText"/>.</summary>
    public virtual void BinaryMatch()
    {
    }

    public virtual void EndBlock(TextBlock block)
    {
    }

    public virtual void EndFile()
    {
    }

    /// <summary>
    /// The number of the line that holds an index. It counts from the last index asked for, so a walk through a block is linear.
    /// </summary>
    protected long LineAt(TextBlock block, int index)
    {
        int lineFeeds = block.Text.Span[Math.Min(index, _countedTo)..Math.Max(index, _countedTo)].Count((byte)'\n');
        _lineNumber += index >= _countedTo ? lineFeeds : -lineFeeds;
        _countedTo = index;
        return _lineNumber;
    }
}
